import type { Mask } from "../dispersion/mask.ts";
import { Table } from "../kernel/table.ts";
import type { Flow } from "../step/flow.ts";
import type { Geometry } from "../step/geometry.ts";
import type { Term } from "../step/term.ts";
import { eddyViscosityTerm } from "./eddy-viscosity.ts";
import { hybridTerm } from "./hybrid.ts";
import type { Breaking } from "./options.ts";
import { thresholdTerm } from "./threshold.ts";
import { turbulentEnergyTerm } from "./turbulent-energy.ts";

/**
 * The switches write the mask that turns dispersion off. The viscous closures leave it on.
 * `shown` has, by node and from 0 to 1, where the closure acts now.
 */
export function breakingTerm(
  flow: Flow,
  { cells }: Geometry,
  breaking: Breaking,
  { breaking: mask }: Mask,
): Term & { shown: Table<"value"> } {
  if (breaking.type === "hybrid") return { ...hybridTerm(cells, flow, mask, breaking), shown: mask };
  if (breaking.type === "threshold") return { ...thresholdTerm(cells, flow, mask, breaking), shown: mask };
  const shown = new Table("breaking", cells.nodes, ["value"], { state: true });
  if (breaking.type === "eddy-viscosity") return { ...eddyViscosityTerm(cells, flow, shown, breaking), shown };
  return { ...turbulentEnergyTerm(cells, flow, shown, breaking), shown };
}
