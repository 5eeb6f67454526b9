// Where dispersion acts. A model scales its pressure by the share, and the force stays a gradient, so momentum is kept.
import { type Kernel, kernel } from "../kernel/program.ts";
import { Table } from "../kernel/table.ts";
import { isOpenCell } from "../operators/cells.ts";
import { depthOf, type Water } from "../physics/water.ts";
import type { Flow } from "../step/flow.ts";
import type { Stage } from "../step/stage.ts";
import { FELT, perEdgeOf, type Shallows } from "./shallows.ts";

export interface Mask {
  /** By node, from 0 to 1. A closure writes it before a step, and where it is 1 the water obeys shallow water. */
  breaking: Table<"value">;
  /** In a kernel: whether node i obeys shallow water all through the run, as it does under a hull. */
  isHydrostatic?: (i: number) => boolean;
}

export function createMask(nodes: number): Mask {
  return { breaking: new Table("breaking", nodes, ["value"], { gathered: true, state: true }) };
}

/** The least depth around a node, as a share of its own, at which dispersion begins and at which it is whole. */
const SHORE = { from: 0.05, to: 0.25 };
/** The same for that least depth in dry depths, so that films have none. */
const FILM = { from: 1000, to: 2000 };
/** A smaller share counts as none, or the matrix would be as good as singular. */
export const LEAST_SHARE = 1e-3;

const ramp = (value: number, { from, to }: typeof SHORE): number =>
  Math.max(0, Math.min(1, (value - from) / (to - from)));

/**
 * Finds each node's share of dispersion: none at the shore, on sides that are for long waves, and where waves break.
 * `depthsOf` gives the depths that the model's coefficients are made of.
 */
export function shareKernel(
  { scales }: Flow,
  { geometry: { cells }, items, waterAt }: Stage,
  { breaking, isHydrostatic }: Mask,
  shares: Table<"value">,
  shallows: Shallows,
  depthsOf: (water: Water) => number[],
  isOnLongWaveSide = (i: number): boolean => isOpenCell(cells, i),
): Kernel {
  return kernel("dispersionShare", items.nodes, (i) => {
    if (shallows.mark(i, depthOf(waterAt(i)))) {
      shares[i].value = 0;
      return;
    }
    const own = depthsOf(waterAt(i));
    const { dryDepth } = scales[0];
    let least = Math.min(...own);
    let deepest = Math.max(dryDepth, ...own);
    for (const { node } of cells.links[i]) {
      least = Math.min(least, ...depthsOf(waterAt(node)));
      deepest = Math.max(deepest, depthOf(waterAt(node)));
    }
    // Thin water beside deep water would take the pressure of the deep.
    const evenness = Math.min(least / Math.max(dryDepth, ...own), own[0] / deepest);
    const wet = ramp(evenness, SHORE) * ramp(least / dryDepth, FILM);
    const share = wet * ramp(least * perEdgeOf(cells.sizes[i]), FELT) * (1 - breaking[i].value);
    shares[i].value = isOnLongWaveSide(i) || (isHydrostatic?.(i) ?? false) || share < LEAST_SHARE ? 0 : share;
  });
}
