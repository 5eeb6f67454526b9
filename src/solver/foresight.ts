// How many steps to send a GPU. It is sent a whole batch before it starts, and any steps beyond the span are wasted.
import { LONGEST_BATCH } from "./clock.ts";
import { stepsIn } from "./fixed-step.ts";

/** The idle steps that may be risked, as a share of those taken. */
const MOST_IDLE = 0.05;

/** What some steps have shown, which end where all nodes meet. */
export interface Shown {
  sent: number;
  taken: number;
  /** The seconds that they took the water on, and the longest step that it last allowed. */
  seconds: number;
  allowed: number;
  /** With local steps: those of the clock in the last cycle. */
  cycle?: number;
}

export function createForesight(fixedStep?: number) {
  let last: (Shown & { span: number }) | undefined;
  let spare = 0;
  return {
    /** The steps to send, up to about `size`, with so many seconds left of a span. */
    stepsFor(size: number, left: number, span: number): number {
      if (!last?.taken) return size;
      const { allowed, cycle = 1 } = last;
      const mean = last.seconds / last.taken;
      // Local steps are as short as their cycles make them, and those follow from the span.
      const step = fixedStep ?? (last.cycle && Math.abs(span / last.span - 1) < 1e-6 ? mean : Math.max(mean, allowed));
      const expected = stepsIn(left, step);
      // Even if the steps grow to twice their length, no more than the spare ones are idle.
      const safe = Math.ceil(expected / 2) + Math.floor(Math.max(0, spare));
      if (expected <= Math.min(size, safe)) return expected;
      const cycles = Math.floor(Math.min(size, safe) / cycle);
      return Math.min(LONGEST_BATCH, cycles > 0 ? cycles * cycle : Math.min(safe, cycle));
    },
    learn(shown: Shown, span: number): void {
      last = { ...shown, span };
      spare += MOST_IDLE * shown.taken - (shown.sent - shown.taken);
    },
  };
}
