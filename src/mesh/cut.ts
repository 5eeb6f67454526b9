// The ways between the cells of a mesh that a line cuts. Each cell lies on the side of its vertex.
//
// Water goes along edges, and out through the halves of boundary edges. Ties are broken by moving the vertices and never the
// line, so lines that join up cut as one line would. A vertex of the boundary is drawn a little inwards: a line along a side or
// a thin wall then has the water wholly on one side. Any other vertex on a line counts as east of it, or else north.
import Flatbush from "flatbush";
import { orient2d } from "robust-predicates";
import { angleAt, distance } from "./geometry.ts";
import { next } from "./halfedges.ts";
import type { Mesh, Point } from "./mesh.ts";
import { boundsOf } from "./polygons.ts";
import { SLITS } from "./slit.ts";

/** `sign` is 1 where the way from `from` crosses to the line's right, and −1 where it crosses to the left. */
interface Way {
  from: number;
  to: number;
  sign: number;
}

export interface Cut {
  /** The half-edges, each with its corner and its `share` of the edge. */
  inner: (Way & { corner: number; share: number })[];
  /** Out through the half at `from` of the boundary edge between two vertices. */
  outer: Way[];
}

/** As a share of an edge. */
const NUDGE = 1e-6;

/** Whether `at` is left of a-b, once it has moved east by a vanishing step `nudge`, and north by far less. */
function isLeft(a: Point, b: Point, at: Point, nudge: 1 | -1): boolean {
  return (-orient2d(a[0], a[1], b[0], b[1], at[0], at[1]) || nudge * (a[1] - b[1] || b[0] - a[0])) > 0;
}

/** How often the way from p to q crosses the paths to their right, less how often to their left. */
function crossingCounter(paths: readonly (readonly Point[])[]): (p: Point, q: Point) => number {
  const segments = paths.flatMap((path) => path.slice(1).map((end, k) => [path[k], end]));
  const index = new Flatbush(segments.length);
  for (const segment of segments) index.add(...boundsOf(segment));
  index.finish();
  const { minX, minY, maxX, maxY } = index;
  return (p, q) => {
    const [left, right] = [Math.min(p[0], q[0]), Math.max(p[0], q[0])];
    const [bottom, top] = [Math.min(p[1], q[1]), Math.max(p[1], q[1])];
    if (right < minX || left > maxX || top < minY || bottom > maxY) return 0;
    let count = 0;
    for (const k of index.search(left, bottom, right, top)) {
      const [a, b] = segments[k];
      if (isLeft(p, q, a, -1) !== isLeft(p, q, b, -1)) count += +isLeft(a, b, p, 1) - +isLeft(a, b, q, 1);
    }
    return count;
  };
}

/** The vertices of the boundary, each moved along the line that halves its inner angle. */
function drawnInwards(mesh: Mesh): Map<number, Point> {
  const { x, y, boundary } = mesh;
  const before = new Map(Array.from(boundary.sides, (_, k) => [boundary.edges[2 * k + 1], boundary.edges[2 * k]]));
  return new Map(
    Array.from(boundary.sides, (_, k): [number, Point] => {
      const [vertex, after] = boundary.edges.subarray(2 * k, 2 * k + 2);
      // At the free end of a thin wall the water goes all the way round.
      const inner = angleAt(mesh, vertex, after, before.get(vertex) as number) || 2 * Math.PI;
      const angle = Math.atan2(y[after] - y[vertex], x[after] - x[vertex]) + inner / 2;
      const step = NUDGE * distance(mesh, vertex, after);
      return [vertex, [x[vertex] + step * Math.cos(angle), y[vertex] + step * Math.sin(angle)]];
    }),
  );
}

export function cutMesh(mesh: Mesh, paths: readonly (readonly Point[])[]): Cut {
  const { x, y, triangles, boundary, periodic } = mesh;
  const crossings = crossingCounter(paths);
  const inwards = drawnInwards(mesh);
  const placeOf = (vertex: number): Point => inwards.get(vertex) ?? [x[vertex], y[vertex]];

  const cut: Cut = { inner: [], outer: [] };
  const alone = new Set<number>();
  boundary.sides.forEach((side, k) => {
    if (periodic?.sides.includes(boundary.names[side])) return;
    const [a, b] = boundary.edges.subarray(2 * k, 2 * k + 2);
    alone.add(a * x.length + b);
    // The ways through the two sides of a thin wall meet on it.
    const out = boundary.names[side] === SLITS ? 0 : NUDGE;
    for (const [from, to] of [
      [a, b],
      [b, a],
    ]) {
      const sign = crossings(placeOf(from), [
        x[from] + NUDGE * (x[to] - x[from]) + out * (y[b] - y[a]),
        y[from] + NUDGE * (y[to] - y[from]) - out * (x[b] - x[a]),
      ]);
      if (sign !== 0) cut.outer.push({ from, to, sign });
    }
  });
  triangles.forEach((from, corner) => {
    const to = triangles[next(corner)];
    const sign = crossings(placeOf(from), placeOf(to));
    if (sign !== 0) cut.inner.push({ from, to, sign, corner, share: alone.has(from * x.length + to) ? 1 : 1 / 2 });
  });
  return cut;
}

/** Those between whose cells the water passes. Some come more than once. */
export const verticesOfCut = ({ inner, outer }: Cut): number[] => [
  ...inner.flatMap(({ from, to }) => [from, to]),
  ...outer.map(({ from }) => from),
];
