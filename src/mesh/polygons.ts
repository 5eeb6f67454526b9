// Which of many polygons hold a point.
import Flatbush from "flatbush";
import { boxOf } from "./geometry.ts";
import type { Point, Polygon } from "./mesh.ts";

export function boundsOf(points: readonly Point[]): [left: number, bottom: number, right: number, top: number] {
  const { left, bottom, width, height } = boxOf(
    points.map(([x]) => x),
    points.map(([, y]) => y),
  );
  return [left, bottom, left + width, bottom + height];
}

/** The x at which the rings cross a line of constant y. */
function crossingsAt(polygon: Polygon, y: number): number[] {
  const found: number[] = [];
  for (const ring of polygon) {
    for (let k = 0, a = ring[ring.length - 1]; k < ring.length; a = ring[k++]) {
      const b = ring[k];
      if (a[1] > y !== b[1] > y) found.push(a[0] + ((y - a[1]) * (b[0] - a[0])) / (b[1] - a[1]));
    }
  }
  return found;
}

export const isInside = (polygon: Polygon, x: number, y: number): boolean =>
  crossingsAt(polygon, y).filter((crossing) => crossing > x).length % 2 === 1;

/** The middle of the widest stretch of a polygon at half its height. */
export function pointInside(polygon: Polygon): Point {
  const [, bottom, , top] = boundsOf(polygon[0]);
  const y = (bottom + top) / 2;
  const x = crossingsAt(polygon, y).sort((a, b) => a - b);
  let widest = 0;
  for (let k = 2; k < x.length; k += 2) if (x[k + 1] - x[k] > x[widest + 1] - x[widest]) widest = k;
  return [(x[widest] + x[widest + 1]) / 2, y];
}

/** An index of the boxes round polygons, of which there must be at least one. */
export function indexPolygons(polygons: readonly Polygon[]): Flatbush {
  const index = new Flatbush(polygons.length);
  for (const [outer] of polygons) index.add(...boundsOf(outer));
  index.finish();
  return index;
}

/** A function that gives the indices of the polygons round a point. */
export function polygonFinder(polygons: readonly Polygon[]): (x: number, y: number) => number[] {
  const index = indexPolygons(polygons);
  return (x, y) => index.search(x, y, x, y, (k) => isInside(polygons[k], x, y));
}
