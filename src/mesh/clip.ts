// How much of a small convex piece, such as a triangle, lies within some polygons of any shape.
import Flatbush from "flatbush";
import { areaBetween, ringArea } from "./geometry.ts";
import type { Mesh, Point, Polygon } from "./mesh.ts";
import { boundsOf } from "./polygons.ts";

/** The part of a convex ring in which a linear function is not negative. */
function clipped(ring: readonly Point[], valueAt: (at: Point) => number): Point[] {
  return ring.flatMap((a, k): Point[] => {
    const b = ring[(k + 1) % ring.length];
    const [here, there] = [valueAt(a), valueAt(b)];
    const share = here / (here - there);
    const cut: Point[] = here * there < 0 ? [[a[0] + share * (b[0] - a[0]), a[1] + share * (b[1] - a[1])]] : [];
    return here >= 0 ? [a, ...cut] : cut;
  });
}

/** The area of a piece that lies due south of an edge: positive if the edge runs west. */
function areaUnder(piece: readonly Point[], a: Point, b: Point): number {
  const [west, east] = a[0] < b[0] ? [a, b] : [b, a];
  const strip = clipped(
    clipped(piece, ([x]) => x - west[0]),
    ([x]) => east[0] - x,
  );
  const under = clipped(strip, ([x, y]) => areaBetween(x - west[0], y - west[1], east[0] - west[0], east[1] - west[1]));
  return Math.sign(a[0] - b[0]) * ringArea(under);
}

/** Gives a function for the area of a counter-clockwise piece within the polygons. Where they overlap, it counts once. */
export function areaWithin(polygons: readonly Polygon[]): (piece: readonly Point[]) => number {
  const edges = polygons.flatMap((rings) =>
    rings.flatMap((given, k) => {
      const ring = ringArea(given) >= 0 === (k === 0) ? given : given.toReversed();
      return ring.map((a, j) => [a, ring[(j + 1) % ring.length]]);
    }),
  );
  const index = new Flatbush(edges.length);
  for (const edge of edges) index.add(...boundsOf(edge));
  index.finish();
  return (piece) => {
    const [left, bottom, right] = boundsOf(piece);
    // From the piece's own corner, or large coordinates would leave noise in the sum.
    const near = ([x, y]: Point): Point => [x - left, y - bottom];
    const own = piece.map(near);
    let area = 0;
    for (const k of index.search(left, bottom, right, Infinity)) {
      area += areaUnder(own, near(edges[k][0]), near(edges[k][1]));
    }
    const whole = ringArea(own);
    return Math.abs(area) < 1e-9 * whole ? 0 : Math.min(Math.abs(area), whole);
  };
}

/** The vertices of each triangle that has some area within the polygons. */
export function* trianglesWithin({ x, y, triangles }: Mesh, polygons: readonly Polygon[]): Generator<number[]> {
  const [left, bottom, right, top] = boundsOf(polygons.flatMap(([outer]) => outer));
  const within = areaWithin(polygons);
  for (let k = 0; k < triangles.length; k += 3) {
    const a = triangles[k];
    const b = triangles[k + 1];
    const c = triangles[k + 2];
    if (Math.max(x[a], x[b], x[c]) < left || Math.min(x[a], x[b], x[c]) > right) continue;
    if (Math.max(y[a], y[b], y[c]) < bottom || Math.min(y[a], y[b], y[c]) > top) continue;
    if (within([a, b, c].map((vertex) => [x[vertex], y[vertex]])) > 0) yield [a, b, c];
  }
}
