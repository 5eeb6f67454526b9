// The last touches to a node's water in a stage, and the count that is kept of them.
import { Reduction } from "../kernel/table.ts";
import { depthOf, type Flow, type Water } from "./flow.ts";
import { TINY } from "./flux.ts";

/** Over the nodes, in one stage: the rate [m³/s] of the sources, the volume [m³] that was clipped, and the speeds capped. */
export type Tally = Record<"supplied" | "clipped" | "capped", Reduction>;

export function createTally(): Tally {
  const sum = (name: string): Reduction => new Reduction(name, "sum");
  return { supplied: sum("supplied"), clipped: sum("clipped"), capped: sum("capped") };
}

// The functions below are for kernels.

/** The rise [m] that a source gives in a step. It cannot take more than the depth. */
export function takeSupply(flow: Flow, asked: number, depth: number, perArea: number, { supplied }: Tally): number {
  const rise = Math.max(asked, -depth);
  supplied.include((rise * flow.clock[0].perDt) / perArea);
  return rise;
}

/** The depth that a node may lose. The margin covers the rounding of the sums, so that none falls even one unit below zero. */
export const drainable = ({ roundOff }: Flow, h: number): number => (1 - 64 * roundOff) * h;

/** |u| + 2c, at which water runs out over dry ground. None is faster after a stage than the fastest such front around it. */
export const frontSpeed = (water: Water, g: number): number =>
  Math.hypot(water.u, water.v) + 2 * Math.sqrt(g * depthOf(water));

/** The share of its discharge that a node keeps: what friction leaves, at most up to a speed, and none in a film. */
export function keptShare(
  flow: Flow,
  h: number,
  discharge: number,
  unbraked: number,
  fastest: number,
  { capped }: Tally,
): number {
  const isWet = h > flow.scales[0].dryDepth;
  const allowed = (fastest * h) / (discharge + TINY);
  capped.include(isWet && allowed < unbraked ? 1 : 0);
  return isWet ? Math.min(unbraked, allowed) : 0;
}

/** Level and bed round apart on a moving mesh, and where a source takes the last of the water. */
export function notBelowBed(eta: number, bed: number, perArea: number, { clipped }: Tally): number {
  clipped.include(Math.max(0, bed - eta) / perArea);
  return Math.max(bed, eta);
}
