// The sphere or the plane on which a case lies.
import { rounded } from "../../case/case.ts";
import type { CaseSpec } from "../../case/schema.ts";
import { DEGREES, PLANE } from "../../io/crs.ts";
import type { Extent } from "../../io/grid.ts";
import type { Sphere } from "../../mesh/metric.ts";
export function sphereOf({ coordinates }: Pick<CaseSpec, "coordinates">): Sphere | undefined {
  return coordinates?.type === "sphere" ? { radius: coordinates.radius, rotation: coordinates.rotation } : undefined;
}

/** The reference system of the case's positions. */
export const crsOf = ({ coordinates }: Pick<CaseSpec, "coordinates">): string =>
  coordinates?.type === "sphere" ? DEGREES : (coordinates?.crs ?? PLANE);

export const describeExtent = ({ x, y }: Extent): string =>
  `x from ${rounded(x[0], 9)} to ${rounded(x[1], 9)} and y from ${rounded(y[0], 9)} to ${rounded(y[1], 9)}`;
