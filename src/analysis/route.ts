// The way that a case's wave takes over the mesh, to the place where the mesh serves it worst.
import { groupByKey, next, previous } from "../mesh/halfedges.ts";
import { createLocator } from "../mesh/locate.ts";
import { vertexAreas } from "../mesh/quality.ts";
import { groupSpeed, wavenumber } from "../physics/dispersion-relation.ts";
import type { PreparedCase } from "../setup/prepare.ts";
import type { CaseWave } from "./case-wave.ts";

/** One edge of the way. */
export interface Leg {
  /** [m] */
  length: number;
  /** How many periods the wave's energy takes over it. */
  periods: number;
  /** In a wavelength. */
  edges: number;
  kh: number;
  /** √(g h) over the size of the cell [1/s]. */
  rate: number;
}

/** Damping falls as the cube of the edge, so this ranks ways before anything is measured. */
export const harmOf = ({ periods, edges }: Leg): number => periods / edges ** 3;

/** In fewer amplitudes of depth than this, a wave is no longer small. */
const LEAST_DEPTH = 3;
/** Without gauges, the way is followed that is worse than those to this share of the area. */
const AREA_SHARE = 0.75;
/** Vertices wait their turn in this many spans of the run's time. */
const BUCKETS = 4096;

function sitesOf({ problem, case: { spec } }: PreparedCase, { period, amplitude }: CaseWave, lengths: Float64Array) {
  const { mesh, bed, initial, gravity, sponge } = problem;
  const [sums, counts] = [new Float64Array(bed.length), new Float64Array(bed.length)];
  mesh.triangles.forEach((v, corner) => {
    sums[v] += lengths[corner] + lengths[previous(corner)];
    counts[v] += 2;
  });
  const depths = bed.map((ground, v) => initial.eta[v] - ground);
  const k = depths.map((depth) => wavenumber(spec.model, (2 * Math.PI) / period, depth, gravity));
  const isOpen = (v: number) => depths[v] > LEAST_DEPTH * amplitude && Number.isFinite(k[v]) && !sponge?.[v];
  const speeds = k.map((k, v) => (isOpen(v) ? groupSpeed(spec.model, k, depths[v], gravity) : 0));
  function legTo(v: number, length: number): Leg {
    const size = sums[v] / counts[v];
    const [edges, rate] = [(2 * Math.PI) / (k[v] * size), Math.sqrt(gravity * depths[v]) / size];
    return { length, periods: length / speeds[v] / period, edges, kh: k[v] * depths[v], rate };
  }
  return { speeds, legTo };
}

/** The quickest way along edges, by Dial's method, to the worst gauge that the wave reaches within the run. */
export function routeOf(
  prepared: PreparedCase,
  wave: CaseWave,
  lengths: Float64Array,
): { gauge?: string; legs: Leg[] } {
  const { mesh, sphere } = prepared.problem;
  const { speeds, legTo } = sitesOf(prepared, wave, lengths);
  const corners = groupByKey(mesh.triangles, speeds.length);
  const [times, harms, steps] = [Infinity, 0, 0].map((value) => new Float64Array(speeds.length).fill(value));
  const before = new Int32Array(speeds.length).fill(-1);
  const { end: last } = prepared.case.spec.time;
  const waiting = Array.from({ length: BUCKETS + 1 }, (_, k) => (k === 0 ? [...wave.starts] : []));
  for (const v of wave.starts) times[v] = 0;
  function spreadFrom(v: number): void {
    for (const corner of corners.items.subarray(corners.start[v], corners.start[v + 1])) {
      for (const [end, edge] of [
        [next(corner), corner],
        [previous(corner), previous(corner)],
      ]) {
        const to = mesh.triangles[end];
        const time = times[v] + lengths[edge] / speeds[to];
        if (!(time < times[to] && time <= last)) continue;
        [times[to], before[to], steps[to]] = [time, v, lengths[edge]];
        harms[to] = harms[v] + harmOf(legTo(to, lengths[edge]));
        waiting[Math.floor((BUCKETS * time) / last)].push(to);
      }
    }
  }
  for (const bucket of waiting) for (const v of bucket) spreadFrom(v);

  const { locate } = createLocator(mesh, sphere);
  const ends: { gauge?: string; vertex: number }[] = prepared.gauges.flatMap(({ name, at }) => {
    const found = locate(...at);
    const vertex = found ? mesh.triangles[3 * found.triangle + found.weights.indexOf(Math.max(...found.weights))] : 0;
    return found && before[vertex] >= 0 ? [{ gauge: name, vertex }] : [];
  });
  if (ends.length === 0) {
    const areas = vertexAreas(mesh, sphere);
    const reached = before
      .map((_, v) => v)
      .filter((v) => before[v] >= 0)
      .sort((a, b) => harms[a] - harms[b]);
    let left = AREA_SHARE * reached.reduce((sum, v) => sum + areas[v], 0);
    const vertex = reached.find((v) => {
      left -= areas[v];
      return left <= 0;
    });
    if (vertex === undefined) return { legs: [] };
    ends.push({ vertex });
  }
  const { gauge, vertex } = ends.reduce((worst, end) => (harms[end.vertex] > harms[worst.vertex] ? end : worst));
  const legs: Leg[] = [];
  for (let v = vertex; before[v] >= 0; v = before[v]) legs.push(legTo(v, steps[v]));
  return { gauge, legs };
}
