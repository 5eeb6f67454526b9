// Green-Gauss sums over the faces of a cell, for use in kernels.
import { type Cells, forEachLink, perAreaAt } from "./cells.ts";
import { accumulate, add, dot, scale, subtract, type Vector } from "./vector.ts";

/** Exact for a linear field, on the boundary too. */
export function gradientAt(cells: Cells, i: number, valueAt: (node: number) => number): Vector {
  const own = valueAt(i);
  const sum = { x: 0, y: 0 };
  forEachLink(cells, i, ({ node, weight }) => accumulate(sum, valueAt(node) - own, weight));
  return scale(perAreaAt(cells, i, 0.5), sum);
}

/**
 * Raises such a gradient to fourth order on a regular mesh, as the reconstruction of finite volumes does: each face's
 * value gains (∇wᵢ − ∇wⱼ)·d / 6. `trust` scales that, and the lesser of an edge's two counts, so the integral is kept.
 */
export function sharpenedAt(
  cells: Cells,
  i: number,
  gradient: (node: number) => Vector,
  trust: (node: number) => number,
): Vector {
  const own = gradient(i);
  const sum = { x: 0, y: 0 };
  forEachLink(cells, i, ({ node, face, inner, sign, normal }) => {
    const bulge = sign * dot(subtract(own, gradient(node)), cells.spans[face]);
    accumulate(sum, inner ? bulge * Math.min(trust(i), trust(node)) : 0, normal);
  });
  return add(own, scale(perAreaAt(cells, i, 0.5) / 6, sum));
}
