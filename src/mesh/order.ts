import { renumberVertices } from "./assemble.ts";
import { boxOf, type Positions } from "./geometry.ts";
import { countUp, groupByKey } from "./halfedges.ts";
import type { Mesh } from "./mesh.ts";

/** The curve resolves 2^-24 of the mesh's extent, and its index is sorted in four digits of six levels each. */
const DIGITS = 4;
const LEVELS_PER_DIGIT = 6;
const DIGIT_BITS = 2 * LEVELS_PER_DIGIT;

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
    const first = old[3 * t] === lowest[t] ? 0 : old[3 * t + 1] === lowest[t] ? 1 : 2;
    for (let j = 0; j < 3; j++) triangles[3 * k + j] = old[3 * t + ((first + j) % 3)];
  }
  return { ...ordered, triangles };
}

/**
 * For each way that the curve can lie in a square, and each cell of that square: the cell's digit, and above it the way
 * that the curve lies in the cell. A way has a bit for swapping the axes, and one for inverting them.
 */
const TURNS = new Uint16Array(4 << DIGIT_BITS).map((_, entry) => {
  let way = entry >> DIGIT_BITS;
  let digit = 0;
  for (let level = LEVELS_PER_DIGIT - 1; level >= 0; level--) {
    const i = ((entry >> (LEVELS_PER_DIGIT + level)) ^ (way >> 1)) & 1;
    const j = ((entry >> level) ^ (way >> 1)) & 1;
    const right = way & 1 ? j : i;
    const up = way & 1 ? i : j;
    digit = (digit << 2) | ((3 * right) ^ up);
    // The lower quadrants hold the curve mirrored in a diagonal.
    if (!up) way ^= 1 + 2 * right;
  }
  return (way << DIGIT_BITS) | digit;
});

/** The points' numbers, in the order that a Hilbert curve passes them. */
export function hilbertOrder({ x, y }: Positions): Int32Array {
  const box = boxOf(x, y);
  const extent = Math.max(box.width, box.height);
  const cells = 2 ** (DIGITS * LEVELS_PER_DIGIT);
  // One scale for both axes keeps cells square on a thin strip. The odd margins keep round coordinates off the
  // cells' borders, where rounding would decide the order.
  const cellOf = (offset: number): number => Math.floor(cells * (1.234567e-7 + (0.99731093 * offset) / extent));
  const digits = Array.from({ length: DIGITS }, () => new Uint16Array(x.length));
  const mask = (1 << LEVELS_PER_DIGIT) - 1;
  for (let v = 0; v < x.length; v++) {
    const i = cellOf(x[v] - box.left);
    const j = cellOf(y[v] - box.bottom);
    for (let place = DIGITS - 1, way = 0; place >= 0; place--) {
      const shift = place * LEVELS_PER_DIGIT;
      const turn = TURNS[(way << DIGIT_BITS) | (((i >> shift) & mask) << LEVELS_PER_DIGIT) | ((j >> shift) & mask)];
      way = turn >> DIGIT_BITS;
      digits[place][v] = turn - (way << DIGIT_BITS);
    }
  }
  return digits.reduce(sortedBy, countUp(x.length));
}

/** A stable counting sort. */
function sortedBy(order: Int32Array, digit: Uint16Array): Int32Array {
  const start = new Int32Array((1 << DIGIT_BITS) + 1);
  for (let v = 0; v < digit.length; v++) start[digit[v] + 1]++;
  for (let k = 1; k < start.length; k++) start[k] += start[k - 1];
  const sorted = new Int32Array(order.length);
  for (let k = 0; k < order.length; k++) sorted[start[digit[order[k]]]++] = order[k];
  return sorted;
}
