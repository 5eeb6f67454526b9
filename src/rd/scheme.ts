// Explicit residual distribution, as a predictor and a corrector. Arpaia (2017), section 1.6; docs/methods.md has our changes.
import { kernel, type Step } from "../kernel/program.ts";
import { Reduction } from "../kernel/table.ts";
import type { Cells } from "../operators/cells.ts";
import type { Elements } from "../operators/elements.ts";
import { length, sumOf } from "../operators/vector.ts";
import type { Flow, Scheme } from "../physics/flow.ts";
import { createPace } from "../physics/pace.ts";
import { createTally } from "../physics/tally.ts";
import { OPEN_REACH, openSideKernel, wallKernel } from "./boundaries.ts";
import { levelKernel, surveyKernel, updateKernel } from "./nodes.ts";
import type { ResidualDistributionOptions } from "./options.ts";
import { triangleAt, triangleKernel } from "./triangles.ts";
import { createWorkspace, type Workspace } from "./workspace.ts";

/** Sums, at each node, the longest edges of its triangles and the lengths of its open faces. */
function measureReaches(cells: Cells, elements: Elements, { reaches, totalReach, starts, rows }: Workspace): Step[] {
  return [
    kernel("triangleReach", elements.triangles, (t) => {
      const { longestEdge } = triangleAt(elements, t, 0);
      for (const row of [t, t + starts[0].b, t + starts[0].c]) reaches[row].length = longestEdge;
    }),
    kernel("faceReach", cells.faces - cells.firstOpenFace, (k) => {
      const face = cells.counts[0].firstOpenFace + k;
      reaches[face + starts[0].faces].length = OPEN_REACH * length(cells.normals[face]);
    }),
    kernel("totalReach", cells.nodes, (i) => {
      let sum = 0;
      for (const { row } of rows[i]) sum += reaches[row].length;
      totalReach[i].length = sum;
    }),
  ];
}

/** `faceNodes` gives the node of each boundary face. */
export function residualDistributionScheme(
  cells: Cells,
  elements: Elements,
  faceNodes: Int32Array,
  flow: Flow,
  { distribution }: ResidualDistributionOptions,
): Scheme {
  const work = createWorkspace(cells, elements, faceNodes);
  const pace = createPace();
  const inflows = flow.openSides.map(() => new Reduction("inflow", "sum"));
  const tallies = [0, 1].map(createTally);
  const carriesBed = cells.motion?.carriesBed ?? false;
  const advance = [0, 1].flatMap((stage): Step[] => {
    const setting = { cells, flow, work, stage };
    return [
      ...(stage === 0 ? [] : flow.openSides.flatMap((side) => side.prepare)),
      ...(flow.beforeStage?.(stage) ?? []),
      levelKernel(cells, flow, work, stage),
      triangleKernel(elements, flow, work, { stage, distribution, carriesBed }),
      wallKernel(setting),
      ...flow.openSides.map((side, k) => openSideKernel(setting, side, inflows[k])),
      updateKernel(cells, flow, work, stage, tallies[stage]),
    ];
  });
  return {
    measure: measureReaches(cells, elements, work),
    prepare: [surveyKernel(cells, flow, work, pace)],
    pace,
    advance,
    tallies,
    inflow: () => ({ boundary: sumOf(inflows.map(({ value }) => value)), sources: tallies[1].supplied.value }),
  };
}
