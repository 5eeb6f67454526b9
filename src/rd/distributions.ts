// How a triangle's residual is shared among its corners. Amounts here are in wave variables: see `toWaves`.
import { accumulate, add, dot, length, scale, subtract, sumOf, type Vector } from "../operators/vector.ts";
import { TINY } from "../physics/flux.ts";
import { type Amount, minus, plus, type Triangle, times, total } from "./residual.ts";

export type Shape = Pick<Triangle, "area" | "longestEdge" | "normals" | "velocity">;

/** The mean state of a triangle. */
export interface Mean {
  h: number;
  velocity: Vector;
  celerity: number;
}

/** (h, (q − u h)/c), in which the equations are symmetric. */
export function toWaves(amount: Amount, { velocity, celerity }: Mean): Amount {
  return { volume: amount.volume, ...scale(1 / celerity, subtract(amount, scale(amount.volume, velocity))) };
}

export function fromWaves({ volume, x, y }: Amount, { velocity, celerity }: Mean): Amount {
  return { volume, x: volume * velocity.x + celerity * x, y: volume * velocity.y + celerity * y };
}

/** The same total, shared only among the corners whose parts have its sign. */
function limitShares(parts: number[]): number[] {
  const whole = sumOf(parts);
  const kept = parts.map((part) => (whole > 0 ? Math.max(part, 0) : Math.min(part, 0)));
  const keptSum = sumOf(kept);
  const factor = Math.abs(keptSum) > TINY * TINY ? whole / keptSum : 0;
  return kept.map((part) => factor * part);
}

/** Makes a positive scheme sharp: each of the three waves along the flow is limited by itself. */
export function limited(shares: Amount[], { velocity, celerity }: Mean): Amount[] {
  const speed = length(velocity);
  const along = speed > 1e-12 * celerity ? scale(1 / speed, velocity) : { x: 1, y: 0 };
  const forwards = limitShares(shares.map((share) => 0.5 * (share.volume + dot(share, along))));
  const backwards = limitShares(shares.map((share) => 0.5 * (share.volume - dot(share, along))));
  const shear = limitShares(shares.map(({ x, y }) => y * along.x - x * along.y));
  return forwards.map((forward, k) => {
    const push = forward - backwards[k];
    return {
      volume: forward + backwards[k],
      x: push * along.x - shear[k] * along.y,
      y: push * along.y + shear[k] * along.x,
    };
  });
}

/** What gives K_j = ½ n_j·A, in units of half the longest edge times the celerity. A determinant is then near one at any scale. */
interface Jacobians {
  normals: Vector[];
  froude: Vector;
}

const jacobiansOf = (triangle: Shape, mean: Mean): Jacobians => ({
  normals: triangle.normals.map((normal) => scale(1 / triangle.longestEdge, normal)),
  froude: scale(1 / mean.celerity, subtract(mean.velocity, triangle.velocity)),
});

/** (Σ |K_j|)⁻¹ Φ */
function overAllWaves(residual: Amount, { normals, froude }: Jacobians): Amount {
  // Σ |K_j| = [a, bᵀ; b, D], which is positive definite at rest too.
  const sum = { a: 0, b: { x: 0, y: 0 }, xx: 0, xy: 0, yy: 0 };
  for (const normal of normals) {
    const size = length(normal);
    const unit = scale(1 / size, normal);
    const across = dot(froude, normal);
    const [gravityWaves, shear] = [Math.max(Math.abs(across), size), Math.abs(across)];
    sum.a += gravityWaves;
    accumulate(sum.b, Math.max(-size, Math.min(size, across)), unit);
    sum.xx += shear + (gravityWaves - shear) * unit.x * unit.x;
    sum.xy += (gravityWaves - shear) * unit.x * unit.y;
    sum.yy += shear + (gravityWaves - shear) * unit.y * unit.y;
  }

  // Solve by eliminating the first row.
  const { b } = sum;
  const ratio = scale(1 / sum.a, b);
  const [xx, xy, yy] = [sum.xx - ratio.x * b.x, sum.xy - ratio.x * b.y, sum.yy - ratio.y * b.y];
  const rest = subtract(residual, scale(residual.volume, ratio));
  const flow = scale(1 / (xx * yy - xy * xy), { x: yy * rest.x - xy * rest.y, y: xx * rest.y - xy * rest.x });
  return { volume: residual.volume * (1 / sum.a) - dot(ratio, flow), ...flow };
}

