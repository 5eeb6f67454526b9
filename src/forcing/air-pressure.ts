import { kernel } from "../kernel/program.ts";
import { Table } from "../kernel/table.ts";
import { gradientAt } from "../operators/gradient.ts";
import { scale } from "../operators/vector.ts";
import type { Moment } from "../physics/signal.ts";
import { depthOf } from "../physics/water.ts";
import { DENSITIES } from "../physics/wind.ts";
import { timeOf } from "../step/stage.ts";
import type { TermMaker } from "../step/term.ts";

/** The force −(h/ρ) ∇p of a pressure p [Pa] on the surface. */
export const airPressureTerm =
  (pressure: (at: Moment) => number): TermMaker =>
  (flow, { cells, placeOf }) => {
    const pressures = new Table("pressures", cells.nodes, ["value"]);
    const pressureAt = (node: number): number => pressures[node].value;
    return {
      name: "airPressure",
      at: (stage) => ({
        prepare: [
          kernel("airPressure", stage.items.nodes, (i) => {
            pressures[i].value = pressure({ ...placeOf(i, stage.delay), t: timeOf(flow, stage) });
          }),
        ],
        force: (i) => scale(-depthOf(stage.waterAt(i)) / DENSITIES.water, gradientAt(cells, i, pressureAt)),
      }),
    };
  };
