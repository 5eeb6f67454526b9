// All the terms of a stage, as one.
import type { Step } from "../kernel/program.ts";
import { add, length, scale, type Vector } from "../operators/vector.ts";
import { depthOf, dischargeOf, type Water } from "../physics/water.ts";
import type { Flow } from "./flow.ts";
import type { Stage } from "./stage.ts";
import type { Drag, Parts, Storage, Term } from "./term.ts";

/** Here `force` is the whole of it: with the held force, and with the drag that the stage takes explicitly. */
export interface Sources extends Parts {
  stage: Stage;
  prepare: Step[];
  /** In a kernel: the rate [1/s] at which drag slows the stage's water. */
  braking?(i: number): number;
}

type ForKernels<T> = (a: number, b: number, c: number) => T;

/** One function for kernels from all that are given, or none. */
function joined<T, F extends ForKernels<T>>(all: (F | undefined)[], join: (a: T, b: T) => T): F | undefined {
  const given = all.filter((each) => each !== undefined);
  const both = (first: F, second: F): F => ((a, b, c) => join(first(a, b, c), second(a, b, c))) as F;
  return given.length > 0 ? given.reduce(both) : undefined;
}

/** The rate [1/s] at which a drag slows this water. */
export const brakingOf = ({ linear, quadratic }: Drag, water: Water): number =>
  linear + quadratic * length(dischargeOf(water));

const plus = (a: number, b: number): number => a + b;
const bothDrags = (a: Drag, b: Drag): Drag => ({ linear: a.linear + b.linear, quadratic: a.quadratic + b.quadratic });
const bothStorages = (a: Storage, b: Storage): Storage => ({
  capacity: a.capacity * b.capacity,
  inertia: a.inertia * b.inertia,
  upwinding: a.upwinding * b.upwinding,
});

export function sourcesOf({ scales }: Flow, terms: Term[], stage: Stage): Sources {
  const parts = terms.map((term) => term.at?.(stage) ?? {});
  const all = <Key extends keyof Parts>(key: Key): Parts[Key][] => parts.map((each) => each[key]);
  const heldForce = joined(all("heldForce"), add);
  const drag = joined(all("drag"), bothDrags);
  const storage = joined(all("storage"), bothStorages);

  const braking =
    drag &&
    ((i: number): number => {
      const water = stage.waterAt(i);
      return brakingOf(drag(i, Math.max(depthOf(water), scales[0].dryDepth)), water);
    });
  const dragForce =
    braking && stage.explicitDrag > 0
      ? (i: number): Vector => {
          const rate = Math.min(stage.explicitDrag * stage.stepAt(i).perDt, braking(i));
          return scale(-rate * (storage?.(i).inertia ?? 1), dischargeOf(stage.waterAt(i)));
        }
      : undefined;

  return {
    ...{ stage, heldForce, drag, braking, storage },
    prepare: all("prepare").flatMap((steps) => steps ?? []),
    force: joined([...all("force"), heldForce, dragForce], add),
    facePressure: joined(all("facePressure"), plus),
    supply: joined(all("supply"), plus),
    trickles: all("trickles").includes(true),
    rate: joined(all("rate"), plus),
    frontWidth: joined(all("frontWidth"), plus),
    isMirrored: all("isMirrored").includes(true),
  };
}
