// A process that an MPI launcher has started.
import { findLauncher, tellLauncherToAbort } from "./launcher.ts";
import type { World } from "./world.ts";

let led: World | undefined;

/** The ranks that this process leads, if it does. */
export const ledWorld = (): World | undefined => led;

/** What a rank does with a task from rank 0. Both the task and the answer are plain data. */
export type TaskHandler = (task: never) => Promise<unknown>;

/** Does work on this rank as if there were no others. */
export async function alone<Result>(work: () => Promise<Result>): Promise<Result> {
  const world = led;
  led = undefined;
  try {
    return await work();
  } finally {
    led = world;
  }
}

/** Gives a task to every other rank, and does `own` meanwhile. Each works alone. The answers are by rank. */
export async function onEachRank<Answer>(task: unknown, own: () => Promise<Answer>): Promise<Answer[]> {
  const world = led;
  if (!world) return [await own()];
  const others = Array.from({ length: world.size - 1 }, (_, k) => k + 1);
  for (const rank of others) world.send(rank, ["task", task]);
  const [first] = await Promise.allSettled([alone(own)]);
  const rest = others.map((rank) => world.receive<Answer>(rank));
  if (first.status === "rejected") throw first.reason;
  return [first.value, ...rest];
}

/**
 * Calls `main` on rank 0, or in a process that is alone, and gives what it gives. The other ranks serve the backends
 * that it chooses until it is done, and give nothing.
 */
export async function acrossRanks<Result>(
  main: () => Promise<Result>,
  onTask?: TaskHandler,
): Promise<Result | undefined> {
  const launcher = findLauncher();
  if (!launcher || launcher.size === 1) return main();
  const world = await (await import("./world.ts")).joinWorld(launcher).catch((error: Error) => {
    error.message = `Rank ${launcher.rank} cannot start: ${error.message}`;
    process.once("exit", tellLauncherToAbort);
    throw error;
  });
  if (world.rank > 0) {
    // A scheduler asks every rank to end. Rank 0 decides when, and needs the others for its checkpoint.
    for (const name of ["SIGINT", "SIGTERM"]) process.on(name, () => {});
    await (await import("./service.ts")).serve(world, onTask).catch(world.abort);
    world.finish();
    return undefined;
  }
  led = world;
  try {
    return await main();
  } finally {
    led = undefined;
    for (let rank = 1; rank < world.size; rank++) world.send(rank, null);
    world.finish();
  }
}
