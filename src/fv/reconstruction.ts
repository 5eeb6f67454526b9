// MUSCL: the change of a variable from each end of an edge to its midpoint.
import { TINY } from "../physics/flux.ts";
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

/** `farBend` is the second difference at the other end of the edge. */
type Limiter = (differences: Differences, farBend: number, stencil: Stencil) => number;

const bendOf = ({ behind, ahead }: Differences): number => ahead - behind;

const unlimited: Limiter = (differences, farBend, { kappa, closing }) => {
  const weight = 0.25 * (1 - kappa);
  return 0.5 * differences.ahead - weight * (1 - closing / 2) * bendOf(differences) - weight * (closing / 2) * farBend;
};

export function minmod(a: number, b: number): number {
  return Math.max(Math.min(a, b), Math.min(Math.max(a, b), 0));
}

const limiters: Record<FiniteVolumeOptions["limiter"], Limiter> = {
  none: unlimited,

  /** Van Albada, van Leer and Roberts (1982). */
  "van-albada"(differences, farBend, { kappa, closing }) {
    const { behind, ahead } = differences;
    const agreement = Math.max(0, 2 * behind * ahead) / (behind * behind + ahead * ahead + TINY * TINY);
    return agreement * unlimited(differences, farBend, { kappa: kappa * agreement, closing: closing * agreement });
  },

  /**
   * Koren's (1993) monotone bound, widened where the two ends bend alike, to within a factor of two.
   * A resolved crest does, and passes whole; the shoulder of a bore does not.
   */
  smooth(differences, farBend, stencil) {
    const wanted = unlimited(differences, farBend, stencil);
    const monotone = minmod(wanted, minmod(differences.behind, differences.ahead));
    const bend = bendOf(differences);
    const slack = Math.max(0, 0.2 * Math.abs(bend + farBend) - 0.6 * Math.abs(bend - farBend));
    return Math.max(monotone - slack, Math.min(monotone + slack, wanted));
  },
};

/**
 * A step of one stage at a Courant number ν stays of third order, for linear waves, with κ = (1 − ν)(1 − 2ν)/3.
 * It needs more of the jump to be stable: von Neumann's analysis on a regular mesh allows a closing of (1 − ν)²/2.
 */
function atCourant({ kappa, closing }: Stencil, courant: number): Stencil {
  const rest = 1 - courant;
  return { kappa: kappa * rest * (rest - courant), closing: closing * rest * rest };
}

/**
 * From both ends' differences, each taken towards the other end: the change from each to the midpoint.
 * `courant` is 0 but for a step of one stage.
 */
export type Reconstruction = (
  left: Differences,
  right: Differences,
  courant: number,
) => { left: number; right: number };

export function reconstructionOf({ reconstruction, limiter }: FiniteVolumeOptions): Reconstruction {
  if (reconstruction === "first-order") return () => ({ left: 0, right: 0 });
  const limit = limiters[limiter];
  return (left, right, courant) => {
    const stencil = atCourant(stencils[reconstruction], courant);
    return { left: limit(left, bendOf(right), stencil), right: limit(right, bendOf(left), stencil) };
  };
}
