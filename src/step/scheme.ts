import type { Step } from "../kernel/program.ts";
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
  /** The time, as a share of the step, at which the ground must stand during `advance`. */
  groundDelay: number;
  advance: Step[];
  /** After `advance`, in a kernel: the mean rates [m³/s] of the step through the boundary and from sources. */
  inflow(): { boundary: number; sources: number };
  /** One for each stage. */
  tallies: Tally[];
}

export type Integrator<Space> = (space: Space, terms: Term[]) => Scheme;

/** What a problem may ask of a method, beyond sources and drag in open water on a fixed mesh. */
export type Demand =
  "storage" | "hulls" | "movingMesh" | "shoreline" | "openSides" | "breaking" | "otherModels" | "sharedSolve";

/** What a method cannot give, each with its reason. It accepts all else. */
export type Refusals = Partial<Record<Demand, string>>;
