// What a mesh has lost of the polygons that it should go round.
import Flatbush from "flatbush";
import { ringArea } from "./geometry.ts";
import { createLocator } from "./locate.ts";
import type { Mesh, Point, Polygon } from "./mesh.ts";
import type { Metric } from "./metric.ts";
import { boundsOf, isInside, pointInside, polygonFinder } from "./polygons.ts";

export interface Losses {
  /** A point in each polygon that the mesh covers. */
  covered: Point[];
  /** A point in each gap between two of them that it has closed. */
  closed: Point[];
}

/** In edges: a gap is sought this far, and one below the least is taken for two polygons that touch. */
const WIDEST_GAP = 1;
const LEAST_GAP = 0.01;

/** With `shore`, the ring round the domain, the gaps between it and the polygons count too. */
export function findLosses(mesh: Mesh, polygons: readonly Polygon[], metric: Metric, shore?: readonly Point[]): Losses {
  if (polygons.length === 0) return { covered: [], closed: [] };
  const { locate } = createLocator(mesh);
  const covered = polygons.map(pointInside).filter((at) => locate(...at));

  // Each side has the water on its left.
  const sides = [...polygons, ...(shore ? [[shore]] : [])].flatMap((rings, owner) =>
    rings.flatMap((given, r) => {
      const ring = ringArea(given) > 0 === (r > 0 || owner === polygons.length) ? given : given.toReversed();
      return ring.map((a, k) => ({ a, b: ring[(k + 1) % ring.length], owner }));
    }),
  );
  const index = new Flatbush(sides.length);
  for (const { a, b } of sides) index.add(...boundsOf([a, b]));
  index.finish();
  const edgeNear = edgeFinder(mesh, metric);
  const polygonsAt = polygonFinder(polygons);

  const closed = new Map<string, Point>();
  for (const { a, b, owner } of sides.filter(({ owner }) => owner < polygons.length)) {
    const [x, y] = [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2];
    const [east, north] = [metric.east(y), metric.north];
    const [alongX, alongY] = [east * (b[0] - a[0]), north * (b[1] - a[1])];
    const scale = edgeNear(x, y) / Math.hypot(alongX, alongY);
    const [outX, outY] = [(-scale * alongY) / east, (scale * alongX) / north]; // the normal, one edge long
    const out = (edges: number): Point => [x + edges * outX, y + edges * outY];
    let [gap, facing] = [WIDEST_GAP, owner];
    for (const k of index.search(...boundsOf([out(-LEAST_GAP), out(WIDEST_GAP)]))) {
      const { a: c, b: d } = sides[k];
      const [offC, offD] = [c, d].map((p) => outX * (p[1] - y) - outY * (p[0] - x));
      if (offC > 0 || offD <= 0) continue; // the normal misses it, or meets its back
      const edges = ((c[0] - x) * (d[1] - c[1]) - (c[1] - y) * (d[0] - c[0])) / (offD - offC);
      if (edges > -LEAST_GAP && edges < gap) [gap, facing] = [edges, sides[k].owner];
    }
    const pair = [owner, facing].sort().join();
    if (facing === owner || gap < LEAST_GAP || closed.has(pair)) continue;
    if ([0, 0.5, 1].some((share) => locate(...out(share * gap)))) continue;
    const middle = out(gap / 2);
    if (polygonsAt(...middle).length === 0 && (!shore || isInside([shore], ...middle))) closed.set(pair, middle);
  }
  return { covered, closed: [...closed.values()] };
}

/** A function that gives the length [m] of the boundary's edge that is nearest to a point. */
function edgeFinder({ x, y, boundary: { edges, sides } }: Mesh, { east, north }: Metric) {
  const index = new Flatbush(sides.length);
  for (let k = 0; k < edges.length; k += 2) index.add(x[edges[k]], y[edges[k]]);
  index.finish();
  return (px: number, py: number): number => {
    const [k] = index.neighbors(px, py, 1);
    const [a, b] = [edges[2 * k], edges[2 * k + 1]];
    return Math.hypot(east(py) * (x[b] - x[a]), north * (y[b] - y[a]));
  };
}
