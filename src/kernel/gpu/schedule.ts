// A GPU is sent every trip of a loop, and those after its flag has fallen do nothing. A loop that settles early is sent
// only about as many trips as it has needed so far. If they prove too few, all else pauses and is sent again.
import { type Flag, type Kernel, kernel, type Repeat, type Step } from "../program.ts";
import { Table } from "../table.ts";

/** A kernel that runs only while all these flags are up. */
export interface Launch {
  kernel: Kernel;
  flags: Flag[];
}

interface OpenLoop {
  loop: Repeat;
  flags: Flag[];
  /** Trips so far. */
  sent: number;
}

export interface Queue {
  send(launches: Launch[]): Promise<void>;
  read<C extends string>(table: Table<C>): Promise<Record<C, Float64Array>>;
  write<C extends string>(table: Table<C>, data: Record<C, number[]>): void;
}

/** The first allowance of trips, its growth after a pause, and what is left of it after a run without one. */
const ALLOWANCE = { first: 16, growth: 1.25, decay: 0.95 };

const settlesIn = (steps: Step[]): boolean =>
  steps.some((step) => !("body" in step) && (step.settles || settlesIn(step.steps)));

export function createSchedule(program: Step[]) {
  const progress = new Table("progress", 1, ["running", "loops"], { integers: true });
  const pass = kernel("passLoop", 1, () => {
    progress[0].loops += 1;
  });
  const pause = kernel("pause", 1, () => {
    progress[0].running = 0;
  });
  const always = settlesIn(program) ? [progress] : [];
  const allowances = new Map<Flag, number>();
  const allowanceOf = ({ flag }: Repeat): number => allowances.get(flag) ?? ALLOWANCE.first;

  function unroll(steps: Step[], flags: Flag[]): (Launch | OpenLoop)[] {
    return steps.flatMap((step) => {
      if ("body" in step) return { kernel: step, flags };
      if (step.settles) return { loop: step, flags, sent: 0 };
      return Array(step.most)
        .fill(unroll(step.steps, [...flags, step.flag]))
        .flat();
    });
  }

  const reachOf = ({ loop, sent }: OpenLoop): number =>
    Math.min(loop.most, Math.max(sent + 1, Math.ceil(allowanceOf(loop))));

  function launchesOf(item: Launch | OpenLoop): Launch[] {
    if ("kernel" in item) return [item];
    const { loop, flags, sent } = item;
    if (settlesIn(loop.steps)) throw new Error("A loop that settles cannot hold another");
    const trips = unroll([{ ...loop, settles: false, most: reachOf(item) - sent }], flags) as Launch[];
    const ifUnsettled = reachOf(item) < loop.most ? [{ kernel: pause, flags: [...flags, loop.flag] }] : [];
    return [...trips, { kernel: pass, flags: always }, ...ifUnsettled];
  }

  async function run(steps: Step[], queue: Queue): Promise<void> {
    let left = unroll(steps, always);
    const loopsLeft = () => left.filter((item) => "loop" in item);
    const unpaused = new Set(loopsLeft().map(({ loop }) => loop.flag));
    for (;;) {
      if (always.length) queue.write(progress, { running: [1], loops: [0] });
      await queue.send(left.flatMap(launchesOf));
      if (loopsLeft().length === 0) break;
      const { running, loops } = await queue.read(progress);
      if (running[0]) break;
      // The trips of an outer loop share their items, so the place is found by counting.
      let passed = 0;
      const place = left.findIndex((item) => "loop" in item && ++passed === loops[0]);
      const open = left[place] as OpenLoop;
      const sent = reachOf(open);
      allowances.set(open.loop.flag, ALLOWANCE.growth * sent);
      unpaused.delete(open.loop.flag);
      left = [{ ...open, sent }, ...left.slice(place + 1)];
    }
    for (const flag of unpaused) allowances.set(flag, ALLOWANCE.decay * (allowances.get(flag) ?? ALLOWANCE.first));
  }

  return {
    /** The schedule's own kernels, to be loaded with the program's. */
    kernels: always.length ? [pass, pause] : [],
    run,
  };
}
