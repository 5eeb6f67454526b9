// Cuts a mesh open along some of its edges, so that the two sides of a thin wall have vertices of their own.
import Flatbush from "flatbush";
import { orient2d } from "robust-predicates";
import { halfedgeFinder, next, previous } from "./halfedges.ts";
import type { Mesh, Point } from "./mesh.ts";

/**
 * The side that the slits make. No case can give a side this name. Its edges come in pairs: one from a to b, and then the
 * one behind it, from the twin of b to the twin of a.
 */
export const SLITS = "(walls)";

/** For each half-edge, the one that runs the other way, or −1. */
function oppositesOf({ x, triangles }: Mesh): Int32Array {
  const find = halfedgeFinder(triangles, x.length);
  return triangles.map((vertex, e) => find(triangles[next(e)], vertex));
}

/** A search tree of the segments of some lines, with the line and the first point of each. */
export function indexSegments(lines: (readonly Point[])[]) {
  const segments = lines.flatMap((points, line) => points.slice(1).map((to, k) => ({ line, k, from: points[k], to })));
  const index = new Flatbush(segments.length);
  const boxOf = (a: Point, b: Point) =>
    [Math.min(a[0], b[0]), Math.min(a[1], b[1]), Math.max(a[0], b[0]), Math.max(a[1], b[1])] as const;
  for (const { from, to } of segments) index.add(...boxOf(from, to));
  index.finish();
  return (a: Point, b: Point) => index.search(...boxOf(a, b)).map((found) => segments[found]);
}

/**
 * The edges whose two triangles have their centroids on opposite sides of a line, as two vertices each. They form a chain
 * without gaps, since no way from triangle to triangle crosses the line without crossing one of them.
 */
export function edgesAcross(mesh: Mesh, lines: (readonly Point[])[]): Int32Array {
  const { x, y, triangles } = mesh;
  const near = indexSegments(lines);
  const centroidAt = (e: number): Point => {
    const [a, b, c] = triangles.subarray(e - (e % 3));
    return [(x[a] + x[b] + x[c]) / 3, (y[a] + y[b] + y[c]) / 3];
  };
  const parts = (a: Point, b: Point, p: Point, q: Point): boolean =>
    orient2d(...a, ...b, ...p) > 0 !== orient2d(...a, ...b, ...q) > 0;
  const found: number[] = [];
  oppositesOf(mesh).forEach((other, e) => {
    if (other < e) return;
    const [p, q] = [centroidAt(e), centroidAt(other)];
    const isCrossed = near(p, q).some(({ from, to }) => parts(from, to, p, q) && parts(p, q, from, to));
    if (isCrossed) found.push(triangles[e], triangles[other]);
  });
  return Int32Array.from(found);
}

/**
 * `cuts` has two vertices for each inner edge. A vertex gets one copy for each fan of triangles that the cuts leave round
 * it, so that the free end of a wall stays whole. One edge with two free ends cannot open, and is left out.
 */
export function slit(mesh: Mesh, cuts: ArrayLike<number>): Mesh {
  const { triangles, boundary, lines } = mesh;
  const find = halfedgeFinder(triangles, mesh.x.length);
  const opposite = oppositesOf(mesh);
  const cutEdges = new Set<number>();
  for (let k = 0; k < cuts.length; k += 2) {
    const e = find(cuts[k], cuts[k + 1]);
    if (e >= 0 && opposite[e] >= 0) cutEdges.add(Math.min(e, opposite[e]));
  }
  const across = opposite.map((other, e) => (cutEdges.has(Math.min(e, other)) ? -1 : other));
  const isOnCut = new Set([...cutEdges].flatMap((e) => [triangles[e], triangles[next(e)]]));

  // Number the fans of each vertex. Corner e has the half-edges e and previous(e).
  const fanOf = new Int32Array(triangles.length).fill(-1);
  const fans = new Int32Array(mesh.x.length);
  triangles.forEach((vertex, corner) => {
    if (fanOf[corner] >= 0 || !isOnCut.has(vertex)) return;
    const fan = fans[vertex]++;
    for (let e = corner; e >= 0 && fanOf[e] < 0; e = across[previous(e)]) fanOf[e] = fan;
    for (let e = corner; across[e] >= 0 && fanOf[next(across[e])] < 0; e = next(across[e]))
      fanOf[next(across[e])] = fan;
  });
  // Copies follow their vertex, which keeps the mesh's order for locality.
  const sources = Array.from(fans).flatMap((count, vertex) => Array<number>(Math.max(1, count)).fill(vertex));
  const firstCopy = new Int32Array(fans.length);
  for (let copy = sources.length - 1; copy >= 0; copy--) firstCopy[sources[copy]] = copy;
  const corners = triangles.map((vertex, corner) => firstCopy[vertex] + Math.max(0, fanOf[corner]));

  const endsOf = (e: number): number[] => [corners[e], corners[next(e)]];
  const renumbered = (edges: Int32Array): number[] =>
    Array.from({ length: edges.length / 2 }, (_, k) => endsOf(find(edges[2 * k], edges[2 * k + 1]))).flat();
  const opened = [...cutEdges]
    .map((e) => [...endsOf(e), ...endsOf(opposite[e])])
    .filter(([a, b, twinOfB, twinOfA]) => a !== twinOfA || b !== twinOfB);
  if (opened.length === 0) return mesh;
  const copied = (values: Float64Array): Float64Array => Float64Array.from(sources, (vertex) => values[vertex]);
  return {
    ...{ x: copied(mesh.x), y: copied(mesh.y), triangles: corners },
    ...(mesh.z && { z: copied(mesh.z) }),
    ...(lines && { lines: { ...lines, edges: Int32Array.from(renumbered(lines.edges)) } }),
    boundary: {
      edges: Int32Array.from([...renumbered(boundary.edges), ...opened.flat()]),
      sides: Int32Array.from([...boundary.sides, ...Array<number>(2 * opened.length).fill(boundary.names.length)]),
      names: [...boundary.names, SLITS],
    },
  };
}

/** Two vertices for each edge of the slits. Ends k and k ^ 3 are twins. */
export function slitEnds({ boundary: { edges, sides, names } }: Mesh): Int32Array {
  const side = names.indexOf(SLITS);
  return side < 0 ? new Int32Array() : edges.filter((_, end) => sides[end >> 1] === side);
}

/** A field that jumps at a wall is sampled this share of an edge from it. */
const CLEARANCE = 1e-6;

/** The mesh with each vertex of a slit moved a hair into its own triangles, for fields that differ on the two sides. */
export function clearOfSlits<Given extends Mesh>(mesh: Given): Given {
  const onSlit = new Set(slitEnds(mesh));
  if (onSlit.size === 0) return mesh;
  const { triangles } = mesh;
  const moved = (values: Float64Array): Float64Array => {
    const result = values.slice();
    triangles.forEach((vertex, e) => {
      if (!onSlit.has(vertex)) return;
      result[vertex] += CLEARANCE * (values[triangles[next(e)]] + values[triangles[previous(e)]] - 2 * values[vertex]);
    });
    return result;
  };
  return { ...mesh, x: moved(mesh.x), y: moved(mesh.y) };
}

/** Each edge of the slits once, for a map. */
export function slitLines(mesh: Mesh): Point[][] {
  const ends = slitEnds(mesh);
  const at = (end: number): Point => [mesh.x[ends[end]], mesh.y[ends[end]]];
  return Array.from({ length: ends.length / 4 }, (_, k) => [at(4 * k), at(4 * k + 1)]);
}
