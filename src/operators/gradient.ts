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

/**
 * The counterpart for a scheme that takes each triangle's mean of the nodal values: it undoes the blur of that mean and
 * of the gradient's own, by a Laplacian. On the boundary that would be one-sided, so those nodes keep their values.
 */
export function unblurredAt(
  cells: Cells,
  i: number,
  gradient: (node: number) => Vector,
  trust: (node: number) => number,
): Vector {
  const own = gradient(i);
  const sum = { x: 0, y: 0 };
  let isInside = true;
  forEachLink(cells, i, ({ node, face, inner, sign, normal }) => {
    const weight = sign * dot(normal, cells.spans[face]) * Math.min(trust(i), trust(node));
    accumulate(sum, weight, subtract(own, gradient(node)));
    isInside = isInside && inner;
  });
  return add(own, scale(isInside ? perAreaAt(cells, i, 0.5) / 6 : 0, sum));
}
