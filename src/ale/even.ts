// All nodes take the step of the hastiest cell. So the mover braces the few cells whose own steps are far shorter than those
// of the other cells that it has drawn together.
import { Reduction, Table } from "../kernel/table.ts";
import { type Cells, spanInMetres } from "../operators/cells.ts";
import { length } from "../operators/vector.ts";
import { TINY } from "../physics/flux.ts";
import { depthOf, velocityOf } from "../physics/water.ts";
import type { Flow } from "../step/flow.ts";
import { eastAt, type Frame, strideOf } from "./frame.ts";

/** A cell may ask for this many times the usual rate of steps. */
const ALLOWED = 1.2;
/** A stride is taken to leave the water at least this share of a step. */
const LEAST_LEFT = 0.4;

export type Evening = ReturnType<typeof createEvening>;

/** The functions are for kernels over the nodes, and `hasteAt` for one after that of `note`. */
export function createEvening(frame: Frame, cells: Cells, { water, gravity }: Flow) {
  const { perArea, perimeter } = cells.firstSizes;
  const initial = { value: perArea.map((each, i) => each * perimeter[i]) };
  const firstExposures = new Table("firstExposures", cells.nodes, ["value"], { initial });
  const rates = new Table("cellRates", cells.nodes, ["value"]);
  const [weighted, weights] = [0, 1].map(() => new Reduction("usualRate", "sum"));
  const unmoved = new Reduction("unmovedRate", "max");
  return {
    /** Finds the 1/Δt of a round cell, with the last stride of its node. */
    note(i: number, omega: number): void {
      const speed = 0.5 * Math.sqrt(gravity * depthOf(water[i])) + length(velocityOf(water[i])) / Math.PI;
      const exposure = cells.sizes[i].perArea * cells.sizes[i].perimeter;
      const stride = length(spanInMetres(strideOf(frame, i), eastAt(frame, i, 0), frame.metric.north));
      const rate = (speed * exposure) / Math.max(LEAST_LEFT, 1 - (stride * exposure) / Math.PI);
      const weight = ((omega - 1) * rate) ** 2;
      rates[i].value = rate;
      weighted.include(weight * rate);
      weights.include(weight);
      unmoved.include(speed * firstExposures[i].value);
    },
    /** A cell's rate over what is allowed, which is never less than the first mesh would ask for. */
    hasteAt: (i: number): number =>
      rates[i].value / Math.max((ALLOWED * weighted.value) / (weights.value + TINY), unmoved.value, TINY),
  };
}
