// The time that a run's steps take, measured again until it is steady.
import { RunError } from "../errors.ts";
import type { Backend } from "../kernel/program.ts";
import type { Summary } from "../results/result.ts";
import { type MarchOptions, march } from "../run/march.ts";
import type { PreparedCase } from "../setup/prepare.ts";
import { createSimulation } from "../solver/simulation.ts";

/** A time is steady once the second fastest is within this share of the fastest. */
export const STEADY = 0.03;
/** By default a run is timed at most so many times, and not again once that has taken so many seconds. */
const MOST = { repeats: 30, seconds: 10 };

export interface Timing {
  /** The least of the times: other work on the machine can only add to one. */
  seconds: number;
  /** How far the second least is above it, as a share. A run that was timed once has none. */
  spread?: number;
  repeats: number;
}

export function timingOf(times: number[]): Timing {
  const [seconds, second] = times.toSorted((a, b) => a - b);
  return { seconds, spread: second && second / seconds - 1, repeats: times.length };
}

/** A GPU's work takes no CPU time. */
export const clockOf = (backend: Backend["name"]): string => (backend === "gpu" ? "wall time" : "CPU time");

/** Of all threads. Ranks wait for one another at full load, so each takes the time of the first. */
export function timeIn({ backend, seconds, nodesPerRank }: Pick<Summary, "backend" | "nodesPerRank"> & Clocks): number {
  return backend === "gpu" ? seconds.solve : seconds.cpu * (nodesPerRank?.length ?? 1);
}
type Clocks = { seconds: Record<"solve" | "cpu", number> };

/** `repeat` is the most timings that the user allows, if that is given. */
export function isSettled(times: number[], repeat?: number): boolean {
  if ((timingOf(times).spread ?? Infinity) <= STEADY || times.length >= (repeat ?? MOST.repeats)) return true;
  return repeat === undefined && times.reduce((sum, each) => sum + each, 0) >= MOST.seconds;
}

/** Takes a run's steps again and again, with nothing written, and adds to its `times` until they are settled. */
export async function settle(
  times: number[],
  prepared: PreparedCase,
  backend: Backend,
  { repeat, onProgress, signal }: MarchOptions & { repeat?: number },
): Promise<void> {
  if (isSettled(times, repeat)) return;
  const simulation = await createSimulation(prepared.problem, backend);
  try {
    const first = await simulation.save();
    while (!isSettled(times, repeat)) {
      await simulation.restore(first);
      const start = performance.now();
      const { cpu, failure } = await march(simulation, prepared, { initial: 0 }, { onProgress, signal });
      if (failure) throw new RunError(failure);
      const solve = (performance.now() - start) / 1000;
      times.push(timeIn({ backend: backend.name, seconds: { solve, cpu }, nodesPerRank: simulation.nodesPerRank }));
    }
  } finally {
    simulation.close();
  }
}
