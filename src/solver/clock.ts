// Time on the backend. The span to the next output is a whole number of ticks, so f32 loses none of it.
import { type Device, type Kernel, kernel } from "../kernel/program.ts";
import { type Reduction, Table } from "../kernel/table.ts";
import { TINY } from "../physics/flux.ts";
import type { Flow, Scales } from "../step/flow.ts";
import type { Pace } from "../step/pace.ts";

export const TICKS = 2 ** 30;
/** The most steps between two looks at the backend. */
export const LONGEST_BATCH = 256;

/** Times that differ by less than this share are one time, rounded in two ways. */
const SAME_TIME = 1e-9;

/** Where the span from `time` ends: at the first of the rising `stops` on the way to `until`, or else there. */
export function endOfSpan(time: number, until: number, stops: number[]): number {
  return stops.find((stop) => stop > time * (1 + SAME_TIME) && stop < until * (1 - SAME_TIME)) ?? until;
}

export interface Progress {
  /** Ticks since the start of the span. */
  done: number;
  /** Steps in this batch. */
  taken: number;
  /** The node at which the run failed, or −1. */
  culprit: number;
}

export type Clock = ReturnType<typeof createClock>;

export function createClock() {
  /** `going` is the flag of the time loop; `step` is the length of the present step, in ticks. */
  const ticks = new Table("ticks", 1, ["going", "done", "step", "taken", "culprit"], { integers: true });
  const seconds: Flow["clock"] = new Table("clock", 1, ["time", "dt", "perDt"], { state: true });
  const span = new Table("span", 1, ["start", "tick", "cfl"]);
  /** The highest rate that any node asks for at the start of the step, and the step that it allows. */
  const fastest = new Table("fastest", 1, ["rate", "step"]);

  /** In a kernel: how many steps of this rate [1/s] are left of the span. */
  const stepsLeft = (rate: number): number => ((TICKS - ticks[0].done) * span[0].tick * rate) / span[0].cfl;

  /** In a kernel: one of so many equal parts of what is left. */
  function ticksOfPart(parts: number): number {
    const left = TICKS - ticks[0].done;
    return parts > 1 ? Math.max(1, (left / parts) | 0) : left;
  }

  /** In a kernel: starts a step of so many ticks and seconds, unless one of the paces has found a fault. */
  function take(step: number, dt: number, paces: Pace[]): void {
    const culprit = Math.max(-1, ...paces.map((pace) => pace.culprit.value));
    const rate = Math.max(...paces.map((pace) => pace.rate.value));
    fastest[0] = { rate, step: span[0].cfl / (rate + TINY) };
    ticks[0].step = step;
    ticks[0].culprit = culprit;
    ticks[0].going = culprit < 0 ? 1 : 0;
    seconds[0].dt = dt;
    seconds[0].perDt = 1 / dt;
  }

  return {
    ...{ ticks, seconds, span, fastest, stepsLeft, ticksOfPart, take },

    /** Chooses the step: the longest that divides what is left of the span into equal parts. */
    startStep: (paces: Pace[], scales: Scales): Kernel =>
      kernel("startStep", 1, () => {
        const rate = Math.max(scales[0].slowestRate, ...paces.map((pace) => pace.rate.value));
        const step = ticksOfPart(Math.ceil(stepsLeft(rate)));
        take(step, step * span[0].tick, paces);
      }),

    /** The batch ends with the span, or with a step for which `stops` says so, or that has a `culprit`. */
    endStep: (stops = (): boolean => false, culprit?: Reduction): Kernel =>
      kernel("endStep", 1, () => {
        const done = ticks[0].done + ticks[0].step;
        const isStopped = stops() || (culprit ? culprit.value >= 0 : false);
        if (culprit) ticks[0].culprit = Math.max(-1, culprit.value);
        seconds[0].time = span[0].start + done * span[0].tick;
        ticks[0].taken += 1;
        ticks[0].done = done;
        ticks[0].going = done < TICKS && !isStopped ? 1 : 0;
      }),

    startSpan(device: Device, start: number, end: number, cfl: number): void {
      device.write(span, { start: [start], tick: [(end - start) / TICKS], cfl: [cfl] });
      device.write(seconds, { time: [start], dt: [0], perDt: [0] });
    },

    startBatch(device: Device, done: number): void {
      device.write(ticks, { going: [1], done: [done], step: [0], taken: [0], culprit: [-1] });
    },

    async progress(device: Device): Promise<Progress> {
      const { done, taken, culprit } = await device.read(ticks);
      return { done: done[0], taken: taken[0], culprit: culprit[0] };
    },
  };
}
