// Whatever acts on the water besides its own weight. With the parts below, the equations at a node are
//
//     capacity ∂η/∂t = −∇·q + supply
//     ∂q/∂t = (shallow water + force + heldForce) / inertia − (linear + quadratic |q|) q
import type { Step } from "../kernel/program.ts";
import type { Vector } from "../operators/vector.ts";
import type { Flow } from "./flow.ts";
import type { Geometry } from "./geometry.ts";
import type { Stage } from "./stage.ts";

/** In 1/s and 1/m². */
export type Drag = Record<"linear" | "quadratic", number>;

/** For water that shares its place with stones or a hull. */
export interface Storage {
  capacity: number;
  inertia: number;
  /** From 0 to 1: the share of a jump in level by which a scheme may move water that is held back so. */
  upwinding: number;
}

export const OPEN_WATER: Storage = { capacity: 1, inertia: 1, upwinding: 1 };

/** A term in one stage. The functions are for kernels, and take a node. What is absent costs nothing. */
export interface Parts {
  /** Runs before the functions are asked. Only these steps may read the water of a node's neighbours. */
  prepare?: Step[];
  /** Momentum over density [m²/s²], and water [m/s], that a unit of area gains in a second. */
  force?(i: number): Vector;
  supply?(i: number): number;
  /** Under finite volumes: a part of the force, as a pressure summed over the depth [m³/s²] on the face of an edge. */
  facePressure?(edge: number, from: number, to: number): number;
  /** Whether the supply is like rain: it runs off in thin sheets, and in one step may be less than f32 can add to a level. */
  trickles?: boolean;
  /** The steps a second that it needs to be stable, beyond those of the waves. It is asked before `prepare`. */
  rate?(i: number): number;
  /** A force that is already a mean over the step, and which an integrator must not extrapolate. */
  heldForce?(i: number): Vector;
  /** At a depth h. */
  drag?(i: number, h: number): Drag;
  storage?(i: number): Storage;
  /** The length [m] over which dispersion spreads a front. A scheme need not capture a shock that it resolves. */
  frontWidth?(i: number): number;
  /** Whether the force has no part normal to a wall, so that the slope of the surface that it offsets must have none. */
  isMirrored?: boolean;
}

export interface Term {
  name: string;
  /** The nodes at which it can stir still water; by default all. The others may sleep. */
  support?: Int32Array;
  /** Whether `prepare` reads much of the neighbours' water, so that an integrator had better store what it foresees. */
  readsNeighbours?: boolean;
  at?(stage: Stage): Parts;
  /** For a term with a state of its own: once, on the first water. */
  begin?: Step[];
  /** Once in each step, when its length is known. */
  beforeStep?: Step[];
  /** On the water at the end of the step, which it may correct. */
  afterStep?: Step[];
}

/** The support of a term that acts only on water that moves. */
export const NOWHERE = new Int32Array();

export const nodesWhere = (values: Float64Array, test: (value: number) => boolean): Int32Array =>
  Int32Array.from(values.keys()).filter((i) => test(values[i]));

export interface TermMaker {
  (flow: Flow, geometry: Geometry): Term;
  /** Why the nodes cannot take local steps with this term, and why a focus can retire no water, if that is so. */
  whyGlobal?: string;
  whyUnfocused?: string;
  /** The times at which it jumps. No step passes over one. */
  stops?: number[];
  /** The numbers from files that have decided it up to a time, which a resumed run must share, and what a message calls them. */
  record?: { name: string; upTo(time: number): Float64Array[] };
}
