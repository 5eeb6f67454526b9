import { type Cells, forEachLink } from "../operators/cells.ts";
import { accumulate, dot, scale, type Vector } from "../operators/vector.ts";
import { depthOf, type Flow } from "../physics/flow.ts";

/**
 * In a kernel: ∇·(r q ⊗ u) at node i, upwind, for a weight r by node. The scheme carries momentum at u = q / depth.
 * Water that has only a part of the column moves faster than that, and this gives the difference.
 * It reads the neighbours, so it must run before the update that changes them.
 */
export function advectionAt(cells: Cells, { water }: Flow, i: number, weightAt: (node: number) => number): Vector {
  const sum = { x: 0, y: 0 };
  const carry = (node: number, normal: Vector, part: (speed: number) => number): void => {
    const velocity = { x: water[node].u, y: water[node].v };
    accumulate(sum, weightAt(node) * depthOf(water[node]) * part(dot(velocity, normal)), velocity);
  };
  forEachLink(cells, i, ({ node, inner, normal }) => {
    carry(i, normal, (speed) => Math.max(0, speed));
    carry(inner ? node : i, normal, (speed) => Math.min(0, speed));
  });
  return scale(cells.sizes[i].perArea, sum);
}
