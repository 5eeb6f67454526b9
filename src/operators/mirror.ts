// A wall is a line of symmetry, across which the slope of the surface and the dispersive force vanish; on a sloping bed, to
// first order in the slope. A mean over the triangles on one side of it leaves a normal part of order Δx, which excites
// waves across a channel. Under Serre's dispersion those never travel away, and they spoil the second order.
import { type Cells, forEachLink, isOpenFace } from "./cells.ts";
import { accumulate, dot, length, scale, subtract, type Vector } from "./vector.ts";

/** In a kernel: a vector at node i, less its part normal to a wall there. At a corner the mean normal is short, and takes less. */
export function mirroredAt(cells: Cells, i: number, vector: Vector): Vector {
  const sum = { x: 0, y: 0 };
  let wallLength = 0;
  forEachLink(cells, i, ({ face, inner, normal }) => {
    if (inner || isOpenFace(cells, face)) return;
    accumulate(sum, 1, normal);
    wallLength += length(normal);
  });
  const normal = scale(wallLength > 0 ? 1 / wallLength : 0, sum);
  return subtract(vector, scale(dot(vector, normal), normal));
}
