// Random slip after LeVeque, Waagan, González, Rim and Lin (2016), "Generating random earthquake events for probabilistic
// tsunami hazard assessment", Pure Appl. Geophys.: lognormal, with an exponential correlation, and tapered at depth.
import { RADIANS_PER_DEGREE, type Sphere } from "../mesh/metric.ts";
import { dot, placeSubfault, type Subfault, topDepth } from "./subfault.ts";

/** Lengths [m] along the strike and down the dip. */
export type Sides = Record<"length" | "width", number>;

/** The slip falls to zero over about the deepest 1/20 of the fault's greatest depth. */
const TAPER_STEEPNESS = 20;

// All subfaults here are placed by their centroids, and have a dip above 0.

const sinDip = ({ dip }: Subfault): number => Math.sin(dip * RADIANS_PER_DEGREE);
const sum = (values: number[]): number => values.reduce((a, b) => a + b);

/** How far each centroid lies down the dip from the shallowest [m]: the integral of d(depth) / sin(dip). */
function downDip(subfaults: Subfault[]): number[] {
  const order = [...subfaults.keys()].sort((a, b) => subfaults[a].depth - subfaults[b].depth);
  const distances = subfaults.map(() => 0);
  for (let k = 1; k < order.length; k++) {
    const [above, own] = [subfaults[order[k - 1]], subfaults[order[k]]];
    distances[order[k]] = distances[order[k - 1]] + (2 * (own.depth - above.depth)) / (sinDip(above) + sinDip(own));
  }
  return distances;
}

/** The fault's whole width down the dip, and the length that then gives its area. */
export function sidesOfFault(subfaults: Subfault[]): Sides {
  const down = downDip(subfaults);
  const farthest = (sign: number) =>
    subfaults.reduce((most, { width }, k) => Math.max(most, sign * down[k] + width / 2), 0);
  const width = farthest(1) + farthest(-1);
  return { length: sum(subfaults.map((each) => each.length * each.width)) / width, width };
}

/**
 * Points whose distances are r, with r² = (along / length)² + (down / width)², where along² + down² is the square of the
 * distance in space. That r is Euclidean, so the covariance is positive definite however the fault bends.
 */
function scaledPlaces(subfaults: Subfault[], { length, width }: Sides, sphere?: Sphere): number[][] {
  const axes = subfaults.map((subfault) => placeSubfault(subfault, "centroid", sphere).axes);
  const strike = [0, 1, 2].map((k) => sum(axes.map(({ along }) => along[k] * Math.sign(dot(along, axes[0].along)))));
  const alongStrike = (at: readonly number[]) => sum(at.map((x, k) => x * strike[k])) / Math.hypot(...strike);
  const shorter = width <= length ? downDip(subfaults) : axes.map(({ origin }) => alongStrike(origin));
  const [perLonger, extra] = [1 / Math.max(length, width), Math.sqrt(Math.abs(1 / width ** 2 - 1 / length ** 2))];
  return axes.map(({ origin }, k) => [
    ...[...origin, subfaults[k].depth].map((x) => x * perLonger),
    shorter[k] * extra,
  ]);
}

/** The rows of L in L Lᵀ = A. Unlike eigenvectors, it has no signs or orders that rounding could change. */
function cholesky(size: number, entry: (i: number, j: number) => number): Float64Array[] {
  const rows: Float64Array[] = [];
  for (let i = 0; i < size; i++) {
    const row = new Float64Array(i + 1);
    rows.push(row);
    for (let j = 0; j <= i; j++) {
      const other = rows[j];
      const whole = entry(i, j);
      let rest = whole;
      for (let k = 0; k < j; k++) rest -= row[k] * other[k];
      // A subfault in the place of an earlier one has no freedom left.
      if (j === i) row[j] = rest > 1e-12 * whole ? Math.sqrt(rest) : 0;
      else row[j] = other[j] > 0 ? rest / other[j] : 0;
    }
  }
  return rows;
}

/**
 * Gives a function that draws a factor for each subfault, from uniform numbers in [0, 1). The factors are lognormal, with
 * the mean 1, the standard deviation `variation` and the correlation exp(−r). Above a variation of 1, no such law need exist.
 */
export function lognormalFactors(subfaults: Subfault[], correlation: Sides, variation: number, sphere?: Sphere) {
  const places = scaledPlaces(subfaults, correlation, sphere);
  function covarianceOfLogs(i: number, j: number): number {
    let square = 0;
    for (let k = 0; k < places[i].length; k++) square += (places[i][k] - places[j][k]) ** 2;
    return Math.log1p(variation * variation * Math.exp(-Math.sqrt(square)));
  }
  const rows = cholesky(places.length, covarianceOfLogs);
  const meanOfLogs = -0.5 * covarianceOfLogs(0, 0);
  return (random: () => number): number[] => {
    // Box and Muller's transform.
    const normals = rows.map(() => Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random()));
    return rows.map((row) => Math.exp(row.reduce((total, weight, k) => total + weight * normals[k], meanOfLogs)));
  };
}

/** By subfault: 1 − exp(20 (d − D) / D) at the depth d, where D is that of the fault's deepest edge. */
export function bottomTaper(subfaults: Subfault[]): number[] {
  const deepest = subfaults.reduce((most, each) => Math.max(most, 2 * each.depth - topDepth(each, "centroid")), 0);
  return subfaults.map(({ depth }) => 1 - Math.exp((TAPER_STEEPNESS * (depth - deepest)) / deepest));
}
