import { kernel } from "../kernel/program.ts";
import { Table } from "../kernel/table.ts";
import type { Cells } from "../operators/cells.ts";
import { gradientAt } from "../operators/gradient.ts";
import { add, scale, type Vector } from "../operators/vector.ts";
import { depthOf, type Flow } from "../physics/flow.ts";
import type { Layer } from "../physics/layer.ts";
import type { Moment } from "../physics/signal.ts";

/** Of sea water [kg/m³]. */
const DENSITY = 1025;

/** The force −(h/ρ) ∇p of a pressure [Pa] on the surface. `first` holds the nodes' first places. */
export function airPressureLayer(
  pressure: (at: Moment) => number,
  cells: Cells,
  { clock }: Flow,
  first: Record<"x" | "y", ArrayLike<number>>,
  shiftOf: (node: number, share: number) => Vector,
): Layer {
  const pressures = new Table("pressures", cells.nodes, ["value"]);
  const origins = new Table("origins", cells.nodes, ["x", "y"], { initial: first });
  return {
    beforeStage: (delay) => [
      kernel("airPressure", cells.nodes, (i) => {
        pressures[i].value = pressure({
          ...add(origins[i], shiftOf(i, delay)),
          t: clock[0].time + delay * clock[0].dt,
        });
      }),
    ],
    force(i, water) {
      return scale(
        -depthOf(water) / DENSITY,
        gradientAt(cells, i, (node) => pressures[node].value),
      );
    },
  };
}
