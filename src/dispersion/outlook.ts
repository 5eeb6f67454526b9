// How far the non-hydrostatic pressure may reach, which decides where its solve has coarse levels.
import type { Mesh } from "../mesh/mesh.ts";
import { shapesOf } from "../operators/elements.ts";
import type { Outlook } from "../operators/elliptic.ts";
import type { Geometry } from "../step/geometry.ts";

/** Every model's pressure decays over at most √(B + 1/3) depths, with the B of its dispersion relation. */
const DECAY = Math.sqrt(0.4);
/** A moving mesh is taken to shorten its edges by this factor. */
const REFINEMENT = 2;

/** The water is taken to rise anywhere to its highest first level. Without any, it may cover all the ground. */
export function outlookOf(
  mesh: Mesh,
  { metric, moves }: Geometry,
  { eta, bed }: Record<"eta" | "bed", Float64Array>,
): Outlook {
  const isDry = eta.every((level, i) => level <= bed[i]);
  const highest = eta.reduce((most, level, i) => (isDry || level > bed[i] ? Math.max(most, level) : most), -Infinity);
  const reach = bed.map((level) => DECAY * (moves ? REFINEMENT : 1) * Math.max(0, highest - level));
  return { shapes: shapesOf(mesh, metric), reach };
}
