// The outline of many pieces that meet edge to edge, as polygons that are valid by the rules of OGC's Simple Features.
import { angleAt, ringArea } from "./geometry.ts";
import type { Point, Polygon } from "./mesh.ts";
import { polygonFinder } from "./polygons.ts";

type Segment = [from: Point, to: Point];

/** Edges have the inside on their left. Two that join the same points in opposite ways cancel. */
export function createUnion() {
  const segments = new Map<string, Segment>();
  function add(from: Point, to: Point): void {
    const [start, end] = [`${from}`, `${to}`];
    if (start !== end && !segments.delete(`${end} ${start}`)) segments.set(`${start} ${end}`, [from, to]);
  }
  return {
    add,
    has: (from: Point, to: Point): boolean => segments.has(`${from} ${to}`),
    /** Outer rings run counter-clockwise, and holes clockwise. */
    polygons: (): Polygon[] => withHoles(ringsOf([...segments.values()])),
  };
}

/** The angle of the inside at the point where one segment ends and another starts. */
const angleBetween = ([before, at]: Segment, [, after]: Segment): number =>
  angleAt({ x: [at[0], after[0], before[0]], y: [at[1], after[1], before[1]] }, 0, 1, 2);

/** Where several meet in a point, the way keeps to one wedge of the inside. A ring ends as soon as it touches itself. */
function ringsOf(segments: Segment[]): Point[][] {
  const leaving = new Map<string, Segment[]>();
  for (const segment of segments) leaving.set(`${segment[0]}`, [...(leaving.get(`${segment[0]}`) ?? []), segment]);
  const rings: Point[][] = [];
  for (const [start, firsts] of leaving) {
    for (let first = firsts.pop(); first; first = firsts.pop()) {
      const way = [first[0]];
      const places = new Map([[start, 0]]);
      for (let segment: Segment | undefined = first; segment; ) {
        const last: Segment = segment;
        const key = `${last[1]}`;
        const seen = places.get(key);
        if (seen !== undefined) {
          const ring = way.splice(seen);
          rings.push(ring);
          for (const point of ring) places.delete(`${point}`);
        }
        if (seen === 0) break;
        places.set(key, way.push(last[1]) - 1);
        segment = leaving
          .get(key)
          ?.sort((a, b) => angleBetween(last, b) - angleBetween(last, a))
          .pop();
      }
    }
  }
  return rings;
}

/** Each hole belongs to the smallest outer ring round it. */
function withHoles(rings: Point[][]): Polygon[] {
  const measured = rings.map((ring) => ({ ring, area: ringArea(ring) })).sort((a, b) => b.area - a.area);
  const polygons = measured.filter(({ area }) => area > 0).map(({ ring }) => [ring]);
  if (polygons.length === 0) return [];
  const find = polygonFinder(polygons.map(([outer]) => [outer]));
  for (const { ring } of measured.filter(({ area }) => area < 0)) {
    const [a, b] = ring;
    polygons[Math.max(...find((a[0] + b[0]) / 2, (a[1] + b[1]) / 2))]?.push(ring);
  }
  return polygons;
}
