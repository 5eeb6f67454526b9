import type { ExactSolution } from "./solution.ts";

export interface ManningParameters {
  /** q, towards +x, for each metre of width [m²/s]. */
  discharge: number;
  /** S: the bed is −S x. */
  slope: number;
  /** Manning's coefficient [s/m^(1/3)]. */
  n: number;
}

/** Uniform flow down a plane, in which friction balances weight: q = h^(5/3) √S / n. Gravity cancels. */
export function manningFlow({ discharge, slope, n }: ManningParameters): ExactSolution {
  const depth = ((n * discharge) / Math.sqrt(slope)) ** (3 / 5);
  return {
    bed: (x) => -slope * x,
    at: (x) => ({ eta: depth - slope * x, u: discharge / depth, v: 0 }),
  };
}