/** K_j⁺ w: the waves of w that run towards the corner of this normal, each times its speed. */
function downstream(amount: Amount, normal: Vector, froude: Vector): Amount {
  const size = length(normal);
  const unit = scale(1 / size, normal);
  const [drift, along] = [dot(froude, normal), dot(amount, unit)];
  const forwards = Math.max(0, drift + size) * 0.5 * (amount.volume + along);
  const backwards = Math.max(0, drift - size) * 0.5 * (amount.volume - along);
  const shear = scale(Math.max(0, drift), subtract(amount, scale(along, unit)));
  return { volume: forwards + backwards, ...add(shear, scale(forwards - backwards, unit)) };
}

/** Low diffusion A, K_i⁺ (Σ K_j⁺)⁻¹ Φ. The K_j sum to nothing, so Σ K_j⁺ = ½ Σ |K_j|. */
export function ldaShares(residual: Amount, triangle: Shape, mean: Mean): Amount[] {
  const jacobians = jacobiansOf(triangle, mean);
  const solution = times(2, overAllWaves(residual, jacobians));
  return jacobians.normals.map((normal) => downstream(solution, normal, jacobians.froude));
}

/**
 * The narrow scheme, K_i⁺ (w_i − w_in), with the inflow state for which the shares add up to the fluctuation whatever the
 * linearisation. `departures` are those of the w_i from any one state.
 */
export function narrowShares(fluctuation: Amount, departures: Amount[], triangle: Shape, mean: Mean): Amount[] {
  const { normals, froude } = jacobiansOf(triangle, mean);
  const unit = 0.5 * triangle.longestEdge * mean.celerity;
  const own = departures.map((departure, k) => times(unit, downstream(departure, normals[k], froude)));
  return ldaShares(minus(fluctuation, total(own)), triangle, mean).map((share, k) => plus(own[k], share));
}

/** The upwind part of SUPG, K_i (Σ |K_j|)⁻¹ Φ. The three sum to nothing. */
export function streamlineShares(residual: Amount, triangle: Shape, mean: Mean): Amount[] {
  const { normals, froude } = jacobiansOf(triangle, mean);
  const solution = overAllWaves(residual, { normals, froude });
  return normals.map((normal) => {
    const carried = times(dot(froude, normal), solution);
    const { volume } = solution;
    return {
      volume: carried.volume + dot(normal, solution),
      x: carried.x + volume * normal.x,
      y: carried.y + volume * normal.y,
    };
  });
}

const squared = (amount: Amount): number => amount.volume * amount.volume + dot(amount, amount);

/**
 * Near 1 where the flow is smooth, and near 0 at a jump. The residual is small against the variation over the triangle
 * in the first case, and as large in the second. Anything under a thousandth of the depth counts as smooth.
 * The more edges a dispersive front spans, the larger a residual must be to count. The `relief` of the bed
 * under a triangle that moves is a part of the variation.
 */
export function smoothness(
  residual: Amount,
  dissipations: Amount[],
  triangle: Shape,
  mean: Mean,
  { frontWidth = 0, relief = 0 } = {},
): number {
  const negligible = 0.5e-3 * triangle.longestEdge * (length(mean.velocity) + mean.celerity) * mean.h;
  const swept = triangle.longestEdge * length(triangle.velocity) * relief;
  const variation = 0.2 * (Math.sqrt(sumOf(dissipations.map(squared))) + negligible + swept);
  const leniency = frontWidth > 0 ? 1 + frontWidth / triangle.longestEdge : 1;
  return 1 / (1 + squared(times(1 / (variation * leniency), residual)));
}
