// Triangles at a shoreline. Their corners trade water in pairs, at first order, and only above the higher of the two beds.
import { add, dot, length, scale, subtract, type Vector } from "../operators/vector.ts";
import { depthOf, dischargeOf, velocityOf } from "../physics/water.ts";
import { type Amount, type Corner, lossesOf, next, outflowsOf, previous, slopeOf, type Triangle } from "./residual.ts";

/** The depth of a's water above the higher of the two beds. */
const above = (a: Corner, b: Corner): number => Math.max(0, a.eta - Math.max(a.bed, b.bed));

function passing(a: Corner, b: Corner, normal: Vector, sweep: number, upwinding: number): Amount {
  const size = length(normal);
  const speedOf = (corner: Corner): number => Math.abs(dot(velocityOf(corner), normal)) + corner.celerity * size;
  const speed = Math.max(speedOf(a), speedOf(b));
  const bed = Math.max(a.bed, b.bed);
  const fall = Math.max(a.eta, bed) - Math.max(b.eta, bed);
  const free = 0.5 * (dot(add(dischargeOf(a), dischargeOf(b)), normal) + upwinding * speed * fall);
  // The bounds stop water from climbing a cliff.
  const flowing = Math.max(-4 * speed * above(b, a), Math.min(4 * speed * above(a, b), free));
  const volume = flowing - sweep * (sweep > 0 ? above(b, a) : above(a, b));
  const mixing = scale(0.5 * speed * Math.min(depthOf(a), depthOf(b)), subtract(velocityOf(a), velocityOf(b)));
  return { volume, ...add(scale(volume, velocityOf(volume > 0 ? a : b)), mixing) };
}

/** What each corner loses at one time level. The volumes are an exchange, and sum to nothing. */
export function frontLosses(
  triangle: Triangle,
  corners: Corner[],
  g: number,
  dryDepth: number,
  upwinding: number,
): Amount[] {
  const { normals, sweeps, area } = triangle;
  // Dry ground above the water pushes nothing.
  const highestWet = Math.max(...corners.map((corner) => (depthOf(corner) > dryDepth ? corner.eta : -1e30)));
  const slope = slopeOf(
    triangle,
    corners.map(({ eta }) => Math.min(eta, highestWet)),
  );
  const outflows = outflowsOf(triangle, corners);
  const dualNormal = (k: number): Vector => scale(1 / 6, subtract(normals[next(k)], normals[k]));
  const losses = lossesOf(
    corners.map((corner, k) => passing(corner, corners[next(k)], dualNormal(k), sweeps[k], upwinding)),
  );
  return corners.map((corner, k) => {
    // Pressure is shared by depth, so a film gets no more acceleration than deep water.
    const pushed = subtract(scale((g * depthOf(corner)) / 3, slope), scale(area / 3, corner.source));
    const carried = scale(outflows[k] + (sweeps[k] - sweeps[previous(k)]) * depthOf(corner), velocityOf(corner));
    return { volume: losses[k].volume, ...add(losses[k], add(pushed, carried)) };
  });
}

/** The rate [m³/s] at which the moving faces raise each corner's bed: the ground that they sweep, less its own. */
export function bedGains({ sweeps }: Triangle, corners: Corner[], isFront: boolean): number[] {
  const lift = (a: Corner, b: Corner): number => (isFront ? depthOf(a) - above(a, b) : 0.5 * (b.bed - a.bed));
  return corners.map(
    (a, k) => sweeps[k] * lift(a, corners[next(k)]) - sweeps[previous(k)] * lift(a, corners[previous(k)]),
  );
}
