// How far the non-hydrostatic pressure may reach, which decides where its solve has coarse levels.
import type { Mesh } from "../mesh/mesh.ts";
import { shapesOf } from "../operators/elements.ts";
import type { Outlook } from "../operators/elliptic.ts";
import { gradientOn, hatsOf } from "../operators/linear-elements.ts";
import { dot, scale } from "../operators/vector.ts";
import type { Geometry } from "../step/geometry.ts";
import type { DispersiveModel } from "./options.ts";

/** Every model's pressure decays over at most √(B + 1/3) depths, with the B of its dispersion relation. */
const DECAY = Math.sqrt(0.4);
/** A moving mesh is taken to shorten its edges by this factor. */
const REFINEMENT = 2;

/** The water is taken to rise anywhere to its highest first level. Without any, it may cover all the ground. */
export function outlookOf(
  { type }: DispersiveModel,
  mesh: Mesh,
  { dual, metric, moves }: Geometry,
  { eta, bed }: Record<"eta" | "bed", Float64Array>,
): Outlook {
  const isDry = eta.every((level, i) => level <= bed[i]);
  const highest = eta.reduce((most, level, i) => (isDry || level > bed[i] ? Math.max(most, level) : most), -Infinity);
  const reach = bed.map((level) => DECAY * (moves ? REFINEMENT : 1) * Math.max(0, highest - level));
  const { bx, by, cx, cy } = shapesOf(mesh, metric);
  // Little pressure passes up a steep slope. But nodes that move will leave it, and of two solves only one is like that.
  const isBarred = !moves && type !== "nwogu" && type !== "wei-kirby";
  function triangleAt(t: number) {
    const shape = { bx: bx[t], by: by[t], cx: cx[t], cy: cy[t] };
    const beds = [0, 1, 2].map((k) => bed[dual.nodeOfVertex[mesh.triangles[3 * t + k]]]);
    const slope = gradientOn(hatsOf(shape), beds);
    return { shape, axis: scale(isBarred ? 1 / Math.sqrt(4 + dot(slope, slope)) : 0, slope) };
  }
  return { triangleAt, reach };
}
