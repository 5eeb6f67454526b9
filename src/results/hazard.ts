// What the maxima say of the coast: how much land was flooded, and how high the water stood at its limit.
// Run-up has one definition, here and on transects: the height above sea level at which the highest level meets the ground.
import { areBelow, traceBorders } from "../mesh/borders.ts";
import { LAND } from "../mesh/carve.ts";
import type { Mesh } from "../mesh/mesh.ts";
import { metricOf } from "../mesh/metric.ts";
import type { Problem } from "../solver/problem.ts";
import type { Maxima } from "../solver/simulation.ts";
import { areaOf, createFlood, type Flood, reachAlong } from "./flood.ts";

export interface ShorePoint {
  x: number;
  y: number;
  /** The wet vertex whose level reaches to this point. */
  vertex: number;
}

export interface RunupPoint extends ShorePoint {
  /** Along its line [m]. */
  distance: number;
  /** Above sea level [m]. NaN where no wave arrived, and in a pit. */
  height: number;
}

export interface Hazard {
  /** Of the land that was dry at the start and got wet [m²]. */
  floodedArea: number;
  /** The limit of flooding, as lines with the water on their left, the longest first. */
  runup: RunupPoint[][];
}

/** The walls that stand for a shore or for high ground: pairs of vertices, with the mesh on the left. */
export function coastEdges({ boundary: { edges, sides, names } }: Mesh): Int32Array {
  const side = names.indexOf(LAND);
  return edges.filter((_, k) => sides[k >> 1] === side);
}

/** The level at each vertex before anything moved, NaN where it was dry. */
export function firstLevel({ initial: { eta }, bed }: Problem, floodDepth: number): Float64Array {
  const level = new Float64Array(eta.length);
  for (let i = 0; i < eta.length; i++) level[i] = eta[i] - bed[i] > floodDepth ? eta[i] : Number.NaN;
  return level;
}

/** Where the water ends, from a level that is NaN at dry vertices. */
export function shorelines(mesh: Mesh, level: Float64Array, bed: Float64Array): ShorePoint[][] {
  const { x, y } = mesh;
  const isWet = areBelow(level, Infinity);
  return traceBorders(mesh, isWet, coastEdges(mesh)).map((border) =>
    border.map(([wet, dry]) => {
      const reach = wet === dry ? 0 : reachAlong(level, bed, wet, dry);
      return { x: x[wet] + reach * (x[dry] - x[wet]), y: y[wet] + reach * (y[dry] - y[wet]), vertex: wet };
    }),
  );
}

/**
 * Water that stayed below this level has run down into a pit, and not up. It is sea level, unless all the first water was
 * lower than that.
 */
export function lowestRunup({ initial, bed, seaLevel }: Problem): number {
  let highest = -Infinity;
  for (let i = 0; i < bed.length; i++) if (initial.eta[i] > bed[i]) highest = Math.max(highest, initial.eta[i]);
  return Math.min(seaLevel, highest);
}

/** The part of a mesh in which the maxima are known, on the same vertices. */
export function meshInFocus({ mesh, focus }: Problem): Mesh {
  if (!focus) return mesh;
  const { triangles, boundary } = mesh;
  const isKept = (vertices: Int32Array, size: number, item: number): boolean =>
    vertices.subarray(size * item, size * (item + 1)).every((vertex) => focus[vertex]);
  return {
    ...mesh,
    triangles: triangles.filter((vertex, k) => focus[vertex] && isKept(triangles, 3, Math.floor(k / 3))),
    boundary: {
      ...boundary,
      edges: boundary.edges.filter((_, k) => isKept(boundary.edges, 2, k >> 1)),
      sides: boundary.sides.filter((_, k) => isKept(boundary.edges, 2, k)),
    },
  };
}

/** The land that was dry at the start and got wet, within any focus. */
export const floodOf = (problem: Problem, maxima: Maxima, floodDepth: number): Flood =>
  createFlood({ ...problem, mesh: meshInFocus(problem) }, maxima, firstLevel(problem, floodDepth));

export function measureHazard(problem: Problem, maxima: Maxima, floodDepth: number): Hazard {
  const flood = floodOf(problem, maxima, floodDepth);
  const [{ mesh, isReached }, { sphere, seaLevel }] = [flood, problem];
  const lowest = lowestRunup(problem);
  const { east, north } = metricOf(sphere);
  function withHeights(line: ShorePoint[]): RunupPoint[] {
    let distance = 0;
    return line.map(({ x, y, vertex }, k) => {
      const before = line[Math.max(0, k - 1)];
      distance += Math.hypot((x - before.x) * east((y + before.y) / 2), (y - before.y) * north);
      const counts = isReached(vertex) && maxima.eta[vertex] >= lowest;
      return { x, y, vertex, distance, height: counts ? maxima.eta[vertex] - seaLevel : Number.NaN };
    });
  }
  const lengthOf = (line: RunupPoint[]) => line[line.length - 1].distance;
  const runup = shorelines(mesh, maxima.eta, maxima.bed)
    .map(withHeights)
    .filter((line) => line.some(({ height }) => !Number.isNaN(height)))
    .sort((a, b) => lengthOf(b) - lengthOf(a));
  return { floodedArea: areaOf(flood), runup };
}

/** The run-up that this share of the reached coast's length does not pass. Unlike the highest, it rests on many nodes. */
export function runupQuantile(runup: RunupPoint[][], share: number): number {
  const pieces = runup
    .flatMap((line) =>
      line.map(({ height }, k) => ({
        height,
        length: (line[k + 1] ?? line[k]).distance - (line[k - 1] ?? line[k]).distance,
      })),
    )
    .filter(({ height }) => !Number.isNaN(height))
    .sort((a, b) => a.height - b.height);
  let left = share * pieces.reduce((sum, { length }) => sum + length, 0);
  for (const { height, length } of pieces) {
    left -= length;
    if (left <= 0) return height;
  }
  return pieces.at(-1)?.height ?? Number.NaN;
}

export function highestOf(points: RunupPoint[]): RunupPoint | undefined {
  let highest: RunupPoint | undefined;
  for (const point of points) if (point.height > (highest?.height ?? -Infinity)) highest = point;
  return highest;
}
