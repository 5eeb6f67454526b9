import { renumberVertices } from "./assemble.ts";
import { boxOf, type Positions } from "./geometry.ts";
import { groupByKey } from "./halfedges.ts";
import type { Mesh } from "./mesh.ts";

/** The curve resolves 2^-24 of the mesh's extent, and its index is sorted in four digits of six levels each. */
const DIGITS = 4;
const LEVELS_PER_DIGIT = 6;

/**
 * Renumbers a mesh so that neighbours lie close in memory: vertices along a Hilbert curve, triangles by their
 * lowest vertex, which comes first. Takes linear time. Join periodic sides afterwards.
 */
export function orderMesh(mesh: Mesh): Mesh {
  const ordered = renumberVertices(mesh, hilbertOrder(mesh));
  const old = ordered.triangles;
  const lowest = new Int32Array(old.length / 3);
  for (let t = 0; t < lowest.length; t++) lowest[t] = Math.min(old[3 * t], old[3 * t + 1], old[3 * t + 2]);
  const { items } = groupByKey(lowest, mesh.x.length);
  const triangles = new Int32Array(old.length);
  for (let k = 0; k < items.length; k++) {
    const t = items[k];
    const first = old.indexOf(lowest[t], 3 * t);
    for (let j = 0; j < 3; j++) triangles[3 * k + j] = old[3 * t + ((first + j) % 3)];
  }
  return { ...ordered, triangles };
}

/** The points' numbers, in the order that a Hilbert curve passes them. */
export function hilbertOrder({ x, y }: Positions): Int32Array {
  const box = boxOf(x, y);
  const extent = Math.max(box.width, box.height);
  const cells = 2 ** (DIGITS * LEVELS_PER_DIGIT);
  // One scale for both axes keeps cells square on a thin strip. The odd margins keep round coordinates off the
  // cells' borders, where rounding would decide the order.
  const cellOf = (offset: number): number => Math.floor(cells * (1.234567e-7 + (0.99731093 * offset) / extent));
  const digits = Array.from({ length: DIGITS }, () => new Uint16Array(x.length));
  for (let v = 0; v < x.length; v++) {
    let i = cellOf(x[v] - box.left);
    let j = cellOf(y[v] - box.bottom);
    for (let level = DIGITS * LEVELS_PER_DIGIT - 1; level >= 0; level--) {
      const right = (i >> level) & 1;
      const up = (j >> level) & 1;
      const digit = digits[(level / LEVELS_PER_DIGIT) | 0];
      digit[v] = (digit[v] << 2) | ((3 * right) ^ up);
      // The lower quadrants hold the curve mirrored in a diagonal: swap i and j, and on the right invert them too.
      const mirror = (i ^ j ^ -right) & (up - 1);
      i ^= mirror;
      j ^= mirror;
    }
  }
  let order: Int32Array = new Int32Array(x.length).map((_, v) => v);
  for (const digit of digits) {
    const before = order;
    const keys = before.map((v) => digit[v]);
    order = groupByKey(keys, 4 ** LEVELS_PER_DIGIT).items.map((k) => before[k]);
  }
  return order;
}
