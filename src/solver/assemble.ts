// Puts the parts of a problem together into the kernels of one step.
import { dispersionLayer } from "../dispersion/layer.ts";
import { createMask } from "../dispersion/mask.ts";
import { airPressureLayer } from "../forcing/air-pressure.ts";
import { finiteVolumeScheme } from "../fv/scheme.ts";
import { kernel, type Step } from "../kernel/program.ts";
import type { Precision } from "../kernel/storage.ts";
import { Table } from "../kernel/table.ts";
import { BOUNDARY_SAMPLE } from "../operators/cells.ts";
import type { Solver, SolverOptions } from "../operators/conjugate-gradients.ts";
import type { Elements } from "../operators/elements.ts";
import { sumOf } from "../operators/vector.ts";
import type { Pace, Scheme } from "../physics/flow.ts";
import type { Layer } from "../physics/layer.ts";
import { createPace } from "../physics/pace.ts";
import { consistentScheme } from "../rd/consistent-scheme.ts";
import { residualDistributionScheme } from "../rd/scheme.ts";
import { createBasin } from "./basin.ts";
import { LONGEST_BATCH } from "./clock.ts";
import { createGauges, locateGauges } from "./gauges.ts";
import { withLayers } from "./layers.ts";
import { createMovingBed } from "./moving-bed.ts";
import { movingPlacement } from "./moving-placement.ts";
import { fixedPlacement } from "./placement.ts";
import type { Problem } from "./problem.ts";
import { createOpenSide, sidePaceKernel } from "./sides.ts";
import { structureLayers } from "./structures.ts";
import { surfLayers } from "./surf.ts";

export type Assembly = ReturnType<typeof assemble>;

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
  if (problem.airPressure) {
    const [x, y] = [problem.mesh.x, problem.mesh.y].map((values) =>
      Float64Array.from(dual.vertexOfNode, (v) => values[v]),
    );
    layers.push(airPressureLayer(problem.airPressure, cells, flow, { x, y }, shiftOf));
  }
  const layered = withLayers(flow, layers);
  const bare: Scheme & { solver?: Pick<Solver, "hasFailed" | "takeCounts"> } =
    options.type === "fv"
      ? finiteVolumeScheme(cells, layered, options)
      : options.type === "rd"
        ? residualDistributionScheme(cells, elements as Elements, dual.from, layered, options)
        : consistentScheme(cells, elements as Elements, layered, options, problem.model as SolverOptions);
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
  const budgetLog = new Table("budgetLog", LONGEST_BATCH, ["inflow", "sources", "clipped", "speedCaps", "minDepth"]);
  const tickLog = new Table("tickLog", LONGEST_BATCH, ["step"], { integers: true });
  const log = kernel("log", 1, () => {
    const { taken, step } = clock.ticks[0];
    const { dt } = flow.clock[0];
    const { boundary, sources } = scheme.inflow();
    budgetLog[taken] = {
      inflow: (boundary + sources) * dt,
      sources: sources * dt,
      clipped: sumOf(scheme.tallies.map(({ clipped }) => clipped.value)),
      speedCaps: sumOf(scheme.tallies.map(({ capped }) => capped.value)),
      minDepth: shallowest.value,
    };
    tickLog[taken].step = step;
  });

  const fallible = [solver, bodies].filter((part) => part !== undefined);
  const hasFailed = (): boolean => sumOf(fallible.map((part) => (part.hasFailed() ? 1 : 0))) > 0;
  const program = placement.program({ scheme, chooseStep, gauges: gauges.sample });
  const { nodes, nodeOfVertex, vertexOfNode } = dual;
  return {
    ...{ nodes, nodeOfVertex, vertexOfNode, thresholds, clock, flow, maxima, gauges, budgetLog, tickLog, program },
    minDepth: initial.eta.reduce((least, eta, i) => Math.min(least, eta - initial.bed[i]), Infinity),
    surfOutputs: surf.outputs,
    bodies,
    solver,
    begin: ofLayers("begin"),
    step: [...program.step, gauges.sample, log, clock.endStep(hasFailed)],
    /** Finds a fault in the present water, without taking a step. */
    checks: [...scheme.prepare, ...chooseStep()],
  };
}
