// The one update of a node under the explicit schemes: storage, supply, stiff drag, and wetting and drying.

import { length, type Vector } from "../operators/vector.ts";
import { TINY } from "../physics/flux.ts";
import { leftByFriction } from "../physics/friction.ts";
import { type State, type Water, waterOf } from "../physics/water.ts";
import { type Flow, setState } from "./flow.ts";
import type { Sources } from "./sources.ts";
import type { Outcome } from "./speed.ts";
import type { Tally } from "./tally.ts";
import { OPEN_WATER } from "./term.ts";
import { createTrickle } from "./trickle.ts";

export type Column = State & { bed: number };

/** What a scheme has found for a node, over a whole step, as if its water were open. */
export interface Change {
  from: Column;
  /** One over the area of the cell after it. */
  perArea: number;
  /** The volume [m³] and the discharge [m²/s] that the node gains, and the rise [m] of its bed. */
  volume: number;
  discharge: Vector;
  bedRise: number;
  /** The water [m] that the sources would give. */
  supplied: number;
  /** The speed that the node may not pass. */
  speedLimit(outcome: Outcome): number;
  /** For a stage that keeps only a share of the way. */
  blend?(stepped: Column): Column;
}

/** The depth that a node may lose. The margin covers the rounding of the sums, so that none falls even one unit below zero. */
export const drainable = ({ roundOff }: Flow, h: number): number => (1 - 64 * roundOff) * h;

/** The share of its discharge that a node keeps: what stiff drag leaves, at most up to a speed, and none in a film. */
function keptShare(flow: Flow, { drag, stage }: Sources, tally: Tally, i: number, outcome: Outcome, change: Change) {
  const { dryDepth } = flow.scales[0];
  const { h, discharge } = outcome;
  const unbraked = drag
    ? leftByFriction(drag(i, Math.max(h, dryDepth)), discharge, stage.stepAt(i).dt, stage.explicitDrag)
    : 1;
  const allowed = (change.speedLimit(outcome) * h) / (discharge + TINY);
  tally.capped.include(h > dryDepth && allowed < unbraked ? 1 : 0);
  return h > dryDepth ? Math.min(unbraked, allowed) : 0;
}

/** Gives a function for kernels, which stores a node's new water and gives it. The last stage makes it the state. */
export function createUpdate(flow: Flow, sources: Sources, tally: Tally, isLast: boolean) {
  // Level and bed round apart on a moving mesh, and where a source takes the last of the water.
  const mayUndercut = !!(sources.stage.geometry.cells.motion || sources.supply);
  const trickle = createTrickle(sources, "riseLeft");

  return (i: number, change: Change): Water => {
    const { from } = change;
    const { capacity, inertia } = sources.storage?.(i) ?? OPEN_WATER;
    const [perStorage, perInertia] = [change.perArea / capacity, 1 / inertia];
    const bed = from.bed + change.bedRise;
    const q = { x: from.qx + perInertia * change.discharge.x, y: from.qy + perInertia * change.discharge.y };
    let eta = from.eta + perStorage * change.volume;
    if (sources.supply) {
      const rise = Math.max(change.supplied / capacity, -(eta - bed));
      tally.supplied.include((rise * flow.clock[0].perDt) / perStorage);
      eta = trickle ? trickle(i, from.eta, perStorage * change.volume + rise, bed) : eta + rise;
    }
    const kept = keptShare(flow, sources, tally, i, { eta, h: eta - bed, q, discharge: length(q) }, change);
    const stepped = { eta, qx: kept * q.x, qy: kept * q.y, bed };

    const next = change.blend?.(stepped) ?? stepped;
    if (mayUndercut) tally.clipped.include(Math.max(0, next.bed - next.eta) / perStorage);
    const state = { eta: mayUndercut ? Math.max(next.bed, next.eta) : next.eta, qx: next.qx, qy: next.qy };
    if (isLast) return setState(flow, i, state, next.bed);
    const between = waterOf(state, next.bed, flow.scales[0].dryDepth);
    flow.water[i] = between;
    return between;
  };
}
