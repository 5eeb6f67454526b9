// Limiters: from the differences behind a node and ahead of it along an edge, the limited difference over that edge.
import { minmod, TINY } from "../physics/flux.ts";

export interface Stencil {
  /** Van Leer's κ: 0 is Fromm's scheme, and 1/3 is of third order on a regular mesh. */
  kappa: number;
  /** The share of the jump between the two sides of the face that is taken out. The jump is what damps a wave. */
  closing: number;
}

/** The second differences at the two ends of an edge: their sum, and how far this end's is above the other's. */
interface Bends {
  sum: number;
  excess: number;
}

/** What a limiter may know besides the two differences. */
export interface LimitedEdge extends Stencil, Bends {
  /** The difference that the reconstruction gives with no limiter. */
  unlimited: number;
  /** In a step of one stage, the Courant number of the edge; else 0. */
  narrowing: number;
  /** In such a step, from 0 to 1: how far the edge resolves a dispersive front; else 0. */
  dispersed?: number;
}

/** A function in the kernel subset. Half of what it gives is the change from the node to the face. */
export type Limiter = (behind: number, ahead: number, edge: LimitedEdge) => number;

/** The change from a node to its face, with no limiter. */
export function unlimitedChange(ahead: number, { sum, excess }: Bends, { kappa, closing }: Stencil): number {
  const weight = 0.125 * (1 - kappa);
  return 0.5 * ahead - weight * sum - weight * (1 - closing) * excess;
}

export const limiters = {
  /**
   * Koren's (1993) monotone bound, widened where the two ends bend alike, to within a factor of two.
   * A resolved crest does, and passes whole; the shoulder of a bore does not. A step of one stage damps so little
   * that a weak bore would grow a crest on its shoulder and keep it, so there the ends must be more alike.
   * Under dispersion such crests are real, and the ends need be far less alike. Some limiting must stay: without it,
   * noise grows on a cliff under Serre's system, whose shortest waves stand still.
   */
  smooth(behind, ahead, { unlimited, sum, excess, narrowing, dispersed = 0 }) {
    const [alike, unlike] = [0.2 + 0.4 * dispersed, 0.6 - 0.3 * dispersed + narrowing];
    const slack = Math.max(0, alike * Math.abs(sum) - unlike * Math.abs(excess));
    const least = Math.min(Math.max(behind, ahead), 0) - slack;
    const most = Math.max(Math.min(behind, ahead), 0) + slack;
    return 2 * Math.max(least, Math.min(most, 0.5 * unlimited));
  },

  /** Van Albada, van Leer and Roberts (1982). */
  "van-albada"(behind, ahead, edge) {
    const agreement = Math.max(0, 2 * behind * ahead) / (behind * behind + ahead * ahead + TINY * TINY);
    const stencil = { kappa: edge.kappa * agreement, closing: edge.closing * agreement };
    return 2 * (agreement * unlimitedChange(ahead, edge, stencil));
  },

  // As φ(r), the classic three are the lower edge, the middle and the upper edge of Sweby's region of second order.
  minmod,
  /** Van Leer's monotonized central difference. */
  mc: (behind, ahead) => minmod(0.5 * (behind + ahead), 2 * minmod(behind, ahead)),
  superbee(behind, ahead) {
    const [one, other] = [minmod(2 * behind, ahead), minmod(behind, 2 * ahead)];
    return Math.abs(one) > Math.abs(other) ? one : other;
  },

  none: (_behind, _ahead, { unlimited }) => unlimited,
} satisfies Record<string, Limiter>;
