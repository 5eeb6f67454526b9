import { type FaceState, TINY, toFace } from "./flux.ts";
import type { Harmonic } from "./harmonics.ts";
import type { Moment, Signal } from "./signal.ts";
import type { Water } from "./water.ts";

/** The level [m] on the bed's datum, and the velocity [m/s]. A formula is also told the height of the bed. */
export type GivenState = Record<"eta" | "u" | "v", Signal<Moment & { bed: number }>>;

/** The water beyond some vertices: by time, and then by vertex. Its level counts from sea level. */
export interface SideRecord {
  vertices: Int32Array;
  /** At least two, rising from 0. */
  times: Float64Array;
  eta: Float64Array;
  u: Float64Array;
  v: Float64Array;
}

/** A level at which the water outside is dry, however the bed moves. */
export const DRY_LEVEL = -1e30;

export function emptyRecord(vertices: Int32Array, times: Float64Array): SideRecord {
  const [eta, u, v] = [DRY_LEVEL, 0, 0].map((value) => new Float64Array(vertices.length * times.length).fill(value));
  return { vertices, times, eta, u, v };
}

export type Boundary =
  | { type: "wall" }
  /** Reflects a share of the height of waves up to a period [s]. It starts filled as the water beyond an open side. */
  | { type: "partial-wall"; reflection: number; period: number; outside?: "initial" | "rest" }
  /** Lets waves leave. Outside is the initial state, or still water at sea level. */
  | { type: "open"; outside?: "initial" | "rest" }
  /** Sets the total level [m], on the bed's datum. */
  | { type: "level"; eta: Signal }
  /** Follows the total level [m] at its own periods, and lets other waves leave. */
  | { type: "tide"; eta: Signal; periods: Harmonic[] }
  /** Gives the incident wave [m] above sea level, and lets outgoing waves leave. */
  | { type: "wave"; eta: Signal }
  /** Sets the flow [m³/s] into the domain through the whole side. */
  | { type: "discharge"; flow: Signal }
  /** These give the whole state outside. */
  | ({ type: "state" } & GivenState)
  | { type: "exact" | "nest"; record: SideRecord }
  /** A user's own function gives the state outside. */
  | { type: "own"; outside: BoundaryState }
  /** The two sides of thin walls, as `slit` makes them. By end of an edge: the crest, on the bed's datum, and C/√g. */
  | { type: "weir"; crest: Float64Array; coefficient: Float64Array };

/**
 * The state beyond a boundary face. With a `volume` [m²/s], that leaves, and not what a Riemann problem gives.
 * `pressure` is the non-hydrostatic one of the wave that it sends in, summed over the depth [m³/s²].
 */
export type Outside = FaceState & { volume?: number; pressure?: number };

/** The water at a boundary face, whose normal points out. The bed is the face's own: a dry state has its level there. */
export type Inside = FaceState & { bed: number };

/** A place on a side, and a time. The unit normal points out. */
export type BoundaryPoint = Record<"x" | "y" | "t" | "seaLevel", number> & { normal: { x: number; y: number } };

/** A function in the kernel subset: the state beyond a face. Its levels are on the bed's datum. */
export type BoundaryState = (inside: Inside, at: BoundaryPoint, g: number) => Omit<FaceState, "h">;

export function insideAt({ eta, u, v, bed }: Water, normal: { x: number; y: number }): Inside {
  return { h: eta - bed, eta, bed, ...toFace(u, v, normal) };
}

/** The rise of pressure against water that runs into a wall. A Riemann problem with its mirror image has `damping` 1. */
export function wallThrust({ h, un }: FaceState, g: number, damping: number): number {
  return h * un * (Math.max(un, 0) + damping * Math.sqrt(g * h));
}

export function stateAtLevel(level: number, bed: number, un: number, ut: number): FaceState {
  const eta = Math.max(level, bed);
  return { h: eta - bed, eta, un, ut };
}

/** 2 (√(g hB) − √(g hA)), the change of velocity across a simple wave, without cancellation. */
function simpleWave(a: FaceState, b: FaceState, g: number): number {
  return (2 * g * (b.eta - a.eta)) / (Math.sqrt(g * a.h) + Math.sqrt(g * b.h) + TINY);
}

/** The state at a given level that keeps the outgoing invariant un + 2c. Inflow is at most critical. */
export function outsideLevel(inside: Inside, level: number, g: number): FaceState {
  const state = stateAtLevel(level, inside.bed, 0, inside.un > 0 ? inside.ut : 0);
  return { ...state, un: Math.max(inside.un - simpleWave(inside, state, g), -Math.sqrt(g * state.h)) };
}

/** A simple wave of this height that runs inwards over still water at a level. */
export function outsideWave(inside: Inside, still: number, height: number, g: number): FaceState {
  const [rest, state] = [still, still + height].map((level) => stateAtLevel(level, inside.bed, 0, 0));
  return { ...state, un: Math.max(-simpleWave(rest, state, g), -Math.sqrt(g * state.h)) };
}

/** The state that brings in `inflow` [m²/s] and, to first order, keeps the outgoing invariant. It is at most critical. */
export function outsideDischarge(inside: Inside, inflow: number, g: number): FaceState {
  const critical = Math.cbrt((inflow * inflow) / g);
  const celerity = Math.sqrt(g * Math.max(inside.h, critical));
  const rise = (inside.h * inside.un + inflow) / (celerity + Math.abs(inside.un) + TINY);
  const state = stateAtLevel(inside.eta + rise, inside.bed + critical, 0, 0);
  const h = state.h + critical;
  return { h, eta: state.eta, un: -inflow / (h + TINY), ut: inflow > 0 ? 0 : inside.ut };
}
