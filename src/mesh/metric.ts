import type { Point } from "./mesh.ts";

/** On a sphere, x and y are degrees east and north. */
export interface Sphere {
  /** [m] */
  radius: number;
  /** [rad/s] */
  rotation: number;
}

export const RADIANS_PER_DEGREE = Math.PI / 180;

/** Metres for each unit of x at a given y, and for each unit of y. `east` is in the kernel subset. */
export interface Metric {
  east(y: number): number;
  north: number;
  /** On a sphere: how fast the parallels lengthen northwards, as a share of their length [1/m]. */
  flare?(y: number): number;
}

export const plane: Metric = { east: () => 1, north: 1 };

export function metricOf(sphere?: Sphere): Metric {
  if (!sphere) return plane;
  const { radius } = sphere;
  const north = radius * RADIANS_PER_DEGREE;
  return {
    east: (y) => north * Math.cos(y * RADIANS_PER_DEGREE),
    north,
    flare: (y) => -Math.tan(y * RADIANS_PER_DEGREE) / radius,
  };
}

/** Between two places that are near each other. */
export function metresBetween([x, y]: Point, [toX, toY]: Point, sphere?: Sphere): number {
  const { east, north } = metricOf(sphere);
  return Math.hypot((toX - x) * east((y + toY) / 2), (toY - y) * north);
}
