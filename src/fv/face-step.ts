// The time over which the flux of a face is found.
import type { Water } from "../physics/water.ts";
import type { Flow } from "../step/flow.ts";
import { type Stage, timeOf } from "../step/stage.ts";
import type { LocalSchedule } from "./local.ts";
import type { Schedule } from "./schedule.ts";

export interface FaceStep {
  /** Otherwise nothing crosses the face in this step of the clock. */
  isDue: boolean;
  dt: number;
  /** What its flux is multiplied by. */
  weight: number;
  /** The time of the stage, and a node's water then and at the start. */
  time: number;
  waterAt(node: number): Water;
  startAt(node: number): Water;
  /** One over the length of a node's own step. */
  perDtAt(node: number): number;
}

/** The functions are for kernels. */
export interface FaceSteps {
  /** Of a face that joins two nodes. A face of the boundary joins its node to itself. */
  between(a: number, b: number): FaceStep;
  /** Of a face of the boundary that takes every step of the clock. */
  byClock(node: number): FaceStep;
  /** Gives what `use` makes of an edge's step, where that can be had more cheaply than by `between`. */
  ofEdge?(edge: number, use: (step: FaceStep) => Crossing, otherwise: () => Crossing): Crossing;
}

export type Crossing = Record<"volume" | "x" | "y" | "thrust", number>;

export const NOTHING: Crossing = { volume: 0, x: 0, y: 0, thrust: 0 };

export const weighted = ({ weight }: FaceStep, { volume, x, y, thrust }: Crossing): Crossing => ({
  volume: weight * volume,
  x: weight * x,
  y: weight * y,
  thrust: weight * thrust,
});

export function globalFaceSteps(flow: Flow, stage: Stage, { isAwake }: Schedule): FaceSteps {
  const between = (a: number, b: number): FaceStep => ({
    isDue: isAwake(a) && isAwake(b),
    dt: flow.clock[0].dt,
    weight: 1,
    time: timeOf(flow, stage),
    waterAt: stage.waterAt,
    startAt: (node) => flow.water[node],
    perDtAt: () => flow.clock[0].perDt,
  });
  return { between, byClock: (node) => between(node, node) };
}

/**
 * A face is found whenever either of its nodes ends a step, over the time since either began one. Both cells take the same
 * amount, so volume is kept. `foreseen` gives a node's water some seconds after the start of its step.
 */
export function localFaceSteps(
  { clock, water, stepAt }: Flow,
  { lagAt, evenStepAt, steps: { ageAt } }: LocalSchedule,
  foreseen: (node: number, seconds: number, isGroundStill?: boolean) => Water,
): FaceSteps {
  const over = (dt: number, isDue: boolean): FaceStep => ({
    ...{ isDue, dt, weight: dt },
    time: clock[0].time + (clock[0].dt - 0.5 * dt),
    waterAt: (node) => foreseen(node, lagAt(node) - 0.5 * dt),
    startAt: (node) => foreseen(node, lagAt(node) - dt),
    perDtAt: (node) => stepAt(node).perDt,
  });
  return {
    between(a, b) {
      const dt = Math.min(lagAt(a), lagAt(b));
      return over(dt, dt > 0 && Math.min(ageAt(a), ageAt(b)) === 0);
    },
    byClock: (node) => over(clock[0].dt, lagAt(node) > 0),
    ofEdge(edge, use, otherwise) {
      const { dt, perDt } = evenStepAt(edge);
      const waterAt = (node: number): Water => foreseen(node, 0.5 * dt, true);
      return dt > 0
        ? use({ ...over(dt, true), waterAt, startAt: (node) => water[node], perDtAt: () => perDt })
        : otherwise();
    },
  };
}
