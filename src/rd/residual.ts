// The residual of a triangle. Arpaia (2017), sections 1.6 and 2.11, in level and discharge.
import { accumulate, dot, length, scale, subtract, sumOf, type Vector } from "../operators/vector.ts";
import { TINY } from "../physics/flux.ts";
import { depthOf, dischargeOf, velocityOf, type Water } from "../physics/water.ts";

/** An amount of volume and of momentum over density, or a rate of them. */
export interface Amount extends Vector {
  volume: number;
}

export const plus = (a: Amount, b: Amount): Amount => ({ volume: a.volume + b.volume, x: a.x + b.x, y: a.y + b.y });
export const minus = (a: Amount, b: Amount): Amount => ({ volume: a.volume - b.volume, x: a.x - b.x, y: a.y - b.y });
export const times = (factor: number, a: Amount): Amount => ({ volume: factor * a.volume, ...scale(factor, a) });
export const total = ([a, b, c]: Amount[]): Amount => plus(plus(a, b), c);

/** A node at one time level. `source` is per unit area, and includes friction. */
export interface Corner extends Water {
  celerity: number;
  source: Amount;
}

export interface Triangle {
  area: number;
  longestEdge: number;
  /** Opposite each corner, inwards, as long as the edge. */
  normals: Vector[];
  /** The same for the flow through the edges: on a sphere their northward part follows each corner's parallel. */
  flowNormals: Vector[];
  /** The velocity of the centroid, and the rate [m²/s] at which the dual face from corner k to the next sweeps area. */
  velocity: Vector;
  sweeps: number[];
  /** The rates of those faces' stretches: see `Motion`. */
  stretches: number[];
}

export const unknownsOf = (water: Water): Amount => ({ volume: water.eta, ...dischargeOf(water) });
export const next = (k: number): number => (k + 1) % 3;
export const previous = (k: number): number => (k + 2) % 3;

/** From what passes from each corner to the next: what each corner loses. */
export function lossesOf(passing: Amount[]): Amount[] {
  return passing.map((each, k) => minus(each, passing[previous(k)]));
}

/** Each corner's part of the volume that leaves the triangle, ½ q·n. */
export function outflowsOf({ flowNormals }: Triangle, corners: Corner[]): number[] {
  return corners.map((corner, k) => 0.5 * dot(dischargeOf(corner), flowNormals[k]));
}

/** The triangle's area times ∇η, from levels at its corners. */
export function slopeOf({ normals }: Triangle, levels: number[]): Vector {
  const slope = scale(0.5 * (levels[1] - levels[0]), normals[1]);
  accumulate(slope, 0.5 * (levels[2] - levels[0]), normals[2]);
  return slope;
}

/** As much of the water's velocity as the triangle keeps up with. */
function followedVelocity({ velocity }: Triangle, water: Vector): Vector {
  return scale(Math.max(0, Math.min(1, dot(velocity, water) * (1 / (dot(water, water) + TINY)))), water);
}

/** What a wet triangle contributes at one time level. */
export interface LevelTerms {
  /** The integral of the steady equations over the triangle. */
  fluctuation: Amount;
  /** Lax-Friedrichs dissipation. It acts on the level and not the depth, so it vanishes at rest over any bed. */
  dissipations: Amount[];
  /** What it acts on: how far each corner's unknowns are from their mean. */
  departures: Amount[];
  /** For each corner, the part of the fluctuation's volume that is no exchange among the corners. */
  unshared: number[];
  /** What each corner takes beyond a third of the pressure, for it to be shared by depth. */
  byDepth: Amount[];
}

export function levelTerms(triangle: Triangle, corners: Corner[], g: number): LevelTerms {
  const { area, sweeps, stretches } = triangle;
  const unknowns = corners.map(unknownsOf);
  const outflows = outflowsOf(triangle, corners);
  const meanDepth = sumOf(corners.map(depthOf)) / 3;
  const slope = slopeOf(
    triangle,
    corners.map(({ eta }) => eta),
  );
  const momentum = scale(g * meanDepth, slope);
  const byDepth = corners.map((corner) => ({ volume: 0, ...scale((g / 3) * (depthOf(corner) - meanDepth), slope) }));
  for (let k = 0; k < 3; k++) accumulate(momentum, outflows[k], velocityOf(corners[k]));

  // −σ·∇w over the triangle, by the dual faces inside it.
  const rises = unknowns.map((w, k) => minus(unknowns[next(k)], w));
  const swept = rises.map((rise, k) => times(sweeps[k], rise));
  const sources = corners.map(({ source }) => times(area / 3, source));
  const fluctuation = minus({ volume: sumOf(outflows), ...momentum }, plus(total(swept), total(sources)));

  const speeds = corners.map((corner) => length(subtract(velocityOf(corner), triangle.velocity)) + corner.celerity);
  const alpha = 0.5 * triangle.longestEdge * Math.max(...speeds);
  // Water that the nodes follow is at rest for them, and the bed must not show in the rise of its discharge.
  const climbs = corners.map((corner, k) => corners[next(k)].bed - corner.bed);
  const followed = followedVelocity(triangle, scale(1 / (3 * meanDepth), total(unknowns)));
  const felt = rises.map((rise, k) => plus(rise, { volume: 0, ...scale(climbs[k], followed) }));
  const [dissipations, departures] = [alpha, 1].map((rate) => lossesOf(felt.map((rise) => times(-rate / 3, rise))));

  // The water that the moving faces pass on is that of their midpoints.
  const passed = corners.map(
    (corner, k) => -0.5 * sweeps[k] * (depthOf(corner) + depthOf(corners[next(k)])) - stretches[k] * climbs[k],
  );
  const unshared = outflows.map((outflow, k) => {
    const bySweep = 0.5 * (swept[k].volume + swept[previous(k)].volume) + passed[k] - passed[previous(k)];
    return outflow - sources[k].volume - bySweep;
  });
  return { fluctuation, dissipations, departures, unshared, byDepth };
}
