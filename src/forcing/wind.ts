import type { Vector } from "../operators/vector.ts";
import { length, scale } from "../operators/vector.ts";
import { TINY } from "../physics/flux.ts";
import type { Moment } from "../physics/signal.ts";
import { depthOf } from "../physics/water.ts";
import { DENSITIES } from "../physics/wind.ts";
import { momentAt } from "../step/stage.ts";
import type { TermMaker } from "../step/term.ts";

/**
 * The force τ/ρ. It would give a film any speed, so it is at most what a surface balances that falls by four depths across
 * the cell. A beach that the wind has blown dry, g h² = 2 τ x / ρ, needs half of that at its first wet node.
 */
export const windTerm =
  (windAt: (at: Moment) => Vector, dragOf: (speed: number) => number): TermMaker =>
  ({ gravity }, { cells }) => ({
    name: "wind",
    at: (stage) => ({
      force(i) {
        const wind = windAt(momentAt(stage, i));
        const speed = length(wind);
        const perWind = (DENSITIES.air / DENSITIES.water) * dragOf(speed) * speed;
        const h = depthOf(stage.waterAt(i));
        const most = 4 * gravity * h * h * Math.sqrt(cells.sizes[i].perArea);
        return scale(Math.min(perWind, most / (speed + TINY)), wind);
      },
    }),
  });
