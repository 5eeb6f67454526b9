// What the maxima say of the coast: how much land was flooded, and how high the water stood at its limit.
import type { Mesh } from "../mesh/mesh.ts";
import { metricOf } from "../mesh/metric.ts";
import { vertexAreas } from "../mesh/quality.ts";
import type { Problem } from "../solver/problem.ts";
import type { Maxima } from "../solver/simulation.ts";
import { traceBorders } from "./hazard-borders.ts";

export interface ShorePoint {
  x: number;
  y: number;
  /** The wet vertex whose level reaches to this point. */
  vertex: number;
}

export interface RunupPoint extends ShorePoint {
  /** Along its line [m]. */
  distance: number;
  /** Above sea level [m]. NaN where no wave arrived. */
  height: number;
}

export interface Hazard {
  /** Of the land that was dry at the start and got wet [m²]. */
  floodedArea: number;
  /** The limit of flooding, as lines with the water on their left, the longest first. */
  runup: RunupPoint[][];
}

/** A side of this name is a shore, although it is a wall. */
const COAST = "coast";

/** Pairs of vertices, with the mesh on the left. */
export function coastEdges({ boundary: { edges, sides, names } }: Mesh): Int32Array {
  const side = names.indexOf(COAST);
  return edges.filter((_, k) => sides[k >> 1] === side);
}

/** The level at each vertex before anything moved, NaN where it was dry. */
export const firstLevel = ({ initial, bed }: Problem, floodDepth: number): Float64Array =>
  initial.eta.map((level, i) => (level - bed[i] > floodDepth ? level : Number.NaN));

/** Where the water ends. From the last wet vertex its level runs on flat, to meet the bed or else the next vertex. */
export function shorelines(mesh: Mesh, level: Float64Array, bed: Float64Array): ShorePoint[][] {
  const { x, y } = mesh;
  const isWet = new Uint8Array(level.length).map((_, i) => Number(!Number.isNaN(level[i])));
  return traceBorders(mesh, isWet, coastEdges(mesh)).map((border) =>
    border.map(([wet, dry]) => {
      const share = bed[dry] > level[wet] ? Math.max(0, level[wet] - bed[wet]) / (bed[dry] - bed[wet]) : 1;
      return { x: x[wet] + share * (x[dry] - x[wet]), y: y[wet] + share * (y[dry] - y[wet]), vertex: wet };
    }),
  );
}

export function measureHazard(problem: Problem, maxima: Maxima, floodDepth: number): Hazard {
  const { mesh, sphere, seaLevel } = problem;
  const first = firstLevel(problem, floodDepth);
  const isFlooded = (i: number) => Number.isNaN(first[i]) && !Number.isNaN(maxima.eta[i]);
  const floodedArea = vertexAreas(mesh, sphere).reduce((sum, area, i) => (isFlooded(i) ? sum + area : sum), 0);

  const { east, north } = metricOf(sphere);
  function withHeights(line: ShorePoint[]): RunupPoint[] {
    let distance = 0;
    return line.map(({ x, y, vertex }, k) => {
      const before = line[Math.max(0, k - 1)];
      distance += Math.hypot((x - before.x) * east((y + before.y) / 2), (y - before.y) * north);
      const isReached = isFlooded(vertex) || !Number.isNaN(maxima.arrival[vertex]);
      return { x, y, vertex, distance, height: isReached ? maxima.eta[vertex] - seaLevel : Number.NaN };
    });
  }
  const lengthOf = (line: RunupPoint[]) => line[line.length - 1].distance;
  const runup = shorelines(mesh, maxima.eta, maxima.bed)
    .map(withHeights)
    .filter((line) => line.some(({ height }) => !Number.isNaN(height)))
    .sort((a, b) => lengthOf(b) - lengthOf(a));
  return { floodedArea, runup };
}

export function highestOf(points: RunupPoint[]): RunupPoint | undefined {
  let highest: RunupPoint | undefined;
  for (const point of points) if (point.height > (highest?.height ?? -Infinity)) highest = point;
  return highest;
}
