// The order in which the mesh and the water take turns. Arpaia (2017), section 3.6.
import type { BedKeeping } from "../ale/bed.ts";
import type { Mover } from "../ale/mover.ts";
import type { Adaptation } from "../ale/options.ts";
import { kernel, type Step } from "../kernel/program.ts";
import { Table } from "../kernel/table.ts";
import type { StepParts } from "./placement.ts";

/**
 * Under ALE: the steps between two plans, and how far a node may go in one step, as a share of its triangles' heights.
 * RD's steps are shorter.
 */
const PACING = { fv: { cycle: 5, reach: 0.47 }, rd: { cycle: 10, reach: 0.28 } };
const SWEEPS_A_CYCLE = 12;
/** The same reach for each remap of rezoning. */
const REZONE_REACH = 0.35;
/** Arpaia's (2017) iterations of the mesh equation in each step of `rezone-full`, each with its own remap. */
const REZONE_ITERATIONS = 5;

export interface CouplingParts extends Pick<StepParts, "scheme" | "chooseStep"> {
  mover: Mover;
  /** Builds the geometry of the present strides, and lets the scheme measure it. */
  geometry: Step[];
  /** Carries the water along the present strides, with no time passing. */
  remap(): Step[];
  /** Brings friction and the like to where the nodes will be, some strides ahead. */
  follow(strides: number): Step[];
  /** Samples the maxima at their fixed places. */
  look: Step;
  /** Absent where the bed is flat. */
  bed?: BedKeeping;
}

export function couple(adaptation: Adaptation, method: keyof typeof PACING, parts: CouplingParts): Step[] {
  const { scheme, chooseStep, mover, geometry, follow, look, bed } = parts;
  const { type, sweeps, interval } = { sweeps: undefined, interval: undefined, ...adaptation };
  const { reach } = PACING[method];
  const rest = [mover.halt, ...geometry];

  if (mover.paceWith) {
    // The motion depends on the step's length, so that is chosen first, on the mesh at rest.
    const { pace, find } = mover.paceWith(scheme.pace, PACING.fv.reach / reach);
    const choose = [...rest, ...scheme.prepare, find, ...chooseStep([pace])];
    const move = [...mover.plan({ sweeps: 0, reach, parts: 1 }), ...follow(0.5), ...geometry];
    return [look, ...choose, ...move, ...scheme.prepare, ...scheme.advance, ...(bed?.restore(1) ?? [])];
  }

  const flowStep = [...scheme.prepare, ...chooseStep(), ...scheme.advance];
  if (type === "ale") {
    const cycle = interval ?? PACING[method].cycle;
    const plan = mover.plan({ sweeps: sweeps ?? SWEEPS_A_CYCLE, reach: cycle * reach, parts: cycle });
    const { begin, once } = everyCycle(
      cycle,
      [look, ...plan, ...follow(cycle / 2), ...(bed?.chart(cycle) ?? [])],
      [mover.carryOn],
    );
    return [...begin, ...geometry, ...flowStep, ...(bed ? [...bed.follow, once(bed.exchange)] : [])];
  }

  const iterations = type === "rezone-full" ? REZONE_ITERATIONS : 1;
  const plan = mover.plan({ sweeps: sweeps ?? (iterations === 1 ? 4 : 2), reach: REZONE_REACH, parts: 1 });
  const iteration = [...plan, ...geometry, ...parts.remap()];
  const rezone = [...Array(iterations).fill(iteration).flat(), ...(bed?.restore(0) ?? []), ...rest, ...follow(0)];
  return [look, ...(interval ? everyCycle(interval, rezone, []).begin : rezone), ...flowStep];
}

/** Runs the first steps once in each cycle, and the others in the rest of it. `once` adds later steps to the first. */
function everyCycle(cycle: number, first: Step[], others: Step[]) {
  const starts = new Table("cycleStarts", 1, ["now", "phase"], { integers: true, state: true });
  const continues = new Table("cycleContinues", 1, ["now"], { integers: true });
  const count = kernel("cycle", 1, () => {
    const { phase } = starts[0];
    starts[0] = { now: phase === 0 ? 1 : 0, phase: (phase + 1) % cycle };
    continues[0].now = phase;
  });
  const once = (steps: Step[]): Step => ({ flag: starts, most: 1, period: cycle, steps });
  const otherwise = others.length > 0 ? [{ flag: continues, most: 1, steps: others }] : [];
  return { begin: [count, once(first), ...otherwise], once };
}
