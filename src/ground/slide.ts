// A mass that keeps its shape and slides on the bed: Durán, Dutykh and Mitsotakis (2018), section 6.1, with a second
// horizontal dimension and a part above water. Masses and forces are over the density of water.
//
//     (γ volume + addedMass submerged) dV/dt = pull − (friction · normal force + damping + drag) V / |V|
//
// |V| is the speed along the bed. The slide does not feel the waves, so its whole path is known before the first step.
import { add, dot, length, scale, subtract, type Vector } from "../operators/vector.ts";

export interface SlideMaterial {
  /** γ: the slide's density over the water's. */
  relativeDensity: number;
  /** Coulomb's coefficient. */
  friction: number;
  addedMass: number;
  drag: number;
  /** Further forces of volume · (linear |V| + quadratic |V|²), in 1/s and 1/m. */
  damping: { linear: number; quadratic: number };
}

/** How the slide lies on the bed b. These are integrals over its thickness, with r² = 1 + |∇b|². */
export interface Bearing {
  /** [m³] */
  volume: number;
  submerged: number;
  /** The weight in water, times −∇b / r and times 1 / r [m⁴/s²]. */
  pull: Vector;
  load: number;
  /** Along the heading: the bed's curvature, positive in a hollow, and the submerged area that faces the flow [m²]. */
  curvature: number;
  front: number;
  /** The mean of ∇b. */
  slope: Vector;
}

/** At times k · step from 0. The acceleration is constant in each step, and after the last the slide keeps its velocity. */
export interface SlidePath {
  step: number;
  /** The horizontal displacement [m] and its rate. */
  shifts: Vector[];
  velocities: Vector[];
  /** Along the bed. */
  speeds: number[];
}

const ZERO = { x: 0, y: 0 };

/** The horizontal part of V: along the slope, it is shorter by the slope's cosine. */
function horizontal(V: Vector, slope: Vector): Vector {
  const r = Math.hypot(1, length(slope));
  return subtract(V, scale(dot(V, slope) / (r * (r + 1)), slope));
}

/** V after a step of the implicit midpoint rule. A slide that would turn back within the step stops at its end. */
function accelerated(V: Vector, bearing: Bearing, material: SlideMaterial, step: number): Vector {
  const { relativeDensity, friction, addedMass, drag, damping } = material;
  const { volume, submerged, pull, load, curvature, front } = bearing;
  const impulse = (0.5 * step) / (relativeDensity * volume + addedMass * submerged);
  const free = add(V, scale(impulse, pull));
  const normalForce = Math.max(0, load + relativeDensity * curvature * dot(free, free));
  const left = length(free) - impulse * friction * normalForce;
  if (!(left > 0)) return ZERO;
  const linear = 1 + impulse * volume * damping.linear;
  const quadratic = impulse * (volume * damping.quadratic + 0.5 * drag * front);
  const midSpeed = (2 * left) / (linear + Math.sqrt(linear * linear + 4 * quadratic * left));
  const next = subtract(scale((2 * midSpeed) / length(free), free), V);
  return dot(next, V) < 0 ? ZERO : next;
}

/** From rest, until `end` or until friction holds the slide for good. A heading is a unit vector, or zero at rest. */
export function slidePath(
  material: SlideMaterial,
  bearingAt: (shift: Vector, heading: Vector) => Bearing,
  step: number,
  end: number,
): SlidePath {
  const path = { step, shifts: [ZERO], velocities: [ZERO], speeds: [0] };
  let V = ZERO;
  for (let k = 0; k * step < end; k++) {
    const [shift, velocity, speed] = [path.shifts[k], path.velocities[k], path.speeds[k]];
    const coasted = add(shift, scale(step / 2, velocity));
    const bearing = bearingAt(coasted, speed > 0 ? scale(1 / speed, V) : ZERO);
    V = accelerated(V, bearing, material, step);
    if (speed === 0 && length(V) === 0) break;
    const next = horizontal(V, bearing.slope);
    path.shifts.push(add(coasted, scale(step / 2, next)));
    path.velocities.push(next);
    path.speeds.push(length(V));
  }
  return path;
}
