// Triangles at a shoreline. Their corners trade water in pairs, at first order, and only above the higher of the two beds.
import { add, dot, length, scale, subtract, type Vector } from "../operators/vector.ts";
import { minmod, TINY } from "../physics/flux.ts";
import { sheetDepth, sheetGround, towardsSheet } from "../physics/sheet.ts";
import { differenceTo, shoreScale } from "../physics/shoreline.ts";
import { depthOf, dischargeOf, velocityOf } from "../physics/water.ts";
import { type Amount, type Corner, lossesOf, next, outflowsOf, previous, slopeOf, type Triangle } from "./residual.ts";

/** The depth of a's water above the higher of the two beds. */
const above = (a: Corner, b: Corner): number => Math.max(0, a.eta - Math.max(a.bed, b.bed));

/** The part of a face's sweep [m²/s] in which it only keeps up with the water. In a lake there is none. */
function keepingUp(a: Corner, b: Corner, normal: Vector, sweep: number): number {
  const flow = dot(add(dischargeOf(a), dischargeOf(b)), normal) / (depthOf(a) + depthOf(b) + TINY);
  return sweep === 0 ? 0 : minmod(sweep, flow);
}

const dualNormal = ({ normals }: Triangle, k: number): Vector => scale(1 / 6, subtract(normals[next(k)], normals[k]));

/** Of a triangle: the least `upwinding` of its corners, and under rain, how far its water is a sheet. */
export interface Passage {
  upwinding: number;
  sheet?: number;
}

/** In the frame that keeps up with the water, so that a front which the nodes follow is a front at rest. */
function passing(a: Corner, b: Corner, normal: Vector, sweep: number, { upwinding, sheet }: Passage): Amount {
  const size = length(normal);
  const along = keepingUp(a, b, normal, sweep);
  const crossing = (corner: Corner): number => (depthOf(corner) > 0 ? dot(velocityOf(corner), normal) - along : 0);
  const speedOf = (corner: Corner): number => Math.abs(crossing(corner)) + corner.celerity * size;
  const speed = Math.max(speedOf(a), speedOf(b));
  const bed = Math.max(a.bed, b.bed);
  const fall = towardsSheet(sheet, Math.max(a.eta, bed) - Math.max(b.eta, bed), sheetDepth(a, b) - sheetDepth(b, a));
  const carried = (own: Corner, other: Corner): number =>
    towardsSheet(sheet, depthOf(own), sheetDepth(own, other)) * crossing(own);
  const free = 0.5 * (carried(a, b) + carried(b, a) + upwinding * speed * fall);
  // The bounds stop water from climbing a cliff.
  const flowing = Math.max(-4 * speed * above(b, a), Math.min(4 * speed * above(a, b), free));
  const swept = (own: Corner, other: Corner): number => towardsSheet(sheet, above(own, other), sheetDepth(own, other));
  const volume = flowing - (sweep - along) * (sweep > 0 ? swept(b, a) : swept(a, b));
  const mixing = scale(0.5 * speed * Math.min(depthOf(a), depthOf(b)), subtract(velocityOf(a), velocityOf(b)));
  return { volume, ...add(scale(volume, velocityOf(volume > 0 ? a : b)), mixing) };
}

/** What each corner loses at one time level. The volumes are an exchange, and sum to nothing. */
export function frontLosses(
  triangle: Triangle,
  corners: Corner[],
  g: number,
  dryDepth: number,
  passage: Passage,
): Amount[] {
  const { sweeps, area } = triangle;
  // Dry ground above the water pushes nothing.
  const highestWet = Math.max(...corners.map((corner) => (depthOf(corner) > dryDepth ? corner.eta : -1e30)));
  const levels = corners.map(({ eta }) => Math.min(eta, highestWet));
  // Nor does a sheet on the bank push a pool with more than its own weight.
  const levelsSeenBy = (own: Corner): number[] =>
    passage.sheet === undefined
      ? levels
      : corners.map((other, k) =>
          Math.min(levels[k] - own.eta, differenceTo(other, own, shoreScale(own, dryDepth)).eta),
        );
  const outflows = outflowsOf(triangle, corners);
  const losses = lossesOf(
    corners.map((corner, k) => passing(corner, corners[next(k)], dualNormal(triangle, k), sweeps[k], passage)),
  );
  return corners.map((corner, k) => {
    // Pressure is shared by depth, so a film gets no more acceleration than deep water.
    const slope = slopeOf(triangle, levelsSeenBy(corner));
    const pushed = subtract(scale((g * depthOf(corner)) / 3, slope), scale(area / 3, corner.source));
    const carried = scale(outflows[k] + (sweeps[k] - sweeps[previous(k)]) * depthOf(corner), velocityOf(corner));
    return { volume: losses[k].volume, ...add(losses[k], add(pushed, carried)) };
  });
}

/** The rate [m³/s] at which the moving faces raise each corner's bed: the ground that they sweep, less its own. */
export function bedGains(triangle: Triangle, corners: Corner[], isFront: boolean, sheet?: number): number[] {
  const { sweeps, stretches } = triangle;
  const riseOf = (own: Corner, other: Corner): number =>
    towardsSheet(sheet, depthOf(own) - above(own, other), sheetGround(own, other) - own.bed);
  const gains = corners.map((a, k) => {
    const b = corners[next(k)];
    const along = isFront ? keepingUp(a, b, dualNormal(triangle, k), sweeps[k]) : sweeps[k];
    const [rest, rise] = [sweeps[k] - along, b.bed - a.bed];
    const stretched = isFront ? 0 : stretches[k] * rise;
    return {
      from: 0.5 * along * rise - stretched + rest * riseOf(a, b),
      to: 0.5 * along * rise + stretched - rest * riseOf(b, a),
    };
  });
  return gains.map(({ from }, k) => from + gains[previous(k)].to);
}
