import type { Point } from "../../mesh/mesh.ts";
import type { ExactSolution } from "./solution.ts";

export interface VortexParameters {
  /** Of the water far from the vortex [m]. */
  depth: number;
  /** Distance R from the centre at which the swirl is fastest [m]. */
  radius: number;
  /** Fastest swirl V [m/s], anticlockwise. */
  swirl: number;
  /** At t = 0. */
  centre: Point;
  /** The current that carries it [m/s]. */
  velocity: Point;
  /** Lengths in x and y after which the pattern repeats [m]. Ten radii keep its copies apart. */
  repeat: Point;
}

/**
 * A smooth vortex carried by a uniform current over a flat bed, with still water at level 0.
 * With E = exp((1 − r²/R²)/2), the swirl V E r/R is held by the slope of η = −V²E²/(2g).
 */
export function travellingVortex(parameters: VortexParameters, gravity: number): ExactSolution {
  const { depth, radius, swirl, centre, velocity, repeat } = parameters;
  const toNearestCopy = (distance: number, length: number) => distance - length * Math.round(distance / length);
  return {
    bed: () => -depth,
    at(x, y, t) {
      const dx = toNearestCopy(x - centre[0] - velocity[0] * t, repeat[0]) / radius;
      const dy = toNearestCopy(y - centre[1] - velocity[1] * t, repeat[1]) / radius;
      const speed = swirl * Math.exp((1 - dx * dx - dy * dy) / 2);
      return { eta: -(speed * speed) / (2 * gravity), u: velocity[0] - speed * dy, v: velocity[1] + speed * dx };
    },
  };
}
