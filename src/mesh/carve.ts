// Cuts high ground out of a mesh along its own edges. The new outline so has the local size, and cannot cross itself.

import { dropUnusedVertices, namedBoundary } from "./assemble.ts";
import { signedArea } from "./geometry.ts";
import { groupByKey, halfedgeFinder, next, oppositesOf, previous } from "./halfedges.ts";
import type { Mesh, Point } from "./mesh.ts";
import { metricOf, type Sphere } from "./metric.ts";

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
  dropped: Int32Array[];
}

/**
 * `height` is positive on the ground to leave out. With "beyond" the outline passes only through high vertices;
 * with "nearest" it takes the edges nearest to the contour. The piece with the greatest sum of `worth` is kept.
 */
export function carve(whole: Mesh, height: Float64Array, worth: Float64Array, cut: "beyond" | "nearest"): Carved {
  const { triangles } = whole;
  const across = neighboursOf(whole);
  const kept = lowTriangles(triangles, height, cut);

  if (cut === "beyond") mend(whole, across, kept, 1);
  const holes = piecesOf(across, kept, 0).filter((hole) => hole.length < SMALLEST_HOLE);
  for (const hole of holes) for (const t of hole) kept[t] = 1;
  if (cut === "nearest") mend(whole, across, kept, 0);

  function worthOf(piece: Int32Array): number {
    let sum = 0;
    for (let k = 0; k < piece.length; k++) sum += worth[triangles[3 * piece[k]]];
    return sum;
  }
  const pieces = piecesOf(across, kept, 1).map((piece) => ({
    piece,
    sum: worthOf(piece),
  }));
  const dropped = pieces
    .sort((a, b) => b.sum - a.sum)
    .map(({ piece }) => piece)
    .slice(1);
  for (const piece of dropped) for (const t of piece) kept[t] = 0;
  return { mesh: keep(whole, across, kept), filled: holes.map(([t]) => t).filter((t) => kept[t]), dropped };
}

function lowTriangles(triangles: Int32Array, height: Float64Array, cut: "beyond" | "nearest"): Uint8Array {
  const isLow = new Uint8Array(triangles.length / 3);
  for (let t = 0; t < isLow.length; t++) {
    const a = height[triangles[3 * t]];
    const b = height[triangles[3 * t + 1]];
    const c = height[triangles[3 * t + 2]];
    isLow[t] = +(cut === "beyond" ? Math.min(a, b, c) <= 0 : Math.sign(a) + Math.sign(b) + Math.sign(c) < 0);
  }
  return isLow;
}

/** The triangle across each half-edge, or -1. */
function neighboursOf({ x, triangles }: Mesh): Int32Array {
  const across = oppositesOf(triangles, x.length);
  for (let e = 0; e < across.length; e++) if (across[e] >= 0) across[e] = (across[e] / 3) | 0;
  return across;
}

/** The largest piece of a mesh, and the area [m²] and a place of each other piece, largest first. */
export function largestPiece(whole: Mesh, sphere?: Sphere): { mesh: Mesh; dropped: { area: number; at: Point }[] } {
  const { x, y, triangles } = whole;
  const { east, north } = metricOf(sphere);
  const areaOf = (a: number, b: number, c: number): number => signedArea(whole, a, b, c) * east(y[a]) * north;
  const across = neighboursOf(whole);
  const kept = new Uint8Array(triangles.length / 3);
  const [largest, ...dropped] = piecesOf(across, kept, 0)
    .map((piece) => ({
      piece,
      area: piece.reduce((sum, t) => sum + areaOf(triangles[3 * t], triangles[3 * t + 1], triangles[3 * t + 2]), 0),
      at: [x[triangles[3 * piece[0]]], y[triangles[3 * piece[0]]]] as const,
    }))
    .sort((a, b) => b.area - a.area);
  for (const t of largest.piece) kept[t] = 1;
  const mesh = keep(whole, across, kept);
  const { edges, sides, names } = mesh.boundary;
  const edgeNames = Array.from(sides, (side) => names[side]);
  return { mesh: dropUnusedVertices({ ...mesh, boundary: namedBoundary(edges, edgeNames, names) }), dropped };
}

/** The groups of triangles in one state that are joined by edges. */
function piecesOf(across: Int32Array, kept: Uint8Array, state: number): Int32Array[] {
  const seen = new Uint8Array(kept.length);
  const queue = new Int32Array(kept.length);
  const pieces: Int32Array[] = [];
  for (let first = 0, end = 0; first < kept.length; first++) {
    if (seen[first] || kept[first] !== state) continue;
    const start = end;
    queue[end++] = first;
    seen[first] = 1;
    for (let k = start; k < end; k++) {
      for (let e = 3 * queue[k]; e < 3 * queue[k] + 3; e++) {
        if (across[e] < 0 || seen[across[e]] || kept[across[e]] !== state) continue;
        seen[across[e]] = 1;
        queue[end++] = across[e];
      }
    }
    pieces.push(queue.subarray(start, end));
  }
  return pieces;
}

/**
 * Gives `state` to all the triangles at a vertex where two outlines touch. When removing, it also takes a vertex's
 * last triangle: that cell would be a sixth of the usual one, and would set the time step.
 */
function mend({ x, triangles }: Mesh, across: Int32Array, kept: Uint8Array, state: number): void {
  const { start, items } = groupByKey(triangles, x.length);
  const waiting: number[] = [];
  for (let fresh = x.length; fresh > 0 || waiting.length > 0; ) {
    const v = waiting.pop() ?? --fresh;
    let count = 0;
    let fans = 0;
    for (let k = start[v]; k < start[v + 1]; k++) {
      if (!kept[Math.floor(items[k] / 3)]) continue;
      count++;
      if (across[items[k]] < 0 || !kept[across[items[k]]]) fans++;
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
  const all = new Int32Array(triangles.length);
  let length = 0;
  for (let e = 0; e < triangles.length; e++) {
    if (!kept[(e / 3) | 0]) continue;
    all[length++] = triangles[e];
    if (across[e] >= 0 && kept[across[e]]) continue;
    edges.push(triangles[e], triangles[next(e)]);
    sides.push(across[e] < 0 ? (sideFrom.get(triangles[e]) as number) : boundary.names.length);
  }
  const left = all.subarray(0, length);
  return {
    ...whole,
    ...(whole.lines && { lines: linesWithin(whole.lines, halfedgeFinder(left, whole.x.length)) }),
    triangles: left,
    boundary: { edges: Int32Array.from(edges), sides: Int32Array.from(sides), names: [...boundary.names, LAND] },
  };
}
