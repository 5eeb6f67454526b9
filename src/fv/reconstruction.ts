// MUSCL: the change of a variable from each end of an edge to its midpoint.
import { limiters, type Stencil, unlimitedChange } from "./limiters.ts";
import type { FiniteVolumeOptions } from "./options.ts";

/** One end's view: the difference along the edge, and the one behind the node, 2 ∇w·d − ahead. */
export interface Differences {
  behind: number;
  ahead: number;
}

/** `mostClosing` is for dispersive waves, which form no shock. The jump that it leaves damps the noise of an irregular mesh. */
type Method = Stencil & { mostClosing: number };

const stencils = {
  fromm: { kappa: 0, closing: 0, mostClosing: 0 },
  "third-order": { kappa: 1 / 3, closing: 0, mostClosing: 0 },
  "low-damping": { kappa: 1 / 3, closing: 1 / 2, mostClosing: 15 / 16 },
} satisfies Record<string, Method>;

/** Of an edge, for a step of one stage. */
export interface Courant {
  /** ν = c Δt over its length. */
  number: number;
  /** From 0 to 1: how far it resolves the width over which dispersion spreads a front. */
  dispersed: number;
  /** With local steps: the ν by which the limiter narrows. */
  limiting?: number;
}

export const SEVERAL_STAGES: Courant = { number: 0, dispersed: 0 };

/**
 * A step of one stage stays of third order, for linear waves, with κ = (1 − ν)(1 − 2ν)/3. It needs more of the jump to be
 * stable: von Neumann's analysis on a regular mesh allows a closing of (1 − ν)²/2.
 * Under dispersion it is the midpoint rule (centring.ts). A wave then grows by (ω Δt)⁴/8 in a step, which 2ν³ of the jump outweighs.
 */
function atCourant({ kappa, closing, mostClosing }: Method, { number, dispersed }: Courant): Stencil {
  const rest = 1 - number;
  const blended = (usual: number, centred: number): number => usual + dispersed * (centred - usual);
  return {
    kappa: blended(kappa * rest * (rest - number), kappa),
    closing: blended(closing * rest * rest, Math.max(0, mostClosing - 2 * number * number * number)),
  };
}

/** From both ends' differences, each taken towards the other end: the change from each to the midpoint. */
export type Reconstruction = (
  left: Differences,
  right: Differences,
  courant: Courant,
) => { left: number; right: number };

export function reconstructionOf({ reconstruction, limiter }: FiniteVolumeOptions): Reconstruction {
  if (reconstruction === "first-order") return () => ({ left: 0, right: 0 });
  const limit = typeof limiter === "string" ? limiters[limiter] : limiter;
  return (left, right, courant) => {
    const stencil = atCourant(stencils[reconstruction], courant);
    const [near, far] = [left, right].map(({ behind, ahead }) => ahead - behind);
    const { dispersed } = courant;
    const narrowing = (courant.limiting ?? courant.number) * (1 - dispersed);
    const [sum, excess] = [near + far, near - far];
    const change = ({ behind, ahead }: Differences, excess: number): number => {
      const unlimited = 2 * unlimitedChange(ahead, { sum, excess }, stencil);
      return 0.5 * limit(behind, ahead, { ...stencil, sum, excess, unlimited, narrowing, dispersed });
    };
    return { left: change(left, excess), right: change(right, -excess) };
  };
}
