// Puts the parts of a problem together into the kernels of one step.
import { InputError } from "../errors.ts";
import { type Economies, finiteVolumeScheme } from "../fv/scheme.ts";
import { checkPrecision } from "../ground/bed-motion.ts";
import { createLift } from "../ground/lift.ts";
import type { Step } from "../kernel/program.ts";
import type { Precision } from "../kernel/storage.ts";
import { Reduction } from "../kernel/table.ts";
import { BOUNDARY_SAMPLE } from "../operators/cells.ts";
import type { Solver, SolverOptions } from "../operators/conjugate-gradients.ts";
import { sumOf } from "../operators/vector.ts";
import { depthOf } from "../physics/water.ts";
import { consistentScheme } from "../rd/consistent-scheme.ts";
import { residualDistributionScheme } from "../rd/scheme.ts";
import type { Geometry } from "../step/geometry.ts";
import { createMeter } from "../step/meter.ts";
import { createPace, type Pace } from "../step/pace.ts";
import { patchOf } from "../step/patches.ts";
import type { Scheme } from "../step/scheme.ts";
import type { Term } from "../step/term.ts";
import type { PartKind } from "../step/watch.ts";
import { createAlarm } from "./alarm.ts";
import { type Basin, createBasin } from "./basin.ts";
import { createBudget } from "./budget.ts";
import { conflictsOf } from "./compatibility.ts";
import { createCycleClock } from "./cycles.ts";
import { createFixedClock } from "./fixed-step.ts";
import { createWindows } from "./focus.ts";
import { forecastWork } from "./forecast.ts";
import { createGauges, createLocalGauges, locateGauges } from "./gauges.ts";
import { createLineLog } from "./lines.ts";
import { movingPlacement } from "./moving-placement.ts";
import { fixedPlacement } from "./placement.ts";
import type { Problem } from "./problem.ts";
import { createOpenSide, sidePaceKernel, twinNodes } from "./sides.ts";
import { chooseStepping } from "./stepping.ts";
import { createTerms } from "./terms.ts";
import { createWaveStatistics } from "./wave-statistics.ts";

export type Assembly = ReturnType<typeof assemble>;

type SchemeWithSolver = Scheme & { solver?: Pick<Solver, "hasFailed" | "takeCounts"> };

function schemeOf(
  { problem: { scheme, model }, flow }: Basin,
  geometry: Geometry,
  terms: Term[],
  economies: Economies,
): SchemeWithSolver {
  if (scheme.type === "fv") return finiteVolumeScheme(flow, geometry, terms, scheme, economies);
  if (scheme.type === "rd") return residualDistributionScheme(flow, geometry, terms, scheme);
  return consistentScheme(flow, geometry, terms, scheme, model as SolverOptions);
}

/** For a kernel. */
function anyHasFailed(parts: ({ hasFailed(): boolean } | undefined)[]): () => boolean {
  return () => sumOf(parts.map((part) => (part?.hasFailed() ? 1 : 0))) > 0;
}

