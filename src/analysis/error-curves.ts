// A scheme's errors at any resolution, from measurements at a few. Each is made when it is first needed.
import { measureModes, type Trial, type TriangleMode } from "./triangles.ts";

/** What a wave suffers in one period. */
export interface Errors {
  /** The logarithm of the height that it should have, over the height that it has. */
  damping: number;
  /** How far it falls behind, in periods. */
  lag: number;
}

/** Edges in a wavelength. */
const RUNGS = [4, 6, 8, 12, 16, 24, 32, 48, 64];
export const FEWEST_EDGES = RUNGS[0];
/** Beyond the last rung the errors fall at their measured order, within these bounds. */
const ORDERS = { damping: [1, 3], lag: [2, 2] };

const errorsOf = ({ frequency }: TriangleMode): Errors => ({
  damping: 2 * Math.PI * frequency.im,
  lag: 1 - frequency.re,
});

function through(
  coarse: TriangleMode,
  fine: TriangleMode,
  name: keyof Errors,
  edges: number,
  isBeyond: boolean,
): number {
  const [from, to] = [errorsOf(coarse)[name], errorsOf(fine)[name]];
  const refinement = Math.log(fine.edges / coarse.edges);
  const order = Math.log(Math.abs(from / to)) / refinement;
  const [least, most] = ORDERS[name];
  if (isBeyond) return to * (fine.edges / edges) ** Math.max(least, Math.min(most, order));
  if (from * to > 0) return to * (fine.edges / edges) ** order;
  return from + ((to - from) * Math.log(edges / coarse.edges)) / refinement;
}

/** Gives the errors in each of the trial's directions. No mesh finer than `finest` is run. */
export function errorCurves(trial: Trial, finest = RUNGS[RUNGS.length - 1]): (edges: number) => Promise<Errors[]> {
  const rungs = RUNGS.filter((edges) => edges <= finest);
  const measured: TriangleMode[][] = [];
  return async (asked) => {
    const edges = Math.max(FEWEST_EDGES, asked);
    const upper =
      edges > finest
        ? rungs.length - 1
        : Math.max(
            1,
            rungs.findIndex((rung) => rung >= edges),
          );
    for (const k of [upper - 1, upper]) measured[k] ??= await measureModes(trial, rungs[k]);
    const [coarse, fine] = [measured[upper - 1], measured[upper]];
    return coarse.map((mode, k) => ({
      damping: through(mode, fine[k], "damping", edges, edges > finest),
      lag: through(mode, fine[k], "lag", edges, edges > finest),
    }));
  };
}

/** What a wave has suffered at the end of its way. */
export interface Arrival {
  /** The share of its height that it has lost. */
  loss: number;
  /** In periods. It is negative if the wave is early. */
  lag: number;
}

/** The worst of several sums of errors. */
export function arrivalOf(sums: Errors[]): Arrival {
  const worst = (name: keyof Errors) =>
    sums.map((sum) => sum[name]).reduce((a, b) => (Math.abs(b) > Math.abs(a) ? b : a));
  return { loss: -Math.expm1(-worst("damping")), lag: worst("lag") };
}

export const allowedErrors: Arrival = { loss: 0.05, lag: 0.05 };

export const isWithin = ({ loss, lag }: Arrival, allowed: Arrival): boolean =>
  Math.abs(loss) <= allowed.loss && Math.abs(lag) <= allowed.lag;
