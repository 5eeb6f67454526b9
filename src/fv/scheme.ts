// Finite volumes with the integrator that a problem names.
import type { Step } from "../kernel/program.ts";
import { parameters } from "../kernel/table.ts";
import type { Flow } from "../step/flow.ts";
import type { Geometry } from "../step/geometry.ts";
import type { Scheme } from "../step/scheme.ts";
import { sourcesOf } from "../step/sources.ts";
import { stagesOf } from "../step/stage.ts";
import { createTally } from "../step/tally.ts";
import type { Term } from "../step/term.ts";
import { adamsBashforth } from "./adams-bashforth.ts";
import { sweptFlux } from "./faces.ts";
import { hancock } from "./hancock.ts";
import { type FiniteVolumeOptions, finiteVolumeDefaults } from "./options.ts";
import { createSleep, sleepless } from "./rest.ts";
import { RK2, RK3, rungeKutta } from "./runge-kutta.ts";
import { createFiniteVolumes } from "./space.ts";
import { EULER_STIFFNESS } from "./update.ts";

/** `reach` is how many edges a wave can cross in a step. Adams-Bashforth remembers its fluxes, and so never sleeps. */
const integrators = {
  hancock: { integrate: hancock, reach: 2 },
  rk2: { integrate: rungeKutta(RK2), reach: 2 },
  "ssp-rk3": { integrate: rungeKutta(RK3), reach: 3 },
  ab3: { integrate: adamsBashforth, reach: undefined },
};

export function finiteVolumeScheme(
  flow: Flow,
  geometry: Geometry,
  terms: Term[],
  options: FiniteVolumeOptions,
): Scheme {
  const { integrate, reach } = integrators[options.integrator];
  const sleep = options.neverRests ? sleepless : createSleep(flow, geometry, terms, reach);
  return integrate(createFiniteVolumes(flow, geometry, options, sleep), terms);
}

/** Carries the water and the bed from the cells before their motion to those after it, with no time passing. */
export function remap({ roundOff, scales, state, water }: Flow, geometry: Geometry): Step[] {
  const clock = parameters("remapClock", { time: 0, dt: 1, perDt: 1 });
  const still: Flow = { gravity: 0, roundOff, scales, state, water, clock, openSides: [], observe: () => {} };
  const space = createFiniteVolumes(still, geometry, finiteVolumeDefaults, sleepless);
  const stageAt = stagesOf(still, geometry, EULER_STIFFNESS);
  const stages = RK2.map((blend) => ({ blend, sources: sourcesOf(still, [], stageAt("later", blend.from)) }));
  const edges = space.edges(stages[0].sources, { flux: sweptFlux });
  return stages.flatMap(({ blend, sources }) => [
    space.survey(sources),
    edges,
    space.update(sources, blend, createTally()),
  ]);
}
