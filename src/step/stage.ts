import type { Moment } from "../physics/signal.ts";
import type { Water } from "../physics/water.ts";
import type { Flow } from "./flow.ts";
import type { Geometry } from "./geometry.ts";

/** How an integrator bears what decays, as shares of a step's worth of the water. */
export interface Stiffness {
  /** The most that a source may take. */
  mostDecay: number;
  /** The most that drag takes as a source, at the integrator's order. The nodal update takes the rest implicitly. */
  explicitDrag: number;
}

/** One look at the water within a step. */
export interface Stage extends Stiffness {
  geometry: Geometry;
  /** The stage covers this many of the nodes and of the edges, from the first. */
  items: { nodes: number; edges: number };
  /** Its time, as a share of the step. */
  delay: number;
  /** In a kernel: the water at that time. */
  waterAt(node: number): Water;
  /** In a kernel: the step of which it is a part, at a node. */
  stepAt: Flow["stepAt"];
  /**
   * What the integrator does with the stage's sources:
   * - `rough`: it foresees the water with them, before the step's length is known. First order is enough.
   * - `only`: they make the whole step.
   * - `remembered`: the same, but it extrapolates them from those of earlier steps.
   * - `first` and `later`: it weighs them with those of the step's other stages.
   */
  role: "rough" | "only" | "remembered" | "first" | "later";
}

/** Gives a function that makes stages over the whole mesh. By default they read the flow's own water. */
export function stagesOf({ water, stepAt }: Flow, geometry: Geometry, stiffness: Stiffness) {
  const { nodes, edges } = geometry.cells;
  const stored = (node: number): Water => water[node];
  return (role: Stage["role"], delay: number, waterAt = stored): Stage => ({
    ...stiffness,
    ...{ geometry, items: { nodes, edges }, delay, waterAt, stepAt, role },
  });
}

/** In a kernel: the time of a stage at a node. */
export function timeAt({ stepAt, delay }: Stage, node: number): number {
  const { time, dt } = stepAt(node);
  return time + delay * dt;
}

/** In a kernel: that time, and the node's place then. */
export const momentAt = (stage: Stage, node: number): Moment => ({
  ...stage.geometry.placeOf(node, stage.delay),
  t: timeAt(stage, node),
});

/** In a kernel: its time by the clock, for what is found once for all nodes. */
export const timeOf = ({ clock }: Flow, { delay }: Stage): number => clock[0].time + delay * clock[0].dt;
