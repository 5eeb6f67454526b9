// The distributions: how a wet triangle shares its residual among its corners.
import {
  fromWaves,
  ldaShares,
  limited,
  type Mean,
  narrowShares,
  type Shape,
  streamlineShares,
  toWaves,
} from "./distributions.ts";
import { type Amount, minus, plus, times, total } from "./residual.ts";

/** A wet triangle in one stage. Amounts are rates of loss, and arrays go by the corners. */
export interface Element {
  /** What is to be shared: the `fluctuation`, which integrates the steady equations, and the `masses`. */
  residual: Amount;
  fluctuation: Amount;
  /** The time derivative, lumped at each corner. The predictor has none yet. */
  masses: Amount[];
  isCorrector: boolean;
  triangle: Shape;
  mean: Mean;
  /** Lax-Friedrichs dissipation, which adds up to nothing. */
  dissipations: Amount[];
  /** Of each corner's level and discharge from one common state. */
  departures: Amount[];
  /** What each corner takes beyond a third of the pressure, for it to be shared by depth. It adds up to nothing. */
  byDepth: Amount[];
  /** 1 less the least depth over the greatest. */
  unevenness: number;
  /** Near 1 where the flow is smooth, and near 0 at a jump. */
  smoothness: number;
  /** From 0 to 1: how far the triangle resolves the width over which dispersion spreads a front. */
  dispersed?: number;
}

/** A function in the kernel subset: three shares, which add up to the residual. */
export type Distribution = (element: Element) => Amount[];

const outOfWaves = (shares: Amount[], mean: Mean): Amount[] => shares.map((share) => fromWaves(share, mean));
const intoWaves = (shares: Amount[], mean: Mean): Amount[] => shares.map((share) => toWaves(share, mean));
const sharpened = (shares: Amount[], mean: Mean): Amount[] => outOfWaves(limited(intoWaves(shares, mean), mean), mean);

const lxf: Distribution = ({ masses, fluctuation, dissipations }) =>
  masses.map((mass, k) => plus(plus(mass, times(1 / 3, fluctuation)), dissipations[k]));

const llxf: Distribution = (element) => sharpened(lxf(element), element.mean);

const supg: Distribution = ({ residual, masses, isCorrector, triangle, mean, byDepth, unevenness, dispersed = 0 }) => {
  // Only the corrector has an upwind term, and half of it: the whole would damp long waves far more.
  const upwind = isCorrector && streamlineShares(toWaves(residual, mean), triangle, mean);
  // Dispersive waves form no shock, and take a third. Under 0.3, the predictor's error would make them grow.
  const strength = 0.5 - dispersed / 6;
  // A quarter is Galerkin's mass matrix. It is lumped where the depth is uneven, or a jagged bed would feed the waves.
  const lumping = isCorrector ? 0.25 + 0.75 * unevenness ** 2 : 1;
  return masses.map((mass, k) => {
    const excess = plus(byDepth[k], minus(mass, times(1 / 3, total(masses))));
    const galerkin = plus(times(1 / 3, residual), times(lumping, excess));
    return upwind ? plus(galerkin, times(strength, fromWaves(upwind[k], mean))) : galerkin;
  });
};

const blend: Distribution = (element) => {
  const smooth = supg(element);
  return llxf(element).map((share, k) => plus(share, times(element.smoothness, minus(smooth[k], share))));
};

const n: Distribution = ({ fluctuation, masses, departures, triangle, mean }) => {
  const steady = narrowShares(toWaves(fluctuation, mean), intoWaves(departures, mean), triangle, mean);
  return outOfWaves(steady, mean).map((share, k) => plus(masses[k], share));
};

const lda: Distribution = ({ residual, triangle, mean }) =>
  outOfWaves(ldaShares(toWaves(residual, mean), triangle, mean), mean);

const psi: Distribution = (element) => sharpened(n(element), element.mean);

export const distributions = { blend, supg, llxf, lxf, n, lda, psi };
