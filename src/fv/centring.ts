// Hancock's step where waves are dispersive. Its predictor is blurred by the Green-Gauss sums, and its slopes are those of the
// start. Both errors feed a wave of wavenumber k at a rate of order Δt Δx² k⁴, which the upwind flux must outweigh.
// Without them the step is the midpoint rule, and needs almost no numerical dissipation.
import { type Kernel, kernel } from "../kernel/program.ts";
import { Table } from "../kernel/table.ts";
import { BOUNDARY_SAMPLE, type Cells, forEachLink, perAreaAt } from "../operators/cells.ts";
import { mirroredAt } from "../operators/mirror.ts";
import { accumulate, dot, length, scale } from "../operators/vector.ts";
import type { Survey } from "./survey.ts";

/** In a kernel: the length [m] over which dispersion spreads a front at a node. */
type FrontWidth = (node: number) => number;

/** In a kernel, from 0 to 1: how far an edge resolves that length. */
export const dispersedShare = (frontWidth: FrontWidth, from: number, to: number, perLength: number): number =>
  Math.min(1, Math.min(frontWidth(from), frontWidth(to)) * perLength);

const FACE = ["x", "y", "overlap", "perLength"] as const;
/** In a kernel: a face's Green-Gauss weight, its entry n·d / 8 in Galerkin's mass matrix, and one over its edge's length. */
type FaceAt = (face: number) => Record<(typeof FACE)[number], number>;

/** On a fixed mesh, `measure` finds them once. */
export function centringFaces(cells: Cells, moves: boolean): { faceAt: FaceAt; measure: Kernel[] } {
  const faceAt: FaceAt = (face) => {
    const [normal, span, inner] = [cells.normals[face], cells.spans[face], face < cells.counts[0].edges];
    const weight = scale(inner ? 0.5 : BOUNDARY_SAMPLE, normal);
    return { ...weight, overlap: inner ? dot(normal, span) / 8 : 0, perLength: 1 / length(span) };
  };
  if (moves) return { faceAt, measure: [] };
  const kept = new Table("centringFaces", cells.faces, FACE, { gathered: true });
  const measure = kernel("centringFaces", cells.faces, (face) => {
    kept[face] = faceAt(face);
  });
  return { faceAt: (face) => kept[face], measure: [measure] };
}

const variables = ["eta", "u", "v"] as const;
export type Trend = Record<(typeof variables)[number], number>;

/**
 * In a kernel: moves the slopes of node i on by some seconds, and gives what its predicted water lacks after them.
 * That is one Jacobi sweep with Galerkin's mass matrix. Each edge counts by its dispersed share.
 */
export function centre(
  cells: Cells,
  { trends, slopes, faceAt }: { trends: Table<keyof Trend | "rate">; slopes: Survey["slopes"]; faceAt: FaceAt },
  { frontWidth, isMirrored }: { frontWidth: FrontWidth; isMirrored?: boolean },
  i: number,
  seconds: number,
): Trend {
  const lack = { eta: 0, u: 0, v: 0 };
  if (frontWidth(i) === 0) return lack;
  const own = trends[i];
  const [eta, u, v] = variables.map(() => ({ x: 0, y: 0 }));
  const turns = { eta, u, v };
  const factor = seconds * perAreaAt(cells, i, 0.5);
  forEachLink(cells, i, ({ node, face, sign }) => {
    const [other, { x, y, overlap, perLength }] = [trends[node], faceAt(face)];
    const share = factor * dispersedShare(frontWidth, i, node, perLength);
    const weight = scale(sign, { x, y });
    for (const name of variables) {
      const change = share * (other[name] - own[name]);
      accumulate(turns[name], change, weight);
      lack[name] -= overlap * change;
    }
  });
  const before = slopes[i];
  const moved = { x: before.etaX + eta.x, y: before.etaY + eta.y };
  const surface = isMirrored ? mirroredAt(cells, i, moved) : moved;
  slopes[i] = {
    ...before,
    ...{ etaX: surface.x, etaY: surface.y },
    ...{ uX: before.uX + u.x, uY: before.uY + u.y, vX: before.vX + v.x, vY: before.vY + v.y },
  };
  return lack;
}
