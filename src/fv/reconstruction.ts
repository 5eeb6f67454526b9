// MUSCL: the change of a variable from each end of an edge to its midpoint.
import { minmod, TINY } from "../physics/flux.ts";
import type { FiniteVolumeOptions } from "./options.ts";

/** One end's view: the difference along the edge, and the one behind the node, 2 ∇w·d − ahead. */
export interface Differences {
  behind: number;
  ahead: number;
}

interface Stencil {
  /** Van Leer's κ: 0 is Fromm's scheme, and 1/3 is of third order on a regular mesh. */
  kappa: number;
  /** The share of the jump between the two sides of the face that is taken out. The jump is what damps a wave. */
  closing: number;
}

const stencils = {
  fromm: { kappa: 0, closing: 0 },
  "third-order": { kappa: 1 / 3, closing: 0 },
  "low-damping": { kappa: 1 / 3, closing: 1 / 2 },
};

/** The second differences at the two ends of an edge: their sum, and how far this end's is above the other's. */
interface Bends {
  sum: number;
  excess: number;
}

type Limiter = (differences: Differences, bends: Bends, stencil: Stencil, narrowing: number) => number;

function unlimited({ ahead }: Differences, { sum, excess }: Bends, { kappa, closing }: Stencil): number {
  const weight = 0.125 * (1 - kappa);
  return 0.5 * ahead - weight * sum - weight * (1 - closing) * excess;
}

/** From the differences behind a node and ahead of it: the limited difference over one edge. It needs no stencil. */
export type SlopeLimiter = (behind: number, ahead: number) => number;

/** The classic limiters. As φ(r) they are the lower edge, the middle and the upper edge of Sweby's region of second order. */
export const slopeLimiters = {
  minmod,
  /** Van Leer's monotonized central difference. */
  mc: (behind, ahead) => minmod(0.5 * (behind + ahead), 2 * minmod(behind, ahead)),
  superbee(behind, ahead) {
    const [one, other] = [minmod(2 * behind, ahead), minmod(behind, 2 * ahead)];
    return Math.abs(one) > Math.abs(other) ? one : other;
  },
} satisfies Record<string, SlopeLimiter>;

const bySlope =
  (slopeOf: SlopeLimiter): Limiter =>
  ({ behind, ahead }) =>
    0.5 * slopeOf(behind, ahead);

const limiters: Record<FiniteVolumeOptions["limiter"], Limiter> = {
  none: unlimited,
  minmod: bySlope(slopeLimiters.minmod),
  mc: bySlope(slopeLimiters.mc),
  superbee: bySlope(slopeLimiters.superbee),

  /** Van Albada, van Leer and Roberts (1982). */
  "van-albada"(differences, bends, { kappa, closing }) {
    const { behind, ahead } = differences;
    const agreement = Math.max(0, 2 * behind * ahead) / (behind * behind + ahead * ahead + TINY * TINY);
    return agreement * unlimited(differences, bends, { kappa: kappa * agreement, closing: closing * agreement });
  },

  /**
   * Koren's (1993) monotone bound, widened where the two ends bend alike, to within a factor of two.
   * A resolved crest does, and passes whole; the shoulder of a bore does not. A step of one stage damps so little
   * that a weak bore would grow a crest on its shoulder and keep it, so there the ends must be more alike.
   */
  smooth(differences, bends, stencil, narrowing) {
    const { behind, ahead } = differences;
    const slack = Math.max(0, 0.2 * Math.abs(bends.sum) - (0.6 + narrowing) * Math.abs(bends.excess));
    const least = Math.min(Math.max(behind, ahead), 0) - slack;
    const most = Math.max(Math.min(behind, ahead), 0) + slack;
    return Math.max(least, Math.min(most, unlimited(differences, bends, stencil)));
  },
};

/** Of an edge, for a step of one stage. */
export interface Courant {
  /** ν = c Δt over its length. */
  number: number;
  /** From 0 to 1: how far dispersion slows the shortest waves there, and spreads a weak bore. */
  dispersed: number;
  /** With local steps: the ν by which the limiter narrows. */
  limiting?: number;
}

export const SEVERAL_STAGES: Courant = { number: 0, dispersed: 0 };

/**
 * A step of one stage stays of third order, for linear waves, with κ = (1 − ν)(1 − 2ν)/3. It needs more of the jump to be
 * stable: von Neumann's analysis on a regular mesh allows a closing of (1 − ν)²/2. Short dispersive waves have about half the ν.
 */
function atCourant({ kappa, closing }: Stencil, { number, dispersed }: Courant): Stencil {
  const [rest, restOfShort] = [1 - number, 1 - number * (1 - 0.5 * dispersed)];
  return { kappa: kappa * rest * (rest - number), closing: closing * restOfShort * restOfShort };
}

/** From both ends' differences, each taken towards the other end: the change from each to the midpoint. */
export type Reconstruction = (
  left: Differences,
  right: Differences,
  courant: Courant,
) => { left: number; right: number };

export function reconstructionOf({ reconstruction, limiter }: FiniteVolumeOptions): Reconstruction {
  if (reconstruction === "first-order") return () => ({ left: 0, right: 0 });
  const limit = limiters[limiter];
  return (left, right, courant) => {
    const stencil = atCourant(stencils[reconstruction], courant);
    const [near, far] = [left, right].map(({ behind, ahead }) => ahead - behind);
    const narrowing = (courant.limiting ?? courant.number) * (1 - courant.dispersed);
    const [sum, excess] = [near + far, near - far];
    return {
      left: limit(left, { sum, excess }, stencil, narrowing),
      right: limit(right, { sum, excess: -excess }, stencil, narrowing),
    };
  };
}
