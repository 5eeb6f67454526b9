// Explicit residual distribution, as a predictor and a corrector. Arpaia (2017), section 1.6; docs/methods/shallow-water.md has our changes.
import { kernel, type Step } from "../kernel/program.ts";
import { Reduction } from "../kernel/table.ts";
import type { Cells } from "../operators/cells.ts";
import type { Elements } from "../operators/elements.ts";
import { sumOf } from "../operators/vector.ts";
import type { Flow } from "../step/flow.ts";
import type { Geometry } from "../step/geometry.ts";
import { createPace } from "../step/pace.ts";
import type { Scheme } from "../step/scheme.ts";
import { sourcesOf } from "../step/sources.ts";
import { type Stiffness, stagesOf } from "../step/stage.ts";
import { createTally } from "../step/tally.ts";
import type { Term } from "../step/term.ts";
import { openSideKernel, wallKernel } from "./boundaries.ts";
import { levelKernel, surveyKernel, updateKernel } from "./nodes.ts";
import type { ResidualDistributionOptions } from "./options.ts";
import { triangleAt, triangleKernel } from "./triangles.ts";
import { createWorkspace, type Workspace } from "./workspace.ts";

/** Sums, at each node, the longest edges of its triangles. */
function measureReaches(cells: Cells, elements: Elements, { reaches, totalReach, starts, rows }: Workspace): Step[] {
  return [
    kernel("triangleReach", elements.triangles, (t) => {
      const { longestEdge } = triangleAt(elements, t, 0);
      for (const row of [t, t + starts[0].b, t + starts[0].c]) reaches[row].length = longestEdge;
    }),
    kernel("totalReach", cells.nodes, (i) => {
      let sum = 0;
      for (const { row } of rows[i]) sum += reaches[row].length;
      totalReach[i].length = sum;
    }),
  ];
}

/** The corrector's losses make the whole step. */
function metered({ meter, clock }: Flow, { losses, starts }: Workspace): Step[] {
  if (!meter) return [];
  const lossAt = (row: number): number => clock[0].dt * losses[row].volume;
  return [
    ...meter.fromCorners(({ row }) => lossAt(row)),
    ...meter.throughSides((face) => lossAt(face + starts[0].faces)),
  ];
}

/** Drag is a source as far as it can be, since what is left out of the residual looks like a shock to the blend. */
const STIFFNESS: Stiffness = { mostDecay: 0.5, explicitDrag: 1 };

export function residualDistributionScheme(
  flow: Flow,
  geometry: Geometry,
  terms: Term[],
  options: ResidualDistributionOptions,
): Scheme {
  const { cells, dual } = geometry;
  const elements = geometry.elements as Elements;
  const work = createWorkspace(flow, cells, elements, dual.from);
  const pace = createPace();
  const inflows = flow.openSides.map(() => new Reduction("inflow", "sum"));
  const tallies = [0, 1].map(createTally);
  const stageAt = stagesOf(flow, geometry, STIFFNESS);
  const stages = [stageAt("first", 0), stageAt("later", 1)].map((stage) => sourcesOf(flow, terms, stage));
  return {
    begin: [],
    measure: measureReaches(cells, elements, work),
    prepare: [surveyKernel(flow, work, stages[0], pace)],
    pace,
    groundDelay: 1 / 2,
    advance: stages.flatMap((sources, k): Step[] => [
      ...(k === 0 ? [] : flow.openSides.flatMap((side) => side.prepare)),
      ...sources.prepare,
      levelKernel(flow, work.levels[k], sources),
      triangleKernel(elements, flow, work, sources, options),
      wallKernel(flow, work, sources.stage),
      ...flow.openSides.map((side, n) => openSideKernel(flow, work, sources.stage, side, inflows[n])),
      ...(k === 0 ? [] : metered(flow, work)),
      updateKernel(flow, work, sources, tallies[k]),
    ]),
    tallies,
    inflow: () => ({ boundary: sumOf(inflows.map(({ value }) => value)), sources: tallies[1].supplied.value }),
  };
}
