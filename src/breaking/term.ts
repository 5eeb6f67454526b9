import type { Mask } from "../dispersion/mask.ts";
import { Table } from "../kernel/table.ts";
import type { Cells } from "../operators/cells.ts";
import type { Flow } from "../step/flow.ts";
import type { Geometry } from "../step/geometry.ts";
import type { Term } from "../step/term.ts";
import { eddyViscosityTerm } from "./eddy-viscosity.ts";
import { hybridTerm } from "./hybrid.ts";
import type { Breaking } from "./options.ts";
import { createRecord, RECORD, UNKNOWN } from "./record.ts";
import { thresholdTerm } from "./threshold.ts";
import { turbulentEnergyTerm } from "./turbulent-energy.ts";

/**
 * The switches write the mask that turns dispersion off. The viscous closures leave it on.
 * `shown` has, by node and from 0 to 1, where the closure acts now.
 */
function closureOf(
  cells: Cells,
  flow: Flow,
  breaking: Breaking,
  mask: Table<"value">,
): Term & { shown: Table<"value"> } {
  if (breaking.type === "threshold") return { ...thresholdTerm(cells, flow, mask, breaking), shown: mask };
  const shown = new Table(breaking.type === "hybrid" ? "breakers" : "breaking", cells.nodes, ["value"], {
    state: true,
  });
  if (breaking.type === "hybrid") return { ...hybridTerm(cells, flow, mask, shown, breaking), shown };
  if (breaking.type === "eddy-viscosity") return { ...eddyViscosityTerm(cells, flow, shown, breaking), shown };
  return { ...turbulentEnergyTerm(cells, flow, shown, breaking), shown };
}

/** A checkpoint of 0.1.0 has no record of breaking. Its rollers were fully formed, and had no viscosity. */
function completed(saved: Record<string, Float64Array>): Record<string, Float64Array> {
  const mask = saved["breaking.value"];
  if (!mask || saved["breakingRecord.duration"]) return saved;
  const all = (value: number): Float64Array => mask.map(() => value);
  return {
    ...saved,
    ...Object.fromEntries(RECORD.map((column) => [`breakingRecord.${column}`, all(UNKNOWN)])),
    "fronts.rolls": mask.map(Math.sign),
    "fronts.age": mask.map(Math.sign),
    "breakers.value": mask,
    "breakerForces.x": all(0),
    "breakerForces.y": all(0),
  };
}

export function breakingTerm(flow: Flow, { cells }: Geometry, breaking: Breaking, mask: Mask) {
  const closure = closureOf(cells, flow, breaking, mask.breaking);
  const { before, after, read } = createRecord(cells, flow, closure.shown);
  const beforeStep = [...(closure.beforeStep ?? []), before];
  return { ...closure, beforeStep, afterStep: [after], readRecord: read, completed };
}