export function assemble(problem: Problem, precision: Precision, onGpu = false) {
  const [conflict] = conflictsOf(problem);
  if (conflict) throw new InputError(conflict.message);

  const basin = createBasin(problem, precision);
  const { dual, flow, clock, thresholds, maxima, initial, ground } = basin;
  const alarm = problem.ownParts && createAlarm(clock, Object.keys(problem.ownParts) as PartKind[]);
  flow.watch = alarm?.watches;
  const placement = problem.adapt ? movingPlacement(basin, problem.adapt) : fixedPlacement(basin);
  const { geometry } = placement;
  const { cells } = geometry;

  const sampledAt = problem.scheme.type === "fv" ? BOUNDARY_SAMPLE : 0;
  const setting = { problem, geometry, flow, initial, sampledAt, crossing: thresholds.crossing };
  flow.openSides = basin.groups.slice(1).map(([name], k) => createOpenSide(setting, problem.boundaries[name], k + 1));
  if (problem.movingBed) checkPrecision(flow, geometry, basin.area);
  const lift = ground && createLift(flow, geometry, ground, placement.siteOf);
  flow.ground = lift?.motion;
  flow.meter = problem.lines && createMeter(problem.mesh, dual, problem.lines);
  const shallowest = new Reduction("shallowest", "min");
  // A GPU's comparisons and maxima may hide a NaN from the pace, so there each step looks at the bits of its new water.
  const spoilt = onGpu ? new Reduction("spoilt", "max") : undefined;
  flow.observe = (i, water) => {
    spoilt?.include(Number.isFinite(water.eta + water.u + water.v) ? -1 : i);
    shallowest.include(depthOf(water));
    // While the ground moves, the step ends with its lift.
    if (!(lift?.motion?.isMoving() ?? false)) placement.observe(i, water);
  };

  const { terms, bodies, breaking, dispersion } = createTerms(basin, geometry);
  const ofTerms = (when: "begin" | "beforeStep" | "afterStep"): Step[] => terms.flatMap((term) => term[when] ?? []);
  const twins = twinNodes(dual, basin.groups);
  const windows = problem.focus && createWindows(basin, problem.focus, problem.end ?? Infinity, twins);
  const { retirement } = windows ?? {};
  const forecast = () => forecastWork(basin, retirement);
  const expected = forecast();
  const stepping = chooseStepping(problem, expected, onGpu && !retirement);
  const cycleClock = stepping.isLocal ? createCycleClock(clock) : undefined;
  // To find the patches that sleep would take a GPU more dispatches than the rest of the step.
  const bare = schemeOf(basin, geometry, terms, { cycles: cycleClock?.cycles, retirement, twins, maySleep: !onGpu });
  const { local } = bare;
  const onStillGround = { ...bare, advance: [...ofTerms("beforeStep"), ...bare.advance, ...ofTerms("afterStep")] };
  const scheme = { ...bare, advance: lift?.motion?.around(onStillGround, placement.observe) ?? onStillGround.advance };
  const solver = bare.solver ?? dispersion?.solver;

  // The water beyond a wall is in the mesh, and limits the step already.
  const outerSides = flow.openSides.filter(({ twinOf }) => !twinOf);
  const sidePaces = outerSides.map(createPace);
  const sideChecks = outerSides.flatMap((side, k) => [
    ...side.prepare,
    sidePaceKernel(side, cells, flow, scheme, sidePaces[k]),
  ]);
  const fixedClock = problem.step ? createFixedClock(clock, problem.step, !!scheme.waterPace) : undefined;
  const startStep = (paces: Pace[]): Step[] =>
    local && cycleClock
      ? [...local.plan, cycleClock.startStep(paces, local)]
      : [(fixedClock ?? clock).startStep(paces, flow.scales)];
  const chooseStep = (paces: Pace[] = []): Step[] => [
    ...sideChecks,
    ...startStep([(fixedClock && scheme.waterPace) ?? scheme.pace, ...sidePaces, ...paces]),
  ];

  const locations = locateGauges(problem.mesh, [...problem.gauges, ...(problem.probes ?? [])]);
  const gauges = local
    ? createLocalGauges(basin, locations, local)
    : createGauges(locations.length, clock, placement.waterAt(locations));
  const statistics = problem.waveWindow && createWaveStatistics(flow, dual.nodes, problem.waveWindow);
  const { budgetLog, tickLog, log } = createBudget(clock, scheme, shallowest, dual.nodes);
  const lineLog = problem.lines && flow.meter && createLineLog(basin, problem.lines, flow.meter, local);
  const observers = [...(statistics?.steps ?? []), gauges.sample, ...(lineLog ? [lineLog.sample] : []), log];

  const program = placement.program({ scheme, chooseStep, gauges: gauges.sample, firstLift: lift?.first ?? [] });
  const { nodes, nodeOfVertex, vertexOfNode } = dual;
  return {
    ...{ nodes, nodeOfVertex, vertexOfNode, thresholds, clock, flow, maxima, gauges, budgetLog, tickLog, program },
    ...{ stepping, cycleClock, fixedClock, windows, forecast, bodies, solver, statistics, breaking },
    lineLog,
    onGpu,
    alarm,
    expectedSteps: local && expected.rates.map((_, node) => expected.steps[patchOf(node)]),
    minDepth: initial.eta.reduce((least, eta, i) => Math.min(least, eta - initial.bed[i]), Infinity),
    /** Once the backend has them, frees the host's faces. A focus walks along the spans again after the run. */
    shedFaces(): void {
      const shed = ["normalX", "normalY", ...(windows ? [] : ["spanX", "spanY"])];
      if (!problem.adapt) for (const name of shed) Reflect.deleteProperty(dual, name);
    },
    begin: [...ofTerms("begin"), ...scheme.begin],
    step: [...program.step, ...observers, clock.endStep(cycleClock?.endStep ?? anyHasFailed([solver, bodies]), spoilt)],
    /** Finds a fault in the present water, without taking a step. */
    checks: [...scheme.prepare, ...chooseStep()],
  };
}
