import { next, previous } from "../mesh/halfedges.ts";
import type { Mesh } from "../mesh/mesh.ts";

/** Each third of a triangle is sampled on this many points a side. */
const SAMPLES = 8;

/**
 * Where a first level jumps, as at a dam, gives the cells across the jump their mean level, in place. Sampled at nodes
 * alone, the dam would be jagged by half a cell. Smooth levels, and jumps that hold no water back, are left as they are.
 */
export function averageAcrossDams(
  { x, y, triangles }: Pick<Mesh, "x" | "y" | "triangles">,
  bed: Float64Array,
  eta: Float64Array,
  levelAt: (x: number, y: number, vertex: number) => number,
): void {
  function jumpsBetween(a: number, b: number): boolean {
    const ends = [
      { share: 0, level: eta[a] },
      { share: 1, level: levelAt(x[b], y[b], a) },
    ];
    const fall = Math.abs(ends[1].level - eta[a]);
    for (let k = 0; k < 12; k++) {
      const share = (ends[0].share + ends[1].share) / 2;
      const level = levelAt(x[a] + share * (x[b] - x[a]), y[a] + share * (y[b] - y[a]), a);
      ends[Math.abs(level - ends[0].level) < Math.abs(level - ends[1].level) ? 0 : 1] = { share, level };
      if (!(Math.abs(ends[1].level - ends[0].level) > 0.75 * fall)) return false;
    }
    return true;
  }

  const cells = new Map<number, { area: number; volume: number }>();
  for (let corner = 0; corner < triangles.length; corner++) {
    const a = triangles[corner];
    const b = triangles[next(corner)];
    if (eta[a] > eta[b] && eta[a] > Math.max(bed[a], bed[b]) && jumpsBetween(a, b)) {
      for (const vertex of [a, b]) cells.set(vertex, { area: 0, volume: 0 });
    }
  }
  for (let corner = 0; cells.size > 0 && corner < triangles.length; corner++) {
    const [a, b, c] = [triangles[corner], triangles[next(corner)], triangles[previous(corner)]];
    const cell = cells.get(a);
    if (!cell) continue;
    const size = (x[b] - x[a]) * (y[c] - y[a]) - (y[b] - y[a]) * (x[c] - x[a]);
    // The corner's part of the triangle is a quadrilateral, mapped from the unit square.
    for (let k = 0; k < SAMPLES ** 2; k++) {
      const [s, t] = [((k % SAMPLES) + 0.5) / SAMPLES, (Math.floor(k / SAMPLES) + 0.5) / SAMPLES];
      const [toB, toC] = [s / 2 - (s * t) / 6, t / 2 - (s * t) / 6];
      const at = (values: Float64Array): number =>
        values[a] + toB * (values[b] - values[a]) + toC * (values[c] - values[a]);
      const weight = size * (3 - s - t);
      cell.area += weight;
      cell.volume += weight * Math.max(0, levelAt(at(x), at(y), a) - bed[a]);
    }
  }
  for (const [vertex, { area, volume }] of cells)
    if (Number.isFinite(volume)) eta[vertex] = bed[vertex] + volume / area;
}
