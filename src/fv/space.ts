// Node-centred finite volumes on the median dual, as the kernels that an integrator puts in order.
// Arpaia (2017), sections 1.6 and 2.10.
import type { Kernel } from "../kernel/program.ts";
import { Reduction } from "../kernel/table.ts";
import { leftByMotion } from "../operators/cells.ts";
import { fluxHll, fluxRoe, fluxRusanov } from "../physics/flux.ts";
import type { Flow } from "../step/flow.ts";
import type { Geometry } from "../step/geometry.ts";
import { askForRate, createPace } from "../step/pace.ts";
import type { Sources } from "../step/sources.ts";
import type { Stage } from "../step/stage.ts";
import type { Tally } from "../step/tally.ts";
import { openSideKernel, wallKernel } from "./boundaries.ts";
import { createCrossings, edgeKernel, type FaceMethod, inMovingFrame } from "./faces.ts";
import type { FiniteVolumeOptions } from "./options.ts";
import { reconstructionOf } from "./reconstruction.ts";
import type { Sleep } from "./rest.ts";
import { createSurvey, type Findings, surveyKernel } from "./survey.ts";
import { type Blend, updateKernel } from "./update.ts";

const fluxes = { roe: fluxRoe, hll: fluxHll, rusanov: fluxRusanov };

export type FiniteVolumes = ReturnType<typeof createFiniteVolumes>;

export function createFiniteVolumes(flow: Flow, geometry: Geometry, options: FiniteVolumeOptions, sleep: Sleep) {
  const { cells } = geometry;
  const flux = typeof options.flux === "string" ? fluxes[options.flux] : options.flux;
  const method = { flux: inMovingFrame(flux), reconstruct: reconstructionOf(options) };
  const survey = createSurvey(flow, cells, sleep);
  const crossings = createCrossings(cells);
  const pace = createPace();

  return {
    ...{ flow, geometry, options, pace, slopes: survey.slopes, flows: crossings.flows },

    /** Surveys the water at the start of the step, and finds `pace`. `use` is called in the kernel. */
    firstSurvey: (sources: Sources, use?: (i: number, findings: Findings) => void): Kernel[] => [
      ...sleep.check,
      surveyKernel(flow, survey, sources, (i, findings) => {
        use?.(i, findings);
        askForRate(pace, flow.scales, i, findings.rate / leftByMotion(cells, i, 1));
      }),
    ],
    survey: (sources: Sources): Kernel => surveyKernel(flow, survey, sources),

    /** These three fill `flows`. */
    edges: (sources: Sources, changes: Partial<FaceMethod> = {}): Kernel =>
      edgeKernel(flow, survey, crossings, sources, { ...method, ...changes }),
    walls: (stage: Stage): Kernel => wallKernel(flow, crossings, stage),
    sides: (stage: Stage): { kernel: Kernel; inflow: Reduction }[] =>
      flow.openSides.map((side) => {
        const inflow = new Reduction("inflow", "sum");
        return { kernel: openSideKernel(flow, survey, crossings, stage, { side, flux, inflow }), inflow };
      }),

    update: (sources: Sources, blend: Blend, tally: Tally): Kernel =>
      updateKernel(flow, survey, crossings, sources, blend, tally),
  };
}
