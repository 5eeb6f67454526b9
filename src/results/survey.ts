// A run against the heights of a field survey.

import { next } from "../mesh/halfedges.ts";
import type { Point } from "../mesh/mesh.ts";
import { metricOf } from "../mesh/metric.ts";
import { intoMeshRange } from "../mesh/sphere.ts";
import type { Problem } from "../solver/problem.ts";
import type { Maxima } from "../solver/simulation.ts";

export interface Mark {
  at: Point;
  /** Above sea level [m]. */
  height: number;
}

export interface MatchedMark extends Mark {
  /** The highest level above sea level [m] at the vertex that stands for the mark, and how far away that is [m]. */
  computed: number;
  distance: number;
}

/**
 * Water leaves marks on land, and at its own edge. So each mark takes the highest level at the nearest vertex that got wet,
 * and that either started dry or has a neighbour that stayed dry. No mark is left out, however far away that is.
 */
export function matchMarks(problem: Problem, { eta }: Pick<Maxima, "eta">, marks: Mark[]): MatchedMark[] {
  const { mesh, sphere, initial, bed, seaLevel } = problem;
  const isAshore = Uint8Array.from(bed, (ground, vertex) => Number(initial.eta[vertex] <= ground));
  mesh.triangles.forEach((vertex, corner) => {
    const other = mesh.triangles[next(corner)];
    if (Number.isNaN(eta[vertex] + eta[other])) isAshore[vertex] = isAshore[other] = 1;
  });
  const candidates = [...eta.keys()].filter((vertex) => isAshore[vertex] && !Number.isNaN(eta[vertex]));
  const [{ east, north }, inRange] = [metricOf(sphere), intoMeshRange(mesh, sphere)];

  return marks.map((mark) => {
    const [x, y] = [inRange(mark.at[0]), mark.at[1]];
    const eastward = east(y);
    let [computed, least] = [Number.NaN, Infinity];
    for (const vertex of candidates) {
      const square = ((mesh.x[vertex] - x) * eastward) ** 2 + ((mesh.y[vertex] - y) * north) ** 2;
      if (square < least) [computed, least] = [eta[vertex] - seaLevel, square];
    }
    return { ...mark, computed, distance: Math.sqrt(least) };
  });
}

/**
 * The geometric mean K of measured over computed height, and its geometric standard deviation κ.
 * Aida (1978), J. Phys. Earth 26, 57-73. Both are NaN unless every height is above 0.
 */
export function aidaNumbers(marks: Pick<MatchedMark, "height" | "computed">[]): { K: number; kappa: number } {
  const logs = marks.map(({ height, computed }) =>
    height > 0 && computed > 0 ? Math.log(height / computed) : Number.NaN,
  );
  const meanOf = (values: number[]): number => values.reduce((sum, value) => sum + value, 0) / values.length;
  const mean = meanOf(logs);
  return { K: Math.exp(mean), kappa: Math.exp(Math.sqrt(meanOf(logs.map((log) => (log - mean) ** 2)))) };
}
