import { scale } from "../operators/vector.ts";
import type { Moment } from "../physics/signal.ts";
import { velocityOf } from "../physics/water.ts";
import { momentAt, timeAt } from "../step/stage.ts";
import type { TermMaker } from "../step/term.ts";

/**
 * Rain [m/s] brings no momentum, and what evaporates takes its own away. A rate that `isStepwise` jumps only between two
 * steps, so every stage takes that of the step's middle.
 */
export const rainTerm =
  (rain: (at: Moment) => number, isStepwise = false): TermMaker =>
  () => ({
    name: "rain",
    at(stage) {
      const timed = isStepwise && stage.role !== "rough" ? { ...stage, delay: 0.5 } : stage;
      const supply = (i: number): number => rain({ ...momentAt(stage, i), t: timeAt(timed, i) });
      return {
        supply,
        trickles: true,
        force: (i) => scale(Math.min(0, supply(i)), velocityOf(stage.waterAt(i))),
      };
    },
  });
