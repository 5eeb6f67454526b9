// How much of each vertex's cell of the median dual a polygon covers.
import { boxOf } from "./geometry.ts";
import type { Mesh, Point } from "./mesh.ts";

export interface Overlap {
  area: number;
  centroid: Point;
}

/** The part of a polygon to the left of the line from a to b (Sutherland and Hodgman, 1974). */
function leftOf(polygon: readonly Point[], [ax, ay]: Point, [bx, by]: Point): Point[] {
  const sides = polygon.map(([x, y]) => (bx - ax) * (y - ay) - (by - ay) * (x - ax));
  const kept: Point[] = [];
  for (const [k, [x, y]] of polygon.entries()) {
    const next = (k + 1) % polygon.length;
    if (sides[k] >= 0) kept.push([x, y]);
    if (sides[k] >= 0 === sides[next] >= 0) continue;
    const share = sides[k] / (sides[k] - sides[next]);
    kept.push([x + share * (polygon[next][0] - x), y + share * (polygon[next][1] - y)]);
  }
  return kept;
}

const clip = (polygon: readonly Point[], convex: Point[]): readonly Point[] =>
  convex.reduce((rest, corner, k) => leftOf(rest, corner, convex[(k + 1) % convex.length]), polygon);

/** The area and its first moments, about an origin. They are positive for a counter-clockwise polygon. */
function momentsOf(polygon: readonly Point[], [x0, y0]: Point): number[] {
  const sums = [0, 0, 0];
  for (const [k, a] of polygon.entries()) {
    const b = polygon[(k + 1) % polygon.length];
    const [ax, ay, bx, by] = [a[0] - x0, a[1] - y0, b[0] - x0, b[1] - y0];
    const area = (ax * by - ay * bx) / 2;
    sums[0] += area;
    sums[1] += (area * (ax + bx)) / 3;
    sums[2] += (area * (ay + by)) / 3;
  }
  return sums;
}

/** A smaller share of a triangle is the rounding of a side that runs along a cell's border. */
const SLIVER = 1e-7;

/** By vertex, for those whose cells it reaches. The polygon must not cross itself, and may go either way round. */
export function overlapsOf({ x, y, triangles }: Mesh, corners: readonly Point[]): Map<number, Overlap> {
  const polygon = momentsOf(corners, corners[0])[0] > 0 ? corners : corners.toReversed();
  const { left, bottom, width, height } = boxOf(
    corners.map(([x]) => x),
    corners.map(([, y]) => y),
  );
  const meanOf = (...vertices: number[]): Point =>
    [x, y].map((values) => vertices.reduce((sum, v) => sum + values[v], 0) / vertices.length) as unknown as Point;
  const sums = new Map<number, number[]>();
  for (let t = 0; t < triangles.length; t += 3) {
    const [a, b, c] = [triangles[t], triangles[t + 1], triangles[t + 2]];
    if (Math.max(x[a], x[b], x[c]) < left || Math.min(x[a], x[b], x[c]) > left + width) continue;
    if (Math.max(y[a], y[b], y[c]) < bottom || Math.min(y[a], y[b], y[c]) > bottom + height) continue;
    const triangle = [meanOf(a), meanOf(b), meanOf(c)];
    const inside = clip(polygon, triangle);
    const least = SLIVER * momentsOf(triangle, triangle[0])[0];
    for (const [own, next, last] of [
      [a, b, c],
      [b, c, a],
      [c, a, b],
    ]) {
      const kite = [meanOf(own), meanOf(own, next), meanOf(a, b, c), meanOf(own, last)];
      const moments = momentsOf(clip(inside, kite), kite[0]);
      if (moments[0] > least) sums.set(own, sums.get(own)?.map((sum, k) => sum + moments[k]) ?? moments);
    }
  }
  const found = [...sums].sort(([a], [b]) => a - b);
  return new Map(found.map(([v, [area, mx, my]]) => [v, { area, centroid: [x[v] + mx / area, y[v] + my / area] }]));
}
