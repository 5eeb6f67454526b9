import type { Step } from "../kernel/program.ts";
import type { Flow } from "./flow.ts";

/** Something that is laid over shallow water, such as dispersion or a wavemaker. It reaches the scheme as nodal terms. */
export interface Layer
  extends Pick<Flow, "force" | "heldForce" | "supply" | "frontWidth">,
    Pick<Flow, "drag" | "linearDrag" | "capacity" | "inertia" | "upwinding"> {
  /** Once, on the first water. */
  begin?: Step[];
  /** Once in each step, when its length is known. */
  beforeStep?: Step[];
  /** On the water of each stage, before its sources are asked for. `delay` is the stage's time, as a share of the step. */
  beforeStage?(delay: number): Step[];
  /** On the water at the end of the step, which it may correct. */
  afterStep?: Step[];
}
