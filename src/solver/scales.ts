// Thresholds, from the case's own sizes, so that a flume and an ocean share their defaults.
import type { Water } from "../physics/water.ts";
import type { Problem } from "./problem.ts";

export interface Thresholds {
  /** A thinner film keeps its water, and has no velocity. */
  dryDepth: number;
  /** Steps a second beyond which the run has blown up. */
  fastestRate: number;
  /** The fewest steps a second, so that a dry domain does not step over the start of its inflow. */
  slowestRate: number;
  /** The time [s] in which a long wave crosses the mesh, roughly. */
  crossing: number;
  floodDepth: number;
  arrival: number;
}

export function thresholdsOf(
  problem: Problem,
  area: Float64Array,
  { eta, u, v, bed }: Record<keyof Water, Float64Array>,
): Thresholds {
  let [deepest, lowest, highest, fastest, smallest, largest] = [0, Infinity, -Infinity, 0, Infinity, 0];
  for (let i = 0; i < area.length; i++) {
    deepest = Math.max(deepest, eta[i] - bed[i]);
    lowest = Math.min(lowest, bed[i]);
    highest = Math.max(highest, eta[i]);
    fastest = Math.max(fastest, u[i] * u[i] + v[i] * v[i]);
    smallest = Math.min(smallest, area[i]);
    largest = Math.max(largest, area[i]);
  }
  const spacing = Math.sqrt(smallest);
  // A case that starts dry has no depth to go by.
  const depth = deepest > 0 ? deepest : Math.min(highest - lowest || spacing, spacing);
  const plausibleSpeed = Math.sqrt(fastest) + Math.sqrt(problem.gravity * Math.max(highest - lowest, spacing));
  return {
    dryDepth: 1e-6 * depth,
    fastestRate: (1000 * plausibleSpeed) / spacing,
    slowestRate: 0.3 * Math.sqrt((problem.gravity * depth) / largest),
    crossing: Math.sqrt(area.reduce((sum, each) => sum + each) / (problem.gravity * depth)),
    floodDepth: problem.floodDepth ?? Math.min(1e-3 * depth, 0.05),
    arrival: problem.arrival ?? Math.min(1e-3 * depth, 0.01),
  };
}
