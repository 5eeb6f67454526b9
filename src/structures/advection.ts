import { forEachLink } from "../operators/cells.ts";
import { accumulate, dot, scale, type Vector } from "../operators/vector.ts";
import { depthOf, velocityOf } from "../physics/water.ts";
import type { Stage } from "../step/stage.ts";

/**
 * In a kernel: ∇·(r q ⊗ u) at node i, upwind, for a weight r by node. The scheme carries momentum at u = q / depth.
 * Water that has only a part of the column moves faster than that, and this gives the difference.
 */
export function advectionAt(
  { geometry: { cells }, waterAt }: Stage,
  i: number,
  weightAt: (node: number) => number,
): Vector {
  const sum = { x: 0, y: 0 };
  const carry = (node: number, normal: Vector, part: (speed: number) => number): void => {
    const water = waterAt(node);
    const velocity = velocityOf(water);
    accumulate(sum, weightAt(node) * depthOf(water) * part(dot(velocity, normal)), velocity);
  };
  forEachLink(cells, i, ({ node, inner, normal }) => {
    carry(i, normal, (speed) => Math.max(0, speed));
    carry(inner ? node : i, normal, (speed) => Math.min(0, speed));
  });
  return scale(cells.sizes[i].perArea, sum);
}
