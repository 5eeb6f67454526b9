// Puts the parts of a problem together into the kernels of one step.
import { dispersionLayer } from "../dispersion/layer.ts";
import { createMask } from "../dispersion/mask.ts";
import { airPressureLayer } from "../forcing/air-pressure.ts";
import { finiteVolumeScheme } from "../fv/scheme.ts";
import type { Step } from "../kernel/program.ts";
import type { Precision } from "../kernel/storage.ts";
import { BOUNDARY_SAMPLE } from "../operators/cells.ts";
import type { Solver, SolverOptions } from "../operators/conjugate-gradients.ts";
import type { Elements } from "../operators/elements.ts";
import { sumOf } from "../operators/vector.ts";
import type { Pace, Scheme } from "../physics/flow.ts";
import type { Layer } from "../physics/layer.ts";
import { createPace } from "../physics/pace.ts";
import { consistentScheme } from "../rd/consistent-scheme.ts";
import { residualDistributionScheme } from "../rd/scheme.ts";
import { type Basin, createBasin } from "./basin.ts";
import { createBudget } from "./budget.ts";
import { createGauges, locateGauges } from "./gauges.ts";
import { withLayers } from "./layers.ts";
import { createMovingBed } from "./moving-bed.ts";
import { movingPlacement } from "./moving-placement.ts";
import { fixedPlacement, type Placement } from "./placement.ts";
import type { Problem } from "./problem.ts";
import { createOpenSide, sidePaceKernel } from "./sides.ts";
import { structureLayers } from "./structures.ts";
import { surfLayers } from "./surf.ts";

export type Assembly = ReturnType<typeof assemble>;

type SchemeWithSolver = Scheme & { solver?: Pick<Solver, "hasFailed" | "takeCounts"> };

function schemeOf(basin: Basin, { cells, elements }: Placement, layers: Layer[]): SchemeWithSolver {
  const { problem, dual } = basin;
  const options = problem.scheme;
  const flow = withLayers(basin.flow, layers);
  const mayRest = layers.length === 0 && !problem.adapt && !problem.movingBed;
  if (options.type === "fv") return finiteVolumeScheme(cells, flow, options, mayRest ? dual : undefined);
  if (options.type === "rd") return residualDistributionScheme(cells, elements as Elements, dual.from, flow, options);
  return consistentScheme(cells, elements as Elements, flow, options, problem.model as SolverOptions);
}

function placesOf({ problem: { mesh }, dual }: Basin): Record<"x" | "y", Float64Array> {
  const [x, y] = [mesh.x, mesh.y].map((values) => Float64Array.from(dual.vertexOfNode, (vertex) => values[vertex]));
  return { x, y };
}

/** For a kernel. */
function anyHasFailed(parts: ({ hasFailed(): boolean } | undefined)[]): () => boolean {
  return () => sumOf(parts.map((part) => (part?.hasFailed() ? 1 : 0))) > 0;
}

export function assemble(problem: Problem, precision: Precision) {
  const basin = createBasin(problem, precision);
  const { dual, flow, clock, thresholds, maxima, shallowest, initial } = basin;
  const placement = problem.adapt ? movingPlacement(basin, problem.adapt) : fixedPlacement(basin);
  const { cells, elements, shiftOf } = placement;

  const options = problem.scheme;
  const setting = {
    problem,
    dual,
    cells,
    flow,
    initial,
    shiftOf,
    sampledAt: options.type === "fv" ? BOUNDARY_SAMPLE : 0,
  };
  flow.openSides = basin.groups.slice(1).map(([name], k) => createOpenSide(setting, problem.boundaries[name], k + 1));
  const onMovingBed = problem.movingBed && createMovingBed(basin, problem.movingBed);
  const mask = createMask(dual.nodes);
  const { layers: structures, bodies } = structureLayers(basin, mask);
  const dispersion =
    problem.model && options.type !== "consistent-rd"
      ? dispersionLayer(problem.model, cells, elements as Elements, flow, mask, options.type)
      : undefined;
  const surf = surfLayers(basin, placement, mask);
  const layers: Layer[] = [...structures, ...surf.layers, ...(dispersion ? [dispersion] : [])];
  if (problem.airPressure) layers.push(airPressureLayer(problem.airPressure, cells, flow, placesOf(basin), shiftOf));
  const bare = schemeOf(basin, placement, layers);
  const solver = bare.solver ?? dispersion?.solver;
  const ofLayers = (when: "begin" | "beforeStep" | "afterStep"): Step[] => layers.flatMap((layer) => layer[when] ?? []);
  const onFixedBed = { ...bare, advance: [...ofLayers("beforeStep"), ...bare.advance, ...ofLayers("afterStep")] };
  const scheme = onMovingBed?.(onFixedBed) ?? onFixedBed;

  const sidePaces = flow.openSides.map(createPace);
  const sideChecks = flow.openSides.flatMap((side, k) => [
    ...side.prepare,
    sidePaceKernel(side, cells, flow, sidePaces[k]),
  ]);
  const chooseStep = (paces: Pace[] = []): Step[] => [
    ...sideChecks,
    clock.startStep([scheme.pace, ...sidePaces, ...paces], flow.scales),
  ];

  const gauges = createGauges(
    problem.gauges.length,
    clock,
    placement.waterAt(locateGauges(problem.mesh, problem.gauges)),
  );
  const { budgetLog, tickLog, log } = createBudget(clock, scheme, shallowest);

  const program = placement.program({ scheme, chooseStep, gauges: gauges.sample });
  const { nodes, nodeOfVertex, vertexOfNode } = dual;
  return {
    ...{ nodes, nodeOfVertex, vertexOfNode, thresholds, clock, flow, maxima, gauges, budgetLog, tickLog, program },
    minDepth: initial.eta.reduce((least, eta, i) => Math.min(least, eta - initial.bed[i]), Infinity),
    surfOutputs: surf.outputs,
    bodies,
    solver,
    begin: ofLayers("begin"),
    step: [...program.step, gauges.sample, log, clock.endStep(anyHasFailed([solver, bodies]))],
    /** Finds a fault in the present water, without taking a step. */
    checks: [...scheme.prepare, ...chooseStep()],
  };
}
