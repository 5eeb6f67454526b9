// Puts the parts of a problem together into the kernels of one step.
import { finiteVolumeScheme } from "../fv/scheme.ts";
import { kernel, roundOff, type Step } from "../kernel/program.ts";
import type { Precision } from "../kernel/storage.ts";
import { parameters, Reduction, Table } from "../kernel/table.ts";
import { buildDual, type Dual } from "../mesh/dual.ts";
import { createCells } from "../operators/cells.ts";
import { depthOf, type Flow, type Water } from "../physics/flow.ts";
import { manningDrag } from "../physics/friction.ts";
import { createPace } from "../physics/pace.ts";
import { Clock } from "./clock.ts";
import { GaugeRecorder } from "./gauges.ts";
import { MaximaRecorder } from "./maxima.ts";
import type { Problem } from "./problem.ts";
import { thresholdsOf } from "./scales.ts";
import { createOpenSide, groupSides, sidePaceKernel } from "./sides.ts";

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

export function assemble(problem: Problem, precision: Precision) {
  const groups = groupSides(problem);
  const dual = buildDual(problem.mesh, groups);
  const cells = createCells(dual);
  const initial = initialWater(problem, dual, precision);
  const thresholds = thresholdsOf(problem, dual, initial);
  const { dryDepth, fastestRate, slowestRate } = thresholds;
  const clock = new Clock();
  const maxima = new MaximaRecorder(initial, thresholds, clock.seconds);
  const shallowest = new Reduction("shallowest", "min");
  const recordMaxima = maxima.observer();

  const discharge = (velocity: Float64Array): Float64Array =>
    velocity.map((u, i) => u * (initial.eta[i] - initial.bed[i]));
  const start = { eta: initial.eta, qx: discharge(initial.u), qy: discharge(initial.v) };
  const flow: Flow = {
    gravity: problem.gravity,
    roundOff: roundOff(precision),
    scales: parameters("scales", { dryDepth, fastestRate, slowestRate }),
    state: new Table("state", dual.nodes, ["eta", "qx", "qy"], { initial: start }),
    water: new Table("water", dual.nodes, ["eta", "u", "v", "bed"], { gathered: true, initial }),
    clock: clock.seconds,
    openSides: [],
    drag: dragOf(problem, dual),
    observe(i, water) {
      shallowest.include(depthOf(water));
      recordMaxima(i, water);
    },
  };
  const setting = { problem, dual, cells, flow, initial };
  flow.openSides = groups.slice(1).map(([name], k) => createOpenSide(setting, problem.boundaries[name], k + 1));
  const scheme = finiteVolumeScheme(cells, flow, problem.scheme);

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
  const step: Step[] = [...checks, ...scheme.advance, gauges.sample, log, clock.endStep()];
  const { nodes, nodeOfVertex, vertexOfNode, area } = dual;
  const minDepth = initial.eta.reduce((least, eta, i) => Math.min(least, eta - initial.bed[i]), Infinity);
  const numbering = { nodes, nodeOfVertex, vertexOfNode };
  return { ...numbering, area, minDepth, thresholds, clock, flow, maxima, gauges, budgetLog, tickLog, checks, step };
}

export type Assembly = ReturnType<typeof assemble>;
