// The water that every part of the step shares. Levels and the bed count from sea level, so that f32 keeps small waves.

import type { Step } from "../kernel/program.ts";
import type { Table } from "../kernel/table.ts";
import type { Inside, Outside } from "../physics/boundary.ts";
import { depthOf, type State, type Water, waterOf } from "../physics/water.ts";
import type { Meter } from "./meter.ts";
import type { PartKind, Watch } from "./watch.ts";

/** Thresholds that follow from the case. */
export type Scales = Table<"dryDepth" | "fastestRate" | "slowestRate">;

/** A group of boundary faces that water can cross. */
export interface OpenSide {
  faces: number;
  /** In a kernel: the side's face k among all faces. */
  face(k: number): number;
  /** Must run on the present water before `outside` is asked. */
  prepare: Step[];
  /** The state beyond face k of the side, whose unit normal is given. `twin` is the water at its twin, if it has one. */
  outside(k: number, inside: Inside, normal: { x: number; y: number }, time: number, twin: Inside): Outside;
  /** For the two sides of a wall, in a kernel: the face behind face k, among all faces. It gains what k loses. */
  twinOf?(k: number): number;
  /** In a kernel, once in each stage: hears the volume [m²/s] that leaves through face k. */
  noteOutflow?(k: number, volume: number): void;
  /** For a side at which a dispersive model stays on: see dispersion/boundary.ts. */
  shortWaves?: {
    /** 1 − R, where the side lets waves out over still water. It is 0 where the water beyond has waves of unknown pressure. */
    absorbed: number;
    /** By face, from each solve: what the non-hydrostatic pressure adds to the velocity beyond. */
    kicks: Table<"un">;
  };
  /** Whether its faces share out one flow, and so must all be found at the same times. */
  isJoint?: boolean;
  /** For a side with a state of its own: these run on the first water, and on that at the end of each step. */
  memory?: { begin: Step[]; afterStep: Step[] };
}

/** When a step starts, and its length [s]. */
export type Interval = Record<"time" | "dt" | "perDt", number>;

/** The functions are for kernels. */
export interface MovingGround {
  /** Whether it moves in this step, or before the step's length is chosen, whether it moved in the last. */
  isMoving(): boolean;
  /** Between two steps: whether it has still to move. */
  willMove(): boolean;
  /** With local steps: the speed [m/s] at which it rises under a node, in that node's step. */
  rateAt(node: number): number;
}

export interface Flow {
  gravity: number;
  /** The relative spacing of numbers on the backend. */
  roundOff: number;
  scales: Scales;
  /** Level and discharge at the start of the step. */
  state: Table<keyof State>;
  /** The water from which the next stage steps. */
  water: Table<keyof Water>;
  clock: Table<keyof Interval>;
  /** In a kernel: the step that a node ends with the clock's. With local steps, `dt` is 0 for one that is under way. */
  stepAt(node: number): Interval;
  openSides: OpenSide[];
  ground?: MovingGround;
  meter?: Meter;
  /** For each part that is a user's own. */
  watch?: Partial<Record<PartKind, Watch>>;
  /** The scheme calls this on each node's water at the end of the step. */
  observe(i: number, water: Water): void;
}

/** In a kernel: makes this the state of node i, and gives its water. */
export function setState(flow: Flow, i: number, state: State, bed: number): Water {
  const { dryDepth } = flow.scales[0];
  const water = waterOf(state, bed, dryDepth);
  flow.state[i] = depthOf(water) > dryDepth ? state : { eta: state.eta, qx: 0, qy: 0 };
  flow.water[i] = water;
  return water;
}
