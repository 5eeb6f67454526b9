// Node-centred finite volumes on the median dual. Arpaia (2017), sections 1.6 and 2.10.
import type { Step } from "../kernel/program.ts";
import { parameters, Reduction } from "../kernel/table.ts";
import type { Dual } from "../mesh/dual.ts";
import type { Cells } from "../operators/cells.ts";
import { sumOf } from "../operators/vector.ts";
import type { Flow, Scheme } from "../physics/flow.ts";
import { fluxHll, fluxRoe, fluxRusanov } from "../physics/flux.ts";
import { askForRate, createPace } from "../physics/pace.ts";
import { createTally } from "../physics/tally.ts";
import { adamsBashforth } from "./adams-bashforth.ts";
import { openSideKernel, wallKernel } from "./boundaries.ts";
import { createCrossings, edgeKernel, inMovingFrame, sweptFlux } from "./faces.ts";
import { createTrends } from "./hancock.ts";
import { type FiniteVolumeOptions, finiteVolumeDefaults } from "./options.ts";
import { reconstructionOf } from "./reconstruction.ts";
import { createSleep, sleepless } from "./rest.ts";
import { createSurvey, surveyKernel } from "./slopes.ts";
import { updateKernel } from "./update.ts";

const fluxes = { roe: fluxRoe, hll: fluxHll, rusanov: fluxRusanov };

/** Shu and Osher (1988). `weight` is each stage's part in the whole step. */
const integrators = {
  rk2: [
    { delay: 0, reaches: 1, share: 1, weight: 1 / 2, isLast: false },
    { delay: 1, reaches: 1, share: 1 / 2, weight: 1 / 2, isLast: true },
  ],
  "ssp-rk3": [
    { delay: 0, reaches: 1, share: 1, weight: 1 / 6, isLast: false },
    { delay: 1, reaches: 1 / 2, share: 1 / 4, weight: 1 / 6, isLast: false },
    { delay: 1 / 2, reaches: 1, share: 2 / 3, weight: 2 / 3, isLast: true },
  ],
  // Its fluxes and sources are those of the water that it foresees at mid-step.
  hancock: [{ delay: 1 / 2, reaches: 1, share: 1, weight: 1, isLast: true }],
};

/** How many edges a wave can cross in a step. Adams-Bashforth remembers its fluxes, and so never rests. */
const reaches = { rk2: 2, "ssp-rk3": 3, hancock: 2, ab3: undefined };

/** Give `restful` where the mesh is fixed, and nothing but a wave can stir still water. */
export function finiteVolumeScheme(cells: Cells, flow: Flow, options: FiniteVolumeOptions, restful?: Dual): Scheme {
  const reach = reaches[options.integrator];
  const sleep = restful && reach ? createSleep(restful, flow, reach) : sleepless;
  const flux = typeof options.flux === "string" ? fluxes[options.flux] : options.flux;
  const trends = options.integrator === "hancock" ? createTrends(cells.nodes) : undefined;
  const survey = { ...createSurvey(cells, sleep), trends };
  const crossings = createCrossings(cells);
  const pace = createPace();
  const method = { flux: inMovingFrame(flux), reconstruct: reconstructionOf(options) };
  const faces = [edgeKernel(cells, flow, survey, crossings, method), wallKernel(cells, flow, survey, crossings)];
  const inflows: { weight: number; inflow: Reduction }[] = [];

  const report = (i: number, rate: number): void => askForRate(pace, flow.scales, i, rate);
  const firstSources = trends ? (flow.beforeStage?.(0) ?? []) : [];
  const prepare = [...sleep.check, ...firstSources, surveyKernel(cells, flow, survey, { delay: 0, report })];
  if (options.integrator === "ab3") {
    const sides = flow.openSides.map((side) =>
      openSideKernel(cells, flow, survey, crossings, { side, flux, delay: 0, inflow: new Reduction("unused", "sum") }),
    );
    const parts = { survey, crossings, prepare, pace, edges: faces[0], walls: faces[1], sides };
    return adamsBashforth(cells, flow, parts, options.cfl);
  }

  const stages = integrators[options.integrator];
  const tallies = stages.map(createTally);

  const advance = stages.flatMap((stage, k): Step[] => {
    const { delay, weight } = stage;
    const sides = flow.openSides.map((side) => {
      const inflow = new Reduction("inflow", "sum");
      inflows.push({ weight, inflow });
      return openSideKernel(cells, flow, survey, crossings, { side, flux, delay, inflow });
    });
    const surveys = [surveyKernel(cells, flow, survey, { delay }), ...flow.openSides.flatMap((side) => side.prepare)];
    return [
      ...(k === 0 ? [] : surveys),
      ...(flow.beforeStage?.(delay) ?? []),
      ...faces,
      ...sides,
      updateKernel(cells, flow, survey, crossings, stage, tallies[k]),
    ];
  });

  return {
    measure: [],
    prepare,
    pace,
    advance,
    tallies,
    inflow: () => ({
      boundary: sumOf(inflows.map(({ weight, inflow }) => weight * inflow.value)),
      sources: sumOf(stages.map(({ weight }, k) => weight * tallies[k].supplied.value)),
    }),
  };
}

/** Carries the water and the bed from the cells before their motion to those after it, with no time passing. */
export function remap(cells: Cells, { roundOff, scales, state, water }: Flow): Step[] {
  const clock = parameters("remapClock", { time: 0, dt: 1, perDt: 1 });
  const still: Flow = { gravity: 0, roundOff, scales, state, water, clock, openSides: [], observe: () => {} };
  const survey = createSurvey(cells);
  const crossings = createCrossings(cells);
  const edges = edgeKernel(cells, still, survey, crossings, {
    flux: sweptFlux,
    reconstruct: reconstructionOf(finiteVolumeDefaults),
  });
  return integrators.rk2.flatMap((stage) => [
    surveyKernel(cells, still, survey, stage),
    edges,
    updateKernel(cells, still, survey, crossings, stage, createTally()),
  ]);
}
