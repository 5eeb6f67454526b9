// What the solver hands to a scheme. Levels and the bed count from sea level, so that f32 keeps small waves.
import type { Step } from "../kernel/program.ts";
import type { Reduction, Table } from "../kernel/table.ts";
import type { Inside } from "./boundary.ts";
import type { FaceState } from "./flux.ts";
import type { Tally } from "./tally.ts";

/** The water at a node. A dry node has eta = bed, and no velocity. */
export interface Water {
  eta: number;
  u: number;
  v: number;
  bed: number;
}

export interface State {
  eta: number;
  qx: number;
  qy: number;
}

export const depthOf = ({ eta, bed }: Water): number => eta - bed;

/** Thresholds that follow from the case. */
export type Scales = Table<"dryDepth" | "fastestRate" | "slowestRate">;

/** A group of boundary faces that water can cross. */
export interface OpenSide {
  faces: number;
  /** In a kernel: the side's face k among all faces. */
  face(k: number): number;
  /** Must run on the present water before `outside` is asked. */
  prepare: Step[];
  /** The state beyond face k of the side, whose unit normal is given. */
  outside(k: number, inside: Inside, normal: { x: number; y: number }, time: number): FaceState;
  /** Whether the volume that crosses is that of the outside state itself, and not of a Riemann problem with it. */
  setsVolume: boolean;
}

export interface Flow {
  gravity: number;
  /** The relative spacing of numbers on the backend. */
  roundOff: number;
  scales: Scales;
  /** Level and discharge at the start of the step. */
  state: Table<keyof State>;
  /** The water of the present stage. */
  water: Table<keyof Water>;
  clock: Table<"time" | "dt" | "perDt">;
  openSides: OpenSide[];
  /** By node, where the bed moves: its upward speed and acceleration in the middle of the step. */
  bedRates?: Table<"rate" | "acceleration">;
  /** At node i and depth h: the drag of dq/dt = −drag |q| q. */
  drag?: (i: number, h: number) => number;
  /**
   * At node i, for water that shares its place with stones or a hull. Only finite volumes on a fixed mesh take these:
   *
   *     capacity ∂η/∂t = −∇·q + supply,       ∂q/∂t = (shallow water + force) / inertia − (linearDrag + drag |q|) q
   */
  capacity?: (i: number) => number;
  inertia?: (i: number, water: Water) => number;
  /** From 0 to 1: the share of a jump in level by which a flux may move water that is held back so. */
  upwinding?: (i: number, water: Water) => number;
  /** Counts only beside a `drag`. */
  linearDrag?: (i: number) => number;
  /** At node i: momentum over density [m²/s²], and water [m/s], that a unit of area gains in a second. */
  force?: (i: number, water: Water, time: number) => { x: number; y: number };
  /** The part of `force` that is already a mean over the step. An integrator must not extrapolate it. */
  heldForce?: (i: number) => { x: number; y: number };
  supply?: (i: number, water: Water, time: number) => number;
  /** At node i: the length [m] over which dispersion spreads a front. A scheme need not capture a shock that it resolves. */
  frontWidth?: (i: number) => number;
  /** What must run on the water of a stage before the sources above are asked for. */
  beforeStage?(delay: number): Step[];
  /** The scheme calls this on each node's water at the end of the step. */
  observe(i: number, water: Water): void;
}

export interface Scheme {
  /** Runs at the start, and whenever the mesh has moved. */
  measure: Step[];
  /** Runs before the step's length is known, and finds `pace`. */
  prepare: Step[];
  pace: Pace;
  advance: Step[];
  /** After `advance`, in a kernel: the mean rates [m³/s] of the step through the boundary and from sources. */
  inflow(): { boundary: number; sources: number };
  /** One for each stage. */
  tallies: Tally[];
}

/** The largest 1/Δt that any node asks for, and a node that asks for more than can be right, if there is one. */
export interface Pace {
  rate: Reduction;
  culprit: Reduction;
}

/** Velocity from discharge. A film thinner than the dry depth keeps its water and has no velocity. */
export function waterOf({ eta, qx, qy }: State, bed: number, dryDepth: number): Water {
  const perDepth = eta - bed > dryDepth ? 1 / (eta - bed) : 0;
  return { eta, u: qx * perDepth, v: qy * perDepth, bed };
}

/** In a kernel: makes this the state of node i, and gives its water. */
export function setState(flow: Flow, i: number, state: State, bed: number): Water {
  const { dryDepth } = flow.scales[0];
  const water = waterOf(state, bed, dryDepth);
  flow.state[i] = depthOf(water) > dryDepth ? state : { eta: state.eta, qx: 0, qy: 0 };
  flow.water[i] = water;
  return water;
}
