// A step that the case gives, in place of the one that the water allows.
import { STABLE_SHARE } from "../fv/adams-bashforth.ts";
import { type Device, type Kernel, kernel } from "../kernel/program.ts";
import { Table } from "../kernel/table.ts";
import { MOST_CONSISTENT_CFL } from "../rd/options.ts";
import type { Pace } from "../step/pace.ts";
import { type Clock, TICKS } from "./clock.ts";
import type { Problem } from "./problem.ts";

/** A method that starts at a lower order cuts its first step up, beginning with this share. */
const FIRST_SHARE = 2 ** -10;

/** The greatest product of a stable step and the rate that the water asks for. */
export function mostCourant({ scheme }: Problem): number {
  if (scheme.type === "consistent-rd") return MOST_CONSISTENT_CFL;
  return scheme.type === "fv" && scheme.integrator === "ab3" ? STABLE_SHARE : 1;
}

/** The fewest equal steps, none longer than `step` but for rounding, that fill a span. */
export const stepsIn = (span: number, step: number): number => Math.max(1, Math.ceil(span / step - 1e-6));

export type FixedClock = ReturnType<typeof createFixedClock>;

export function createFixedClock(clock: Clock, step: number, startsSlowly: boolean) {
  const { ticks, span } = clock;
  const grid = new Table("stepGrid", 1, ["steps", "ticks"]);

  /** In a kernel: each part of the first step is as long as all that went before it. */
  function eased(whole: number): number {
    const longest = Math.max(span[0].start / span[0].tick + ticks[0].done, FIRST_SHARE * grid[0].ticks);
    return whole > 1.5 * longest ? Math.max(1, longest | 0) : whole;
  }

  return {
    startStep: (paces: Pace[]): Kernel =>
      kernel("startFixedStep", 1, () => {
        const { done } = ticks[0];
        const next = Math.floor(done / grid[0].ticks + 0.25) + 1;
        const whole = (next < grid[0].steps ? (next * grid[0].ticks) | 0 : TICKS) - done;
        const taken = startsSlowly ? eased(whole) : whole;
        clock.take(taken, taken * span[0].tick, paces);
      }),

    startSpan(device: Device, start: number, end: number): void {
      const steps = stepsIn(end - start, step);
      device.write(grid, { steps: [steps], ticks: [TICKS / steps] });
    },
  };
}
