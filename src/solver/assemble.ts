// Puts the parts of a problem together into the kernels of one step.
import { finiteVolumeScheme } from "../fv/scheme.ts";
import { kernel, roundOff, type Step } from "../kernel/program.ts";
import type { Precision } from "../kernel/storage.ts";
import { parameters, Reduction, Table } from "../kernel/table.ts";
import { buildDual, type Dual } from "../mesh/dual.ts";
import { metricOf } from "../mesh/metric.ts";
import { BOUNDARY_SAMPLE, createCells } from "../operators/cells.ts";
import { createElements } from "../operators/elements.ts";
import { depthOf, type Flow, type Water } from "../physics/flow.ts";
import { manningDrag } from "../physics/friction.ts";
import { createPace } from "../physics/pace.ts";
import { turningAt, turningForce } from "../physics/rotation.ts";
import { residualDistributionScheme } from "../rd/scheme.ts";
import { Clock } from "./clock.ts";
import { GaugeRecorder } from "./gauges.ts";
import { createMaxima } from "./maxima.ts";
import type { Problem } from "./problem.ts";
import { thresholdsOf } from "./scales.ts";
import { createOpenSide, groupSides, sidePaceKernel } from "./sides.ts";
import { type AtPlace, createUplift } from "./uplift.ts";

/** The most steps between two looks at the backend. */
export const LONGEST_BATCH = 256;

function atNodes({ vertexOfNode }: Dual, values: Float64Array): Float64Array {
  return new Float64Array(vertexOfNode.length).map((_, node) => values[vertexOfNode[node]]);
}

/** The first water, from sea level, as the backend's precision holds it. */
function initialWater(problem: Problem, dual: Dual, precision: Precision): Record<keyof Water, Float64Array> {
  const stored = (level: number): number =>
    precision === "f32" ? Math.fround(level - problem.seaLevel) : level - problem.seaLevel;
  const bed = atNodes(dual, problem.bed).map(stored);
  const eta = atNodes(dual, problem.initial.eta).map((level, i) => Math.max(stored(level), bed[i]));
  const whereWet = (values: Float64Array): Float64Array =>
    atNodes(dual, values).map((u, i) => (eta[i] > bed[i] ? u : 0));
  return { eta, u: whereWet(problem.initial.u), v: whereWet(problem.initial.v), bed };
}

function dragOf({ friction, gravity }: Problem, dual: Dual): Flow["drag"] {
  if (!friction) return undefined;
  const roughness = new Table("roughness", dual.nodes, ["n"], { initial: { n: atNodes(dual, friction.n) } });
  return (i, h) => manningDrag(roughness[i].n, h, gravity);
}

function forceOf({ sphere }: Problem, nodeY: Float64Array): Flow["force"] {
  if (!sphere) return undefined;
  const column = (name: "coriolis" | "curvature") => nodeY.map((y) => turningAt(sphere, y)[name]);
  const initial = { coriolis: column("coriolis"), curvature: column("curvature") };
  const turning = new Table("turning", nodeY.length, ["coriolis", "curvature"], { initial });
  return (i, water) => turningForce(turning[i], water);
}

export function assemble(problem: Problem, precision: Precision) {
  const groups = groupSides(problem);
  const dual = buildDual(problem.mesh, groups);
  const metric = metricOf(problem.sphere);
  const nodeY = atNodes(dual, problem.mesh.y);
  const area = dual.area.map((size, i) => size * metric.north * metric.east(nodeY[i]));
  const cells = createCells(dual, metric, nodeY, area);
  const initial = initialWater(problem, dual, precision);
  const thresholds = thresholdsOf(problem, area, initial);
  const { dryDepth, fastestRate, slowestRate } = thresholds;
  const clock = new Clock();
  const maxima = createMaxima(dual.nodes, thresholds);
  const shallowest = new Reduction("shallowest", "min");

  const discharge = (velocity: Float64Array): Float64Array =>
    velocity.map((u, i) => u * (initial.eta[i] - initial.bed[i]));
  const start = { eta: initial.eta, qx: discharge(initial.u), qy: discharge(initial.v) };
  const { seconds } = clock;
  const flow: Flow = {
    gravity: problem.gravity,
    roundOff: roundOff(precision),
    scales: parameters("scales", { dryDepth, fastestRate, slowestRate }),
    state: new Table("state", dual.nodes, ["eta", "qx", "qy"], { initial: start }),
    water: new Table("water", dual.nodes, ["eta", "u", "v", "bed"], { gathered: true, initial }),
    clock: seconds,
    openSides: [],
    drag: dragOf(problem, dual),
    force: forceOf(problem, nodeY),
    observe(i, water) {
      shallowest.include(depthOf(water));
      maxima.observe(i, water, seconds[0].time + seconds[0].dt);
    },
  };
  const sampledAt = problem.scheme.type === "fv" ? BOUNDARY_SAMPLE : 0;
  const setting = { problem, dual, cells, flow, initial, sampledAt, shiftOf: () => ({ x: 0, y: 0 }) };
  flow.openSides = groups.slice(1).map(([name], k) => createOpenSide(setting, problem.boundaries[name], k + 1));
  const scheme =
    problem.scheme.type === "fv"
      ? finiteVolumeScheme(cells, flow, problem.scheme)
      : residualDistributionScheme(
          cells,
          createElements(problem.mesh, dual.nodeOfVertex, metric),
          dual.from,
          flow,
          problem.scheme,
        );
  const uplift = problem.uplift && createUplift(problem.uplift, dual.vertexOfNode);
  const atPlace: AtPlace = (i, valueAt) => valueAt(i);

  const slot = (): number => clock.ticks[0].taken;
  const gauges = new GaugeRecorder(
    problem.gauges,
    problem.mesh,
    dual,
    flow,
    thresholds.floodDepth,
    LONGEST_BATCH,
    slot,
  );
  const budgetLog = new Table("budgetLog", LONGEST_BATCH, ["inflow", "minDepth"]);
  const tickLog = new Table("tickLog", LONGEST_BATCH, ["step"], { integers: true });
  const log = kernel("log", 1, () => {
    budgetLog[slot()] = { inflow: scheme.inflow() * flow.clock[0].dt, minDepth: shallowest.value };
    tickLog[slot()].step = clock.ticks[0].step;
  });

  const sidePaces = flow.openSides.map(createPace);
  const checks = [
    ...scheme.prepare,
    ...flow.openSides.flatMap((side, k) => [...side.prepare, sidePaceKernel(side, cells, flow, sidePaces[k])]),
    clock.startStep([scheme.pace, ...sidePaces], flow.scales),
  ];
  const setUp = [...scheme.measure, ...(uplift ? [uplift.first(flow, atPlace)] : [])];
  const firstLook = [kernel("firstLook", dual.nodes, (i) => maxima.begin(i, flow.water[i]))];
  const step: Step[] = [
    ...checks,
    ...scheme.advance,
    ...(uplift?.step(flow, atPlace) ?? []),
    gauges.sample,
    log,
    clock.endStep(),
  ];
  const { nodes, nodeOfVertex, vertexOfNode } = dual;
  const minDepth = initial.eta.reduce((least, eta, i) => Math.min(least, eta - initial.bed[i]), Infinity);
  const numbering = { nodes, nodeOfVertex, vertexOfNode };
  return {
    ...numbering,
    area,
    minDepth,
    thresholds,
    clock,
    flow,
    maxima,
    gauges,
    budgetLog,
    tickLog,
    checks,
    step,
    setUp,
    firstLook,
  };
}

export type Assembly = ReturnType<typeof assemble>;
