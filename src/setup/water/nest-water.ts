// The large run's water, carried to the nodes of a fine run whose bed and shore are not quite the same.
import type { NestPoints, NestWater } from "../../io/nest-file.ts";
import { emptyRecord, type SideRecord } from "../../physics/boundary.ts";
import type { Problem } from "../../solver/problem.ts";
import type { Foot, Layout } from "./nest-layout.ts";

/** Where the beds differ, neither the speed, nor the depth on land, becomes more than this many times the large run's. */
const MOST_GAIN = 2;

export interface Parent extends Layout {
  points: NestPoints;
  times: Float64Array;
  water: NestWater;
}

/** Points of the nest, with their weights. */
type Blend = [point: number, weight: number][];

export const isSeaPoint = ({ firstLevel }: NestPoints, point: number): boolean => !Number.isNaN(firstLevel[point]);

/** Neither weight is zero, so that one point can stand for the other when that is dry. */
export const neighboursOf = ({ point, share }: Foot): Blend => [
  [point, 1 - share + 1e-12],
  [point + 1, share + 1e-12],
];

export function meanOver(blend: Blend, value: (point: number) => number): number {
  let [sum, total] = [0, 0];
  for (const [point, weight] of blend) {
    sum += weight * value(point);
    total += weight;
  }
  return sum / total;
}

/** The points that start wet, from the nearest to a vertex. */
export function seaPointsFrom({ points, seenFrom }: Parent, vertex: number): { point: number; distance: number }[] {
  const { x, y } = seenFrom(vertex);
  return Array.from(x, (_, point) => ({ point, distance: Math.hypot(x[point], y[point]) }))
    .filter(({ point }) => isSeaPoint(points, point))
    .sort((a, b) => a.distance - b.distance);
}

/** Land that starts dry below the large run's water lies behind a dike which that run lacks. */
export const liesBelow = ({ bed, seaLevel }: Problem, vertex: number, points: NestPoints, point: number): boolean =>
  points.firstLevel[point] - points.seaLevel > bed[vertex] - seaLevel;

/** Gives a function that chooses the points which serve a vertex, from those that are wet at the time. */
function sourcesOf(problem: Problem, parent: Parent, vertex: number, foot: Foot) {
  const { bed, initial } = problem;
  const { points } = parent;
  const beside = foot.isNear ? neighboursOf(foot) : [];
  if (initial.eta[vertex] <= bed[vertex]) {
    const ashore = beside.filter(([point]) => !liesBelow(problem, vertex, points, point));
    return (isWet: (point: number) => boolean): Blend => ashore.filter(([point]) => isWet(point));
  }
  // The sea follows the sea, and not a film on the large run's shore.
  const atSea = beside.filter(([point]) => isSeaPoint(points, point));
  let farther: number[] | undefined;
  return (isWet: (point: number) => boolean): Blend => {
    const wet = atSea.filter(([point]) => isWet(point));
    if (wet.length > 0) return wet;
    farther ??= seaPointsFrom(parent, vertex).map(({ point }) => point);
    const nearest = farther.find(isWet);
    return nearest === undefined ? [] : [[nearest, 1]];
  };
}

/** It keeps the level above sea level, and the discharge. */
export function recordOfNest(problem: Problem, parent: Parent, vertices: Int32Array, feet: Foot[]): SideRecord {
  const { points, times, water, turns } = parent;
  const record = emptyRecord(vertices, times);
  vertices.forEach((vertex, column) => {
    const choose = sourcesOf(problem, parent, vertex, feet[column]);
    const isLand = problem.initial.eta[vertex] <= problem.bed[vertex];
    const turn = turns[feet[column].point];
    const [cos, sin] = [Math.cos(turn), Math.sin(turn)];
    for (let row = 0; row < times.length; row++) {
      const first = row * points.x.length;
      const blend = choose((point) => !Number.isNaN(water.eta[first + point]));
      if (blend.length === 0) continue;
      const mean = (values: Float64Array, start = first) => meanOver(blend, (point) => values[start + point]);
      const depth = mean(water.depth);
      // The ground is taken to have moved alike in both runs.
      const ownDepth = depth + (mean(points.firstBed, 0) - points.seaLevel) - (problem.bed[vertex] - problem.seaLevel);
      const excess = isLand ? Math.max(0, ownDepth - MOST_GAIN * depth) : 0;
      const gain = depth / Math.max(ownDepth - excess, depth / MOST_GAIN);
      const [u, v, entry] = [gain * mean(water.u), gain * mean(water.v), row * vertices.length + column];
      record.eta[entry] = meanOver(blend, (point) => water.eta[first + point] - points.seaLevel) - excess;
      record.u[entry] = cos * u - sin * v;
      record.v[entry] = sin * u + cos * v;
    }
  });
  return record;
}
