// Node-centred finite volumes on the median dual. Arpaia (2017), section 1.3.
import type { Step } from "../kernel/program.ts";
import { Reduction } from "../kernel/table.ts";
import type { Cells } from "../operators/cells.ts";
import type { Flow, Scheme } from "../physics/flow.ts";
import { fluxHll, fluxRoe, fluxRusanov } from "../physics/flux.ts";
import { askForRate, createPace } from "../physics/pace.ts";
import { openSideKernel, wallKernel } from "./boundaries.ts";
import { createCrossings, edgeKernel } from "./faces.ts";
import type { FiniteVolumeOptions } from "./options.ts";
import { reconstructionOf } from "./reconstruction.ts";
import { createSurvey, surveyKernel } from "./slopes.ts";
import { updateKernel } from "./update.ts";

const fluxes = { roe: fluxRoe, hll: fluxHll, rusanov: fluxRusanov };

/** For each stage: its time and its weight in the step, and the share of its Euler step that it takes. Shu and Osher (1988). */
const integrators = {
  rk2: [
    { delay: 0, weight: 1 / 2, share: 1 },
    { delay: 1, weight: 1 / 2, share: 1 / 2 },
  ],
  "ssp-rk3": [
    { delay: 0, weight: 1 / 6, share: 1 },
    { delay: 1, weight: 1 / 6, share: 1 / 4 },
    { delay: 1 / 2, weight: 2 / 3, share: 2 / 3 },
  ],
};

export function finiteVolumeScheme(cells: Cells, flow: Flow, options: FiniteVolumeOptions): Scheme {
  const flux = typeof options.flux === "string" ? fluxes[options.flux] : options.flux;
  const stages = integrators[options.integrator];
  const survey = createSurvey(cells);
  const crossings = createCrossings(cells);
  const pace = createPace();

  const firstSurvey = surveyKernel(cells, flow, survey, (i, rate) => askForRate(pace, flow.scales, i, rate));
  const laterSurvey = [surveyKernel(cells, flow, survey), ...flow.openSides.flatMap((side) => side.prepare)];
  const edges = edgeKernel(cells, flow, survey, crossings, { flux, reconstruct: reconstructionOf(options) });
  const walls = wallKernel(cells, flow, crossings);
  const inflows: { weight: number; inflow: Reduction }[] = [];

  const advance = stages.flatMap(({ delay, weight, share }, stage): Step[] => {
    const sides = flow.openSides.map((side) => {
      const inflow = new Reduction("inflow", "sum");
      inflows.push({ weight, inflow });
      return openSideKernel(cells, flow, survey, crossings, { side, flux, delay, inflow });
    });
    const update = updateKernel(cells, flow, survey, crossings, { share, isLast: stage === stages.length - 1 });
    return [...(stage === 0 ? [] : laterSurvey), edges, walls, ...sides, update];
  });

  function inflow(): number {
    let sum = 0;
    for (const stage of inflows) sum += stage.weight * stage.inflow.value;
    return sum;
  }
  return { prepare: [firstSurvey], pace, advance, inflow };
}
