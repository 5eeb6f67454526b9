// Rain runs off in sheets of millimetres, over ground that falls by decimetres along an edge. The level there tells of the
// ground and not of the water, and a face that is built from it is either dammed or a waterfall. So a sheet's faces are
// built from its depths, at first order.
import { TINY } from "./flux.ts";
import { depthOf, type Water } from "./water.ts";

/**
 * From 0 to 1: how far a node's water is a sheet, which it is where its surface drops by two to four depths on the way to
 * the lowest neighbour. No lake does that, and no front on level ground.
 */
export function sheetShare(own: Water, lowestLevel: number, dryDepth: number): number {
  const h = depthOf(own);
  return h > dryDepth ? Math.max(0, Math.min(1, (0.5 * (own.eta - lowestLevel)) / h - 1)) : 0;
}

/**
 * The depth that a node has at its face with another. The higher one has its own. The lower has what stands above the higher
 * bed, or else as much as runs down to it, so that a pool does not climb its banks.
 */
export const sheetDepth = (own: Water, other: Water): number =>
  Math.max(own.eta - Math.max(own.bed, other.bed), Math.min(depthOf(own), depthOf(other)));

/** The rise of the level from a node to that face: half of what the two depths there leave out. */
export const sheetRise = (own: Water, other: Water): number =>
  0.5 * (other.eta - own.eta - (sheetDepth(other, own) - sheetDepth(own, other)));

/** The ground under that face, for a mesh that moves. A pool keeps its own level there. */
export function sheetGround(own: Water, other: Water): number {
  const h = sheetDepth(own, other);
  return own.eta - h + (sheetRise(own, other) * h) / (depthOf(own) + TINY);
}

/** `share` is undefined without rain. */
export const towardsSheet = (share: number | undefined, usual: number, ofSheet: number): number =>
  share === undefined ? usual : usual + share * (ofSheet - usual);
