// What the positions of a case mean.
import { DEGREES, PLANE, unitOfCrs } from "../io/crs.ts";
import type { Point } from "../mesh/mesh.ts";
import type { Sphere } from "../mesh/metric.ts";
import { longitudeNear } from "../mesh/sphere.ts";
import { faultAt, type Setup, within } from "./case.ts";
import type { CaseSpec } from "./schema.ts";

export function sphereOf({ coordinates }: Pick<CaseSpec, "coordinates">): Sphere | undefined {
  return coordinates?.type === "sphere" ? { radius: coordinates.radius, rotation: coordinates.rotation } : undefined;
}

/** The reference system of the case's positions. */
export const crsOf = ({ coordinates }: Pick<CaseSpec, "coordinates">): string =>
  coordinates?.type === "sphere" ? DEGREES : (coordinates?.crs ?? PLANE);

export async function checkCrs(setup: Setup): Promise<void> {
  const { coordinates } = setup.spec;
  const crs = coordinates?.type === "plane" ? coordinates.crs : undefined;
  const path = ["coordinates", "crs"];
  if (crs === undefined || (await within(setup, path, () => unitOfCrs(crs))) === "metres") return;
  throw faultAt(setup, path, 'A plane needs a projection in metres. For degrees, write "coordinates: sphere".');
}

/** From west to east. On the sphere, [170, -170] and [350, 10] cross the seam of their range. */
export function eastward([west, east]: readonly [number, number], sphere?: Sphere): [number, number] {
  const crossesSeam = (west > 0 && east < 0) || (west > 180 && east < 180);
  return [west, sphere && crossesSeam ? east + 360 : east];
}

/** On the sphere each side of a ring takes the shorter way round, starting near the longitude `start`. */
export function unwrapRing(points: readonly Point[], sphere?: Sphere, start = points[0][0]): readonly Point[] {
  if (!sphere) return points;
  let last = start;
  return points.map(([x, y]) => {
    last = longitudeNear(x, last);
    return [last, y];
  });
}
