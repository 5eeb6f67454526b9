import type { Point } from "../mesh/mesh.ts";
import type { Problem } from "../solver/problem.ts";
import type { Case } from "./case.ts";

export interface Gauge {
  name: string;
  at: Point;
  /** What the record measures: the level above sea level, or the change of depth since the start. */
  quantity: "eta" | "depth-change";
  /** Measurements [m] at rising times on the clock of the run, with no gaps. */
  record?: { times: Float64Array; values: Float64Array };
}

/** A case turned into numbers: all that is known before the first step. */
export interface PreparedCase {
  case: Case;
  problem: Problem;
  gauges: Gauge[];
  /** Levels are on the bed's datum. */
  exact?: { at(x: number, y: number, t: number): { eta: number; u: number; v: number } };
  /** What the user should know: the range of the bed, the wet share, what was repaired or left out. */
  notes: string[];
}

export declare function prepareCase(loaded: Case): Promise<PreparedCase>;
