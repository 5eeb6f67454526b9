// The clock of local time steps. It cuts what is left of a span into equal cycles, and steps through one of those.
import { type Device, type Kernel, kernel } from "../kernel/program.ts";
import { Table } from "../kernel/table.ts";
import type { Pace } from "../step/pace.ts";
import type { Cycles, LocalSteps } from "../step/scheme.ts";
import type { Clock } from "./clock.ts";

export type CycleClock = ReturnType<typeof createCycleClock>;

export function createCycleClock(clock: Clock) {
  const { ticks, span } = clock;
  const isBetween = new Table("betweenCycles", 1, ["value"], { integers: true, initial: { value: [1] } });
  /** In ticks. */
  const extent = new Table("cycleExtent", 1, ["first", "length"], { integers: true });
  const cycle = new Table("cycle", 1, ["seconds", "perCourant", "from", "to"]);
  /** Whether a batch goes no farther than the end of a cycle. */
  const finishing = new Table("finishingCycle", 1, ["value"]);

  const cycles: Cycles = {
    isBetween,
    stepsLeft: clock.stepsLeft,
    open(count) {
      const length = clock.ticksOfPart(count);
      const seconds = length * span[0].tick;
      extent[0] = { first: ticks[0].done, length };
      cycle[0] = { seconds, perCourant: seconds / span[0].cfl, from: 0, to: 0 };
    },
    now: () => cycle[0],
    globalStep: () => clock.fastest[0].step,
  };

  /** The clock steps to the first end of any node's step. */
  const startStep = (paces: Pace[], { firstEnd }: LocalSteps): Kernel =>
    kernel("startLocalStep", 1, () => {
      const [{ first, length }, { seconds, from }, to] = [extent[0], cycle[0], firstEnd()];
      const reached = to < 1 ? Math.min(length - 1, (length * to) | 0) : length;
      cycle[0].to = to;
      clock.take(first + reached - ticks[0].done, (to - from) * seconds, paces);
    });

  /** In a kernel, at the end of a step: whether the batch stops here. */
  function endStep(): boolean {
    const { to } = cycle[0];
    cycle[0].from = to;
    isBetween[0].value = to < 1 ? 0 : 1;
    return to >= 1 && finishing[0].value > 0;
  }

  return {
    ...{ cycles, startStep, endStep },
    stopAtCycleEnd: (device: Device, stops: boolean): void => device.write(finishing, { value: [Number(stops)] }),
    /** Between two steps: about how many the present cycle takes, and how many of them are left. */
    async steps(device: Device): Promise<{ all: number; left: number }> {
      const [{ to, seconds }, { dt }] = await Promise.all([device.read(cycle), device.read(clock.seconds)]);
      const all = seconds[0] / dt[0];
      return { all: Math.round(all) || 1, left: to[0] < 1 ? Math.ceil((1 - to[0]) * all - 1e-3) || 1 : 0 };
    },
  };
}
