// Hancock's step where waves are dispersive. Its predictor is blurred by the Green-Gauss sums, and its slopes are those of the
// start. Both errors feed a wave of wavenumber k at a rate of order Δt Δx² k⁴, which the upwind flux must outweigh.
// Without them the step is the midpoint rule, and needs almost no numerical dissipation.
import type { Table } from "../kernel/table.ts";
import { type Cells, forEachLink, perAreaAt } from "../operators/cells.ts";
import { accumulate, dot, length, type Vector } from "../operators/vector.ts";
import type { Survey } from "./survey.ts";

/** In a kernel: the length [m] over which dispersion spreads a front at a node. */
type FrontWidth = (node: number) => number;

/** In a kernel, from 0 to 1: how far an edge resolves that length. */
export const dispersedShare = (frontWidth: FrontWidth, from: number, to: number, span: Vector): number =>
  Math.min(1, Math.min(frontWidth(from), frontWidth(to)) / length(span));

const variables = ["eta", "u", "v"] as const;
export type Trend = Record<(typeof variables)[number], number>;

/**
 * In a kernel: moves the slopes of node i on by some seconds, and gives what its predicted water lacks after them.
 * That is one Jacobi sweep with Galerkin's mass matrix, whose entry for an edge is n·d / 8.
 * Each edge counts by its dispersed share.
 */
export function centre(
  cells: Cells,
  { trends, slopes }: { trends: Table<keyof Trend | "rate">; slopes: Survey["slopes"] },
  frontWidth: FrontWidth,
  i: number,
  seconds: number,
): Trend {
  const lack = { eta: 0, u: 0, v: 0 };
  if (frontWidth(i) === 0) return lack;
  const own = trends[i];
  const [eta, u, v] = variables.map(() => ({ x: 0, y: 0 }));
  const turns = { eta, u, v };
  const factor = seconds * perAreaAt(cells, i, 0.5);
  forEachLink(cells, i, ({ node, face, inner, sign, normal, weight }) => {
    const [other, span] = [trends[node], cells.spans[face]];
    const share = factor * dispersedShare(frontWidth, i, node, span);
    const overlap = inner ? (sign * dot(normal, span)) / 8 : 0;
    for (const name of variables) {
      const change = share * (other[name] - own[name]);
      accumulate(turns[name], change, weight);
      lack[name] -= overlap * change;
    }
  });
  const before = slopes[i];
  slopes[i] = {
    ...before,
    ...{ etaX: before.etaX + eta.x, etaY: before.etaY + eta.y },
    ...{ uX: before.uX + u.x, uY: before.uY + u.y, vX: before.vX + v.x, vY: before.vY + v.y },
  };
  return lack;
}
