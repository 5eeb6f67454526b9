import type { Step } from "../kernel/program.ts";
import type { Flow } from "./flow.ts";

/** Something that is laid over shallow water, such as dispersion or a wavemaker. It reaches the scheme as nodal sources. */
export interface Layer extends Pick<Flow, "force" | "heldForce" | "supply" | "frontWidth"> {
  /** Once, on the first water. */
  begin?: Step[];
  /** Once in each step, when its length is known. */
  beforeStep?: Step[];
  /** On the water of each stage, before its sources are asked for. `delay` is the stage's time, as a share of the step. */
  beforeStage?(delay: number): Step[];
  afterStep?: Step[];
}
