// Hancock's one-stage step (van Leer 1984, doi:10.1137/0905001): each node foresees its water at mid-step from its slopes.
import { Table } from "../kernel/table.ts";
import { dot, length, scale, subtract, type Vector } from "../operators/vector.ts";
import { depthOf, type Flow, type Water } from "../physics/flow.ts";
import { TINY } from "../physics/flux.ts";

/** By node: the rates of change of its water, and the `rate` 1/Δt that it allows. */
export type Trends = Table<"eta" | "u" | "v" | "rate">;

export const createTrends = (nodes: number): Trends =>
  new Table("trends", nodes, ["eta", "u", "v", "rate"], { gathered: true });

/** The volume [m³/s] that crosses a face, roughly. A face is at most twice as deep as its shallower end. */
export function roughOutflow(own: Water, other: Water, normal: Vector): number {
  const [h, hOther] = [depthOf(own), depthOf(other)];
  const quarterDepth = Math.min(0.25 * (h + hOther), Math.min(h, hOther));
  return quarterDepth * dot({ x: own.u + other.u, y: own.v + other.v }, normal);
}

/**
 * In a kernel: how fast the water of a wet node changes. `draining` [m/s] is what its faces carry off.
 * Friction is eased so that it cannot turn the flow within the node's 1/`rate`.
 */
export function trendOf(
  flow: Flow,
  i: number,
  slopes: Record<"eta" | "u" | "v", Vector>,
  draining: number,
  rate: number,
) {
  const own = flow.water[i];
  const h = depthOf(own);
  const velocity = { x: own.u, y: own.v };
  const { time } = flow.clock[0];
  const supply = flow.supply ? flow.supply(i, own, time) : 0;
  // Water that is supplied brings no momentum of its own.
  const force = subtract(flow.force ? flow.force(i, own, time) : { x: 0, y: 0 }, scale(supply, velocity));
  const braking = flow.drag ? flow.drag(i, h) * h * length(velocity) : 0;
  const eased = flow.drag ? rate / (rate + braking + TINY) : 1;
  return {
    eta: supply - draining,
    u: eased * (force.x * (1 / h) - dot(velocity, slopes.u) - flow.gravity * slopes.eta.x - braking * own.u),
    v: eased * (force.y * (1 / h) - dot(velocity, slopes.v) - flow.gravity * slopes.eta.y - braking * own.v),
  };
}

/** In a kernel: the water of a node at mid-step. Without trends, the water as it is. */
export function foreseen({ water, clock }: Flow, trends: Trends | undefined, node: number): Water {
  const own = water[node];
  if (!trends) return own;
  const [trend, half] = [trends[node], 0.5 * clock[0].dt];
  return {
    eta: Math.max(own.bed, own.eta + half * trend.eta),
    u: own.u + half * trend.u,
    v: own.v + half * trend.v,
    bed: own.bed,
  };
}

/** In a kernel: c Δt over the length of an edge. A regular mesh's longest step has 1/2. Without trends, 0. */
export function courantOf({ clock }: Flow, trends: Trends | undefined, from: number, to: number): number {
  return trends ? 0.25 * clock[0].dt * (trends[from].rate + trends[to].rate) : 0;
}
