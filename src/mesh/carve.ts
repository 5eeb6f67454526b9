// Cuts high ground out of a mesh along its own edges. The new outline so has the local size, and cannot cross itself.
import { groupByKey, halfedgeFinder, next, previous } from "./halfedges.ts";
import type { Mesh } from "./mesh.ts";

/** The name of the edges that carving lays bare. */
export const LAND = "land";

/** A hole of fewer triangles is too small for the mesh to go round. */
const SMALLEST_HOLE = 12;

export interface Carved {
  /** With the vertices that it had, used or not. */
  mesh: Mesh;
  /** A triangle of the first mesh in each hole that was too small to cut. */
  filled: number[];
  /** The triangles of each piece that was cut off from the largest, largest first. */
  dropped: number[][];
}

/**
 * `height` is positive on the ground to leave out. With "beyond" the outline passes only through high vertices;
 * with "nearest" it takes the edges nearest to the contour. The piece with the greatest sum of `worth` is kept.
 */
export function carve(whole: Mesh, height: Float64Array, worth: Float64Array, cut: "beyond" | "nearest"): Carved {
  const { triangles } = whole;
  const find = halfedgeFinder(triangles, whole.x.length);
  const across = triangles.map((from, e) => {
    const twin = find(triangles[next(e)], from);
    return twin < 0 ? -1 : twin / 3;
  });
  const kept = new Uint8Array(triangles.length / 3).map((_, t) => {
    const [a, b, c] = [height[triangles[3 * t]], height[triangles[3 * t + 1]], height[triangles[3 * t + 2]]];
    return Number(cut === "beyond" ? Math.min(a, b, c) <= 0 : Math.sign(a) + Math.sign(b) + Math.sign(c) < 0);
  });

  if (cut === "beyond") mend(whole, across, kept, 1);
  const holes = piecesOf(across, kept, 0).filter((hole) => hole.length < SMALLEST_HOLE);
  for (const t of holes.flat()) kept[t] = 1;
  if (cut === "nearest") mend(whole, across, kept, 0);

  const pieces = piecesOf(across, kept, 1).map((piece) => ({
    piece,
    sum: piece.reduce((sum, t) => sum + worth[triangles[3 * t]], 0),
  }));
  const dropped = pieces
    .sort((a, b) => b.sum - a.sum)
    .map(({ piece }) => piece)
    .slice(1);
  for (const t of dropped.flat()) kept[t] = 0;
  return { mesh: keep(whole, across, kept), filled: holes.map(([t]) => t).filter((t) => kept[t]), dropped };
}

/** The groups of triangles in one state that are joined by edges. */
function piecesOf(across: Int32Array, kept: Uint8Array, state: number): number[][] {
  const seen = new Uint8Array(kept.length);
  const pieces: number[][] = [];
  for (let first = 0; first < kept.length; first++) {
    if (seen[first] || kept[first] !== state) continue;
    const piece = [first];
    seen[first] = 1;
    for (const t of piece) {
      for (let e = 3 * t; e < 3 * t + 3; e++) {
        if (across[e] < 0 || seen[across[e]] || kept[across[e]] !== state) continue;
        seen[across[e]] = 1;
        piece.push(across[e]);
      }
    }
    pieces.push(piece);
  }
  return pieces;
}

/**
 * Gives `state` to all the triangles at a vertex where two outlines touch. When removing, it also takes a vertex's
 * last triangle: that cell would be a sixth of the usual one, and would set the time step.
 */
function mend({ x, triangles }: Mesh, across: Int32Array, kept: Uint8Array, state: number): void {
  const { start, items } = groupByKey(triangles, x.length);
  const waiting = Array.from(x.keys());
  for (let v = waiting.pop(); v !== undefined; v = waiting.pop()) {
    let [count, fans] = [0, 0];
    for (let k = start[v]; k < start[v + 1]; k++) {
      if (!kept[Math.floor(items[k] / 3)]) continue;
      count++;
      if (!kept[across[items[k]]]) fans++;
    }
    const isEar = state === 0 && count === 1 && start[v + 1] - start[v] > 1;
    if (fans < 2 && !isEar) continue;
    for (const e of items.subarray(start[v], start[v + 1])) {
      const t = Math.floor(e / 3);
      if (kept[t] === state) continue;
      kept[t] = state;
      waiting.push(triangles[next(e)], triangles[previous(e)]);
    }
  }
}

/** The edges that still have a triangle on each side. */
function linesWithin({ edges, owners }: NonNullable<Mesh["lines"]>, find: (from: number, to: number) => number) {
  const stays = (k: number): boolean =>
    Math.min(find(edges[2 * k], edges[2 * k + 1]), find(edges[2 * k + 1], edges[2 * k])) >= 0;
  return { edges: edges.filter((_, end) => stays(end >> 1)), owners: owners.filter((_, k) => stays(k)) };
}

function keep(whole: Mesh, across: Int32Array, kept: Uint8Array): Mesh {
  const { triangles, boundary } = whole;
  const sideFrom = new Map(Array.from(boundary.sides, (side, k) => [boundary.edges[2 * k], side]));
  const edges: number[] = [];
  const sides: number[] = [];
  for (let e = 0; e < triangles.length; e++) {
    if (!kept[Math.floor(e / 3)] || kept[across[e]]) continue;
    edges.push(triangles[e], triangles[next(e)]);
    sides.push(across[e] < 0 ? (sideFrom.get(triangles[e]) as number) : boundary.names.length);
  }
  const left = triangles.filter((_, e) => kept[Math.floor(e / 3)]);
  return {
    ...whole,
    ...(whole.lines && { lines: linesWithin(whole.lines, halfedgeFinder(left, whole.x.length)) }),
    triangles: left,
    boundary: { edges: Int32Array.from(edges), sides: Int32Array.from(sides), names: [...boundary.names, LAND] },
  };
}
