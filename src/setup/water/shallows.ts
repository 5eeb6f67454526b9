// Tells the user where a Boussinesq-type model is mostly shallow water.
import { rounded } from "../../case/case.ts";
import { FELT } from "../../dispersion/shallows.ts";
import { vertexAreas } from "../../mesh/quality.ts";
import type { Problem } from "../../solver/problem.ts";

/** Every beach has a strip of such water, which is not worth a note. */
const LEAST_SHARE = 0.25;
/** The area of a node's cell among equilateral triangles of unit edges. */
const CELL = Math.sqrt(3) / 2;

export function notesOnShallows({ model, scheme, mesh, sphere, bed, initial }: Problem): string[] {
  if (!model || scheme.type === "consistent-rd") return [];
  let [wet, shallow] = [0, 0];
  vertexAreas(mesh, sphere).forEach((area, i) => {
    const depth = initial.eta[i] - bed[i];
    if (depth > 0) wet += area;
    if (depth > 0 && depth < FELT.from * Math.sqrt(area / CELL)) shallow += area;
  });
  if (!(shallow > LEAST_SHARE * wet)) return [];
  return [
    `On about ${rounded((100 * shallow) / wet, 2)}% of the wet area, the edges are longer than ${1 / FELT.from} depths. ` +
      "No wave that they resolve is dispersive, so the shallow-water equations are solved there.",
  ];
}
