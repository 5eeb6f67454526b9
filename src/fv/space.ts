// Node-centred finite volumes on the median dual, as the kernels that an integrator puts in order.
// Arpaia (2017), sections 1.6 and 2.10.
import type { Kernel } from "../kernel/program.ts";
import { Reduction } from "../kernel/table.ts";
import { leftByMotion } from "../operators/cells.ts";
import { fluxes } from "../physics/flux.ts";
import { depthOf } from "../physics/water.ts";
import type { Flow } from "../step/flow.ts";
import type { Geometry } from "../step/geometry.ts";
import type { Sources } from "../step/sources.ts";
import type { Stage } from "../step/stage.ts";
import type { Tally } from "../step/tally.ts";
import { openSideKernel, wallKernel } from "./boundaries.ts";
import { type FaceSteps, globalFaceSteps } from "./face-step.ts";
import { createCrossings, edgeKernel, type FaceMethod, inMovingFrame } from "./faces.ts";
import type { FiniteVolumeOptions } from "./options.ts";
import { reconstructionOf } from "./reconstruction.ts";
import type { Schedule } from "./schedule.ts";
import { createSurvey, type SurveyUse, surveyKernel } from "./survey.ts";
import { type Blend, type Loss, updateKernel } from "./update.ts";

export type FiniteVolumes = ReturnType<typeof createFiniteVolumes>;

export function createFiniteVolumes(flow: Flow, geometry: Geometry, options: FiniteVolumeOptions, schedule: Schedule) {
  const { cells } = geometry;
  const flux = typeof options.flux === "string" ? fluxes[options.flux] : options.flux;
  const method = { flux: inMovingFrame(flux), reconstruct: reconstructionOf(options) };
  const survey = createSurvey(flow, cells, schedule);
  const crossings = createCrossings(cells);
  const byClock = (stage: Stage): FaceSteps => globalFaceSteps(flow, stage, schedule);

  return {
    ...{ flow, geometry, options, schedule, crossings, slopes: survey.slopes },

    /** Surveys the water at the start of the step, and finds the schedule's pace. */
    firstSurvey(sources: Sources, { use, waiting }: SurveyUse = {}): Kernel[] {
      const ask: SurveyUse["use"] = (i, findings) => {
        use?.(i, findings);
        const dry = depthOf(flow.water[i]) > flow.scales[0].dryDepth ? 0 : 1;
        schedule.ask(i, { rate: findings.rate / leftByMotion(cells, i, 1) + (sources.rate?.(i) ?? 0), dry });
      };
      const look = surveyKernel(flow, survey, sources, { use: ask, waiting });
      return [...schedule.beforeSurvey, look, ...schedule.afterSurvey];
    },
    survey: (sources: Sources): Kernel => surveyKernel(flow, survey, sources),

    /** These three fill the crossings. */
    edges: (sources: Sources, changes: Partial<FaceMethod> = {}): Kernel =>
      edgeKernel(flow, survey, crossings, sources, { ...method, faceSteps: byClock(sources.stage), ...changes }),
    walls: (stage: Stage, faceSteps = byClock(stage)): Kernel => wallKernel(flow, crossings, stage, faceSteps),
    sides: (stage: Stage, faceSteps = byClock(stage)): { kernel: Kernel; inflow: Reduction }[] =>
      flow.openSides.map((side) => {
        const inflow = new Reduction("inflow", "sum");
        return { kernel: openSideKernel(flow, survey, crossings, stage, { side, flux, inflow, faceSteps }), inflow };
      }),

    /** Reports the crossings to the flow's meter. `seconds` is for kernels, and turns them into amounts. */
    metered(seconds: () => number): Kernel[] {
      if (!flow.meter) return [];
      const volumeAt = (face: number): number => seconds() * crossings.flows[face].volume;
      // The row of an edge that is not due may be out of date.
      const alongEdges = flow.meter.alongEdges((edge) => (schedule.mayBeDue(edge) ? volumeAt(edge) : 0));
      return [...alongEdges, ...flow.meter.throughSides(volumeAt)];
    },

    update: (sources: Sources, blend: Blend, tally: Tally, takeDebts?: (i: number) => Loss): Kernel =>
      updateKernel(flow, survey, crossings, sources, blend, tally, takeDebts),
  };
}
