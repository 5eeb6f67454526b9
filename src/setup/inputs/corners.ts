// The corners of a shape, with longitudes in one continuous range.
import { rangeOf } from "../../case/case.ts";
import { InputError } from "../../errors.ts";
import type { Point } from "../../mesh/mesh.ts";
import type { Sphere } from "../../mesh/metric.ts";
import { checkDegrees, longitudeNear } from "../../mesh/sphere.ts";

export type Rectangle = Record<"x" | "y", readonly [number, number]>;

/** On the sphere, [170, -170] and [350, 10] cross the seam of their range. */
function eastward([west, east]: Rectangle["x"], sphere?: Sphere): Rectangle["x"] {
  const crossesSeam = (west > 0 && east < 0) || (west > 180 && east < 180);
  const end = sphere && crossesSeam ? east + 360 : east;
  if (west < end) return [west, end];
  throw new InputError(`The rectangle's x runs from ${west} to ${east}. Give two numbers, the smaller first.`);
}

/** On the sphere each side takes the shorter way round. */
function unwrapped(points: readonly Point[], sphere?: Sphere): readonly Point[] {
  if (!sphere) return points;
  let last = points[0][0];
  return points.map(([x, y]) => {
    last = longitudeNear(x, last);
    return [last, y];
  });
}

/**
 * The corners of a polygon, or of a rectangle from the south-west by the south-east.
 * On the sphere their longitudes are continuous, and near `centre` if that is given.
 */
export function cornersOf(shape: Rectangle | readonly Point[], sphere?: Sphere, centre?: number): readonly Point[] {
  let corners: readonly Point[];
  if ("x" in shape) {
    const [[west, east], [south, north]] = [eastward(shape.x, sphere), shape.y];
    corners = [
      [west, south],
      [east, south],
      [east, north],
      [west, north],
    ];
  } else corners = unwrapped(shape, sphere);
  if (!sphere) return corners;
  const positions = positionsOf(corners);
  checkDegrees(positions);
  const [west, east] = rangeOf(positions.x);
  const turns = Math.round(((centre ?? (west + east) / 2) - (west + east) / 2) / 360);
  return corners.map(([x, y]) => [x + 360 * turns, y]);
}

export const positionsOf = (points: readonly Point[]) => ({
  x: Float64Array.from(points, ([x]) => x),
  y: Float64Array.from(points, ([, y]) => y),
});
