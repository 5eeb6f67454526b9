// The land that was flooded, as a convex piece of each triangle. Its area, its outline and its zones all come from these.
import { ringArea } from "../mesh/geometry.ts";
import type { Mesh, Point } from "../mesh/mesh.ts";
import { metricOf } from "../mesh/metric.ts";
import type { Maxima } from "../solver/maxima.ts";
import type { Problem } from "../solver/problem.ts";

export interface Piece {
  /** Counter-clockwise. Neighbours have their common corners to the last bit. */
  corners: Point[];
  /** Square metres in a unit of area of the case's coordinates. */
  scale: number;
}

export interface Flood {
  mesh: Mesh;
  isReached(vertex: number): boolean;
  /** The two ends of the flooded part of the edge from a to b, in that order, or none. */
  stretchOf(a: number, b: number): Point[];
  pieces(): Iterable<Piece>;
}

/** Shares of an edge that differ by less are one point. Slivers so thin would not survive a change of coordinates. */
const SAME_POINT = 1e-6;

/** How far along an edge the water goes. From the wet vertex its level runs on flat, to meet the bed or the dry one. */
export function reachAlong(level: Float64Array, bed: Float64Array, wet: number, dry: number): number {
  return bed[dry] > level[wet] ? Math.max(0, level[wet] - bed[wet]) / (bed[dry] - bed[wet]) : 1;
}

/** Between the first shoreline and the limit of flooding. `first` is the level at the start, NaN where it was dry. */
export function createFlood(
  { mesh, bed, sphere }: Pick<Problem, "mesh" | "bed" | "sphere">,
  maxima: Pick<Maxima, "eta" | "arrival" | "bed">,
  first: Float64Array,
): Flood {
  const { x, y, triangles } = mesh;
  const [DRY, FLOODED, SEA] = [0, 1, 2];
  const kindOf = (vertex: number): number =>
    Number.isNaN(maxima.eta[vertex]) ? DRY : Number.isNaN(first[vertex]) ? FLOODED : SEA;
  const isReached = (vertex: number): boolean =>
    !Number.isNaN((Number.isNaN(first[vertex]) ? maxima.eta : maxima.arrival)[vertex]);

  function stretchOf(a: number, b: number): Point[] {
    if (kindOf(a) < kindOf(b)) return stretchOf(b, a).reverse();
    if (kindOf(a) === DRY || kindOf(b) === SEA) return [];
    const from = kindOf(a) === SEA ? reachAlong(first, bed, a, b) : 0;
    const to = kindOf(b) === DRY ? reachAlong(maxima.eta, maxima.bed, a, b) : 1;
    if (to < from - SAME_POINT) return [];
    return [from, to < from + SAME_POINT ? from : to].map((share): Point => {
      if (share < SAME_POINT) return [x[a], y[a]];
      return share > 1 - SAME_POINT ? [x[b], y[b]] : [x[a] + share * (x[b] - x[a]), y[a] + share * (y[b] - y[a])];
    });
  }

  function* pieces(): Generator<Piece> {
    const { east, north } = metricOf(sphere);
    for (let k = 0; k < triangles.length; k += 3) {
      const a = triangles[k];
      const b = triangles[k + 1];
      const c = triangles[k + 2];
      const hadLand = Number.isNaN(first[a] + first[b] + first[c]);
      if (!hadLand || !(isReached(a) || isReached(b) || isReached(c))) continue;
      const corners = [...stretchOf(a, b), ...stretchOf(b, c), ...stretchOf(c, a)].filter((at, j, all) => {
        const after = all[(j + 1) % all.length];
        return at[0] !== after[0] || at[1] !== after[1];
      });
      if (corners.length > 2) yield { corners, scale: east((y[a] + y[b] + y[c]) / 3) * north };
    }
  }
  return { mesh, isReached, stretchOf, pieces };
}

/** [m²] */
export function areaOf(flood: Flood): number {
  let area = 0;
  for (const { corners, scale } of flood.pieces()) area += scale * ringArea(corners);
  return area;
}
