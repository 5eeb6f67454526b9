// The turning of a flow on a sphere.
import { RADIANS_PER_DEGREE, type Sphere } from "../mesh/metric.ts";
import { depthOf, type Water } from "../physics/water.ts";
import type { Geometry } from "../step/geometry.ts";
import { NOWHERE, type Term } from "../step/term.ts";

/** At a latitude [degrees]: the Coriolis parameter [1/s], and the curvature of the parallel, tan φ / R [1/m]. */
function turningAt({ radius, rotation }: Sphere, latitude: number): { coriolis: number; curvature: number } {
  const angle = latitude * RADIANS_PER_DEGREE;
  return { coriolis: 2 * rotation * Math.sin(angle), curvature: Math.tan(angle) / radius };
}

/** The force that turns a flow whose components point east and north: (f + u tan φ / R) (h v, −h u). */
function turningForce({ coriolis, curvature }: ReturnType<typeof turningAt>, water: Water): { x: number; y: number } {
  const rate = (coriolis + water.u * curvature) * depthOf(water);
  return { x: rate * water.v, y: -rate * water.u };
}

export function rotationTerm(geometry: Geometry, sphere: Sphere): Term {
  const turning = geometry.tabulate("turning", ({ y }) => turningAt(sphere, y));
  return {
    name: "rotation",
    support: NOWHERE,
    at: ({ waterAt }) => ({ force: (i) => turningForce(turning(i), waterAt(i)) }),
  };
}
