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
 * What the value on the face from node i to node j gains, (∇wᵢ − ∇wⱼ)·d / 6, to raise such a gradient to fourth order on a
 * regular mesh, as the reconstruction of finite volumes does. `trust` scales that, and the lesser of the two counts.
 */
export const bulgeAcross = (
  span: Vector,
  i: number,
  j: number,
  gradient: (node: number) => Vector,
  trust: (node: number) => number,
): number => dot(subtract(gradient(i), gradient(j)), span) * Math.min(trust(i), trust(j)) * (1 / 6);

/** The gradient so raised. Its integral is kept. */
export function sharpenedAt(
  cells: Cells,
  i: number,
  gradient: (node: number) => Vector,
  trust: (node: number) => number,
): Vector {
  const sum = { x: 0, y: 0 };
  forEachLink(cells, i, ({ node, face, inner, sign, normal }) => {
    accumulate(sum, inner ? sign * bulgeAcross(cells.spans[face], i, node, gradient, trust) : 0, normal);
  });
  return add(gradient(i), scale(perAreaAt(cells, i, 0.5), sum));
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
