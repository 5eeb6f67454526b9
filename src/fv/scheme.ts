// Finite volumes with the integrator that a problem names.
import type { Step } from "../kernel/program.ts";
import { parameters } from "../kernel/table.ts";
import type { Flow } from "../step/flow.ts";
import type { Geometry } from "../step/geometry.ts";
import { createPatches } from "../step/patches.ts";
import type { Cycles, Scheme } from "../step/scheme.ts";
import { sourcesOf } from "../step/sources.ts";
import { stagesOf } from "../step/stage.ts";
import { createTally } from "../step/tally.ts";
import type { Term } from "../step/term.ts";
import { adamsBashforth } from "./adams-bashforth.ts";
import { sweptFlux } from "./faces.ts";
import { hancock } from "./hancock.ts";
import { localSchedule } from "./local.ts";
import { type FiniteVolumeOptions, finiteVolumeDefaults } from "./options.ts";
import { type Reconstruction, reconstructionOf } from "./reconstruction.ts";
import { RK2, RK3, rungeKutta } from "./runge-kutta.ts";
import { type Schedule, sleepingSchedule, sleeplessSchedule } from "./schedule.ts";
import { createFiniteVolumes, type FiniteVolumes } from "./space.ts";
import { EULER_STIFFNESS } from "./update.ts";

/** `reach` is how many edges a wave can cross in a step. Adams-Bashforth remembers its fluxes, and so never sleeps. */
const integrators = {
  hancock: { integrate: hancock, reach: 2 },
  rk2: { integrate: rungeKutta(RK2), reach: 2 },
  "ssp-rk3": { integrate: rungeKutta(RK3), reach: 3 },
  ab3: { integrate: adamsBashforth, reach: undefined },
};

export interface Economies {
  /** With them, the nodes take local steps. */
  cycles?: Cycles;
  /** By patch: the time at which it retires. */
  retirement?: Float64Array;
  /** The nodes across a thin wall from a node. */
  twins: Map<number, number[]>;
  /** Whether patches should sleep under one global step, where no focus calls for it. */
  maySleep: boolean;
}

export function finiteVolumeScheme(
  flow: Flow,
  geometry: Geometry,
  terms: Term[],
  options: FiniteVolumeOptions,
  { cycles, retirement, twins, maySleep }: Economies,
): Scheme {
  const { dual, cells, moves } = geometry;
  const { integrate, reach } = integrators[options.integrator];
  const stirring = options.neverRests ? [...terms, { name: "restless" }] : terms;
  const settingOf = (edges: number) => ({
    dual,
    patches: createPatches(dual, edges, twins),
    terms: stirring,
    retirement,
  });
  function withSchedule(schedule: Schedule, build: (space: FiniteVolumes) => Scheme): Scheme {
    const resting = options.neverRests ? { ...schedule, areAtRest: () => false } : schedule;
    const scheme = build(createFiniteVolumes(flow, geometry, options, resting));
    return { ...scheme, advance: [...schedule.open, ...scheme.advance], updated: schedule.updated };
  }

  if (cycles) {
    // A patch wakes at any step of a neighbour, so it need not look farther.
    const local = localSchedule(flow, settingOf(1), cycles, cells, options.haste);
    flow.stepAt = local.stepAt;
    return withSchedule(local, (space) => hancock(space, terms, local));
  }
  const gains = retirement || (maySleep && stirring.every(({ support }) => support));
  const schedule =
    reach && !moves && gains ? sleepingSchedule(flow, settingOf(reach)) : sleeplessSchedule(flow, !cells.motion);
  return withSchedule(schedule, (space) => integrate(space, terms));
}

const remaps = {
  muscl: reconstructionOf(finiteVolumeDefaults),
  fromm: reconstructionOf({ ...finiteVolumeDefaults, reconstruction: "fromm", limiter: "none" }),
  centred: (left, right) => ({ left: 0.5 * left.ahead, right: 0.5 * right.ahead }),
  "first-order": reconstructionOf({ ...finiteVolumeDefaults, reconstruction: "first-order" }),
} satisfies Record<string, Reconstruction>;

/** Carries the water and the bed from the cells before their motion to those after it, with no time passing. */
export function remap(
  { roundOff, scales, state, water }: Flow,
  geometry: Geometry,
  kind: keyof typeof remaps = "muscl",
): Step[] {
  const clock = parameters("remapClock", { time: 0, dt: 1, perDt: 1 });
  const still: Flow = {
    gravity: 0,
    roundOff,
    scales,
    state,
    water,
    clock,
    stepAt: () => clock[0],
    openSides: [],
    observe: () => {},
  };
  const space = createFiniteVolumes(still, geometry, finiteVolumeDefaults, sleeplessSchedule(still));
  const stageAt = stagesOf(still, geometry, EULER_STIFFNESS);
  const stages = RK2.map((blend) => ({ blend, sources: sourcesOf(still, [], stageAt("later", blend.from)) }));
  const edges = space.edges(stages[0].sources, { flux: sweptFlux, reconstruct: remaps[kind] });
  return stages.flatMap(({ blend, sources }) => [
    space.survey(sources),
    edges,
    space.update(sources, blend, createTally()),
  ]);
}
