// The turning of a flow on a sphere, or on a plane that spins.
import { RADIANS_PER_DEGREE, type Sphere } from "../mesh/metric.ts";
import type { Vector } from "../operators/vector.ts";
import { depthOf, type Water } from "../physics/water.ts";
import type { Geometry } from "../step/geometry.ts";
import { NOWHERE, type Term, type TermMaker } from "../step/term.ts";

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

/** In one step the flow turns by at most so many radians. Methods of second order let it grow as the fourth power of that. */
const MOST_TURN = 0.1;

/** On a plane, from the Coriolis parameter [1/s] at each place. */
export const coriolisTerm =
  (parameter: (at: Vector) => number): TermMaker =>
  (_, { placeOf }) => ({
    name: "coriolis",
    support: NOWHERE,
    at: ({ waterAt, delay }) => ({
      force: (i) => turningForce({ coriolis: parameter(placeOf(i, delay)), curvature: 0 }, waterAt(i)),
      rate: (i) => Math.abs(parameter(placeOf(i, delay))) / MOST_TURN,
    }),
  });

export function rotationTerm(geometry: Geometry, sphere: Sphere): Term {
  const turning = geometry.tabulate("turning", ({ y }) => turningAt(sphere, y));
  return {
    name: "rotation",
    support: NOWHERE,
    at: ({ waterAt }) => ({ force: (i) => turningForce(turning(i), waterAt(i)) }),
  };
}
