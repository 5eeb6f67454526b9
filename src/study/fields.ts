// A field at the end of a run, and the same field of its reference at the same nodes.
import type { fieldQuantities } from "../case/schema/compare.ts";
import { InputError } from "../errors.ts";
import type { ExactState } from "../physics/exact/solution.ts";
import type { RunResult } from "../results/result.ts";
import { cornersInside, cornersNear, interpolate } from "./sample.ts";

export type FieldQuantity = (typeof fieldQuantities)[number];

/** The water at any place. Its level may lie under the bed, where the land is dry. */
export type WaterAt = (x: number, y: number) => ExactState;

/** The mesh as it lay when the run ended. */
const finalMesh = ({ prepared, fields }: RunResult) => ({ ...prepared.problem.mesh, x: fields.x, y: fields.y });

/** Interpolates between wet corners only, so that a level runs flat into a bank instead of climbing it. NaN where the water is retired. */
export function finalWater(result: RunResult): WaterAt {
  const { eta, depth, u, v } = result.fields;
  const cornersAt = cornersNear(finalMesh(result));
  return (x, y) => {
    const corners = cornersAt(x, y);
    if (!corners || corners.some(({ vertex }) => Number.isNaN(depth[vertex])))
      return { eta: Number.NaN, u: Number.NaN, v: Number.NaN };
    const wet = corners.filter(({ vertex }) => depth[vertex] > 0);
    const share = wet.reduce((sum, { weight }) => sum + weight, 0);
    if (share < 1e-9) return { eta: -Infinity, u: 0, v: 0 };
    return { eta: interpolate(wet, eta) / share, u: interpolate(wet, u) / share, v: interpolate(wet, v) / share };
  };
}

export function exactWater({ prepared }: RunResult, time: number): WaterAt {
  const { exact, case: loaded } = prepared;
  if (!exact) throw new InputError(`${loaded.place([])}: The case has no exact solution. Add the key "exact".`);
  return (x, y) => exact.at(x, y, time);
}

export function quantityOf(quantity: FieldQuantity, { eta, u, v }: ExactState, bed: number): number {
  if (quantity === "eta") return Math.max(eta, bed);
  if (eta <= bed) return 0;
  if (quantity === "depth") return eta - bed;
  if (quantity === "discharge") return (eta - bed) * Math.hypot(u, v);
  return quantity === "u" ? u : v;
}

/** Both stand on the run's own bed, so that two meshes' different views of dry land are no error. */
export function pairFields({ fields }: RunResult, reference: WaterAt, quantity: FieldQuantity) {
  const { x, y, bed, eta, u, v } = fields;
  return {
    computed: bed.map((ground, i) => quantityOf(quantity, { eta: eta[i], u: u[i], v: v[i] }, ground)),
    expected: bed.map((ground, i) => quantityOf(quantity, reference(x[i], y[i]), ground)),
  };
}

/** The bed at the end of a run. NaN outside its mesh. */
export function groundAt(result: RunResult): (x: number, y: number) => number {
  const cornersAt = cornersInside(finalMesh(result));
  return (x, y) => {
    const corners = cornersAt(x, y);
    return corners ? interpolate(corners, result.fields.bed) : Number.NaN;
  };
}

/** The case's exact solution, its measurements, or another run. */
export type Reference = "exact" | "records" | RunResult;
