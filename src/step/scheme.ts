import type { Flag, Step } from "../kernel/program.ts";
import type { Pace } from "./pace.ts";
import type { Tally } from "./tally.ts";
import type { Term } from "./term.ts";

/** A method in space and a method in time, put together with the terms: what the solver steps the water with. */
export interface Scheme {
  /** Runs once, on the first water. */
  begin: Step[];
  /** Runs at the start, and whenever the mesh has moved. */
  measure: Step[];
  /** Runs before the step's length is known, and finds `pace`. */
  prepare: Step[];
  pace: Pace;
  /** Of a method that starts at a lower order, and so holds its first steps short: what the water alone asks for. */
  waterPace?: Pace;
  /** The time, as a share of the step, at which the ground must stand during `advance`. */
  groundDelay: number;
  advance: Step[];
  /** After `advance`, in a kernel: the mean rates [m³/s] of the step through the boundary and from sources. */
  inflow(): { boundary: number; sources: number };
  /** One for each stage. */
  tallies: Tally[];
  /** After `advance`, in a kernel: how many nodes it has updated, if not all. */
  updated?(): number;
  local?: LocalSteps;
}

export type Integrator<Space> = (space: Space, terms: Term[]) => Scheme;

/** What a problem may ask of a method, beyond sources and drag in open water on a fixed mesh. */
export type Demand =
  "storage" | "hulls" | "movingMesh" | "shoreline" | "openSides" | "breaking" | "otherModels" | "sharedSolve";

/** What a method cannot give, each with its reason. It accepts all else. */
export type Refusals = Partial<Record<Demand, string>>;

/** The clock, as local steps see it. A cycle is a time at whose end all nodes meet. The functions are for kernels. */
export interface Cycles {
  /** Up between two cycles. */
  isBetween: Flag;
  /** Between two cycles: how many steps of this rate [1/s] are left of the span, and that cut into equal cycles. */
  stepsLeft(rate: number): number;
  open(cycles: number): void;
  /** Its length [s] and that over the Courant number, and the shares of it at which the clock's step starts and ends. */
  now(): Record<"seconds" | "perCourant" | "from" | "to", number>;
  /** Once the clock has started its step: the seconds that one global step would take. */
  globalStep(): number;
}

/** What the solver needs of a scheme whose nodes take steps of their own. The functions are for kernels. */
export interface LocalSteps {
  /** After `prepare`: whether a node begins a step, and the rate that its own water asks for. */
  begins(node: number): boolean;
  rateAt(node: number): number;
  /** The water beyond an open face asks for this rate too. */
  askAt(face: number, rate: number): void;
  /** Then these choose each node's step. `firstEnd` is the share of the cycle at which the first of them ends. */
  plan: Step[];
  firstEnd(): number;
  lengthAt(node: number): number;
  /** After `advance`: whether a node has just ended a step, and else how long ago its water was true [s]. */
  ends(node: number): boolean;
  ageAt(node: number): number;
}
