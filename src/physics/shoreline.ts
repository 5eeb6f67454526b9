import { depthOf, type Water } from "./water.ts";

/** A neighbour that is this many times shallower than a node begins to count as shore. */
const SHORE_RATIO = 4;

/** For `differenceTo`: 0 at a dry node. */
export function shoreScale(water: Water, dryDepth: number): number {
  return depthOf(water) > dryDepth ? SHORE_RATIO / depthOf(water) : 0;
}

/**
 * A neighbour's level and velocity less the node's own, as far as they tell of the node's water.
 * Dry ground above the surface tells nothing, so a lake stays flat; a sheet that covers a slope counts in full.
 */
export function differenceTo(other: Water, own: Water, ownShoreScale: number): Omit<Water, "bed"> {
  const trust = Math.min(1, depthOf(other) * ownShoreScale);
  const emerged = Math.max(0, other.bed - own.eta);
  return {
    eta: ownShoreScale > 0 ? other.eta - own.eta - (1 - trust) * emerged : 0,
    u: trust * (other.u - own.u),
    v: trust * (other.v - own.v),
  };
}
