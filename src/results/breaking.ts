// Whether, where and how much waves broke, and whether the mesh let them.
import type { BreakingRecord } from "../breaking/record.ts";
import { rangeOf, rounded } from "../case/case.ts";
import { formatPlace } from "../mesh/geometry.ts";
import type { Point } from "../mesh/mesh.ts";
import type { Problem } from "../solver/problem.ts";
import type { Fields, Maxima } from "../solver/simulation.ts";

/** On a moving mesh, places are those of the nodes at the start. With a focus, only its water counts. */
export interface BreakingSummary {
  /** The type of `breaking` in use. */
  closure: string;
  broke: boolean;
  /** Where waves broke at some time [m²]; and where they were breaking, as a mean over the run [m²]. */
  area: number;
  meanArea: number;
  /** If waves broke: the bounds of that area; the first breaker [s]; the place with the most seconds of breaking. */
  bounds?: { x: [number, number]; y: [number, number] };
  first?: { time: number; at: Point };
  longest?: { seconds: number; at: Point };
  /** The greatest still-water depth [m] in which they broke. It is negative if they did so only on land. */
  deepest?: { depth: number; at: Point };
}

const bestOf = (vertices: number[], score: (vertex: number) => number): number =>
  vertices.reduce((best, vertex) => (score(vertex) > score(best) ? vertex : best));
const sumOver = (vertices: number[], value: (vertex: number) => number): number =>
  vertices.reduce((sum, vertex) => sum + value(vertex), 0);

function verticesWhere({ length }: Float64Array, test: (vertex: number) => boolean): number[] {
  const found: number[] = [];
  for (let vertex = 0; vertex < length; vertex++) if (test(vertex)) found.push(vertex);
  return found;
}

export function summariseBreaking(
  { mesh, bed, seaLevel, breaking }: Problem,
  { duration, onset }: BreakingRecord,
  { area }: Fields,
  time: number,
): BreakingSummary {
  const closure = breaking?.type ?? "none";
  const broken = verticesWhere(duration, (vertex) => duration[vertex] > 0);
  if (broken.length === 0) return { closure, broke: false, area: 0, meanArea: 0 };
  const placeOf = (vertex: number): Point => [mesh.x[vertex], mesh.y[vertex]];
  const boundsOf = (axis: Float64Array) => rangeOf(Float64Array.from(broken, (vertex) => axis[vertex]));
  const first = bestOf(broken, (vertex) => -onset[vertex]);
  const longest = bestOf(broken, (vertex) => duration[vertex]);
  const deepest = bestOf(broken, (vertex) => -bed[vertex]);
  return {
    closure,
    broke: true,
    area: sumOver(broken, (vertex) => area[vertex]),
    meanArea: sumOver(broken, (vertex) => area[vertex] * duration[vertex]) / time,
    bounds: { x: boundsOf(mesh.x), y: boundsOf(mesh.y) },
    first: { time: onset[first], at: placeOf(first) },
    longest: { seconds: duration[longest], at: placeOf(longest) },
    deepest: { depth: seaLevel - bed[deepest], at: placeOf(deepest) },
  };
}

/** For the terminal and the report. */
export function describeBreaking({ area, first, deepest, longest }: BreakingSummary): string {
  if (!first || !deepest || !longest) return "No wave broke.";
  const place = ({ at }: { at: Point }): string => formatPlace(...at, 7);
  const depth = deepest.depth > 0 ? `in still-water depths up to ${rounded(deepest.depth, 3)} m` : "all of it on land";
  return (
    `Waves broke over ${rounded(area, 3)} m², ${depth}: first at t = ${rounded(first.time, 3)} s at ${place(first)}, ` +
    `and longest, for ${rounded(longest.seconds, 3)} s, at ${place(longest)}.`
  );
}

/** Waves are limited by the depth between these heights over the depth at their trough. Beyond them is the swash. */
const DEPTH_LIMITED = { from: 0.5, to: 3 };
/** Of those, the ones with this share of the greatest height are at the edge of the surf zone. */
const HIGHEST = 0.7;
/**
 * In wave heights. On longer edges than `from`, numerical dissipation takes the crest before it can break. From `to` on,
 * only a long wave can arrive, and the scheme captures its bore as in shallow water.
 */
const COARSE = { from: 1, to: 10 };

/** A warning, if most of the highest depth-limited waves meet a mesh that is too coarse for their fronts. */
export function tooCoarseToBreak({ mesh }: Problem, { edge }: BreakingRecord, { eta, minEta, bed }: Maxima): string[] {
  const heightAt = (vertex: number): number => eta[vertex] - minEta[vertex];
  const isWithin = (value: number, { from, to }: typeof COARSE): boolean => value > from && value < to;
  const limited = verticesWhere(
    edge,
    (vertex) => edge[vertex] > 0 && isWithin(heightAt(vertex) / (minEta[vertex] - bed[vertex]), DEPTH_LIMITED),
  );
  if (limited.length === 0) return [];
  const greatest = heightAt(bestOf(limited, heightAt));
  const highest = limited.filter((vertex) => heightAt(vertex) > HIGHEST * greatest);
  const coarse = highest.filter((vertex) => isWithin(edge[vertex] / heightAt(vertex), COARSE));
  const areaOf = (vertices: number[]): number => sumOver(vertices, (vertex) => edge[vertex] ** 2);
  if (2 * areaOf(coarse) <= areaOf(highest)) return [];
  const worst = bestOf(coarse, heightAt);
  const [height, size] = [heightAt(worst), edge[worst]].map((metres) => rounded(metres, 2));
  return [
    `The mesh is too coarse for waves to break as they should. At ${formatPlace(mesh.x[worst], mesh.y[worst], 7)} they are ` +
      `${height} m high, near the limit for the depth, and the edges are ${size} m long. Numerical dissipation then takes ` +
      `the place of breaking. Refine the mesh there to edges of ${rounded(heightAt(worst) / 2, 2)} m, half the wave height.`,
  ];
}
