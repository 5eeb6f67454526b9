// The water of a problem on its first mesh: what every part of the solver starts from.
import { roundOff } from "../kernel/program.ts";
import type { Precision } from "../kernel/storage.ts";
import { parameters, Reduction, Table } from "../kernel/table.ts";
import { buildDual } from "../mesh/dual.ts";
import { metricOf } from "../mesh/metric.ts";
import { createCells } from "../operators/cells.ts";
import { createElements } from "../operators/elements.ts";
import { depthOf, type Flow, type State, type Water } from "../physics/flow.ts";
import { dragLaws } from "../physics/friction.ts";
import { turningAt, turningForce } from "../physics/rotation.ts";
import { Clock } from "./clock.ts";
import { createMaxima } from "./maxima.ts";
import type { Problem } from "./problem.ts";
import { thresholdsOf } from "./scales.ts";
import { groupSides } from "./sides.ts";
import { createUplift } from "./uplift.ts";

export type WaterColumns = Record<keyof Water, Float64Array>;

/** Water on the bed's datum as the backend holds it: from sea level, in its precision, and still where it is dry. */
export function storedWater(given: WaterColumns, seaLevel: number, precision: Precision): WaterColumns {
  const stored = (level: number): number => (precision === "f32" ? Math.fround(level - seaLevel) : level - seaLevel);
  const bed = given.bed.map(stored);
  const eta = given.eta.map((level, i) => Math.max(stored(level), bed[i]));
  const whereWet = (values: Float64Array): Float64Array => values.map((u, i) => (eta[i] > bed[i] ? u : 0));
  return { eta, u: whereWet(given.u), v: whereWet(given.v), bed };
}

export function stateOf({ eta, u, v, bed }: WaterColumns): Record<keyof State, Float64Array> {
  const discharge = (velocity: Float64Array): Float64Array => velocity.map((each, i) => each * (eta[i] - bed[i]));
  return { eta, qx: discharge(u), qy: discharge(v) };
}

export type Basin = ReturnType<typeof createBasin>;

export function createBasin(problem: Problem, precision: Precision) {
  const { mesh, sphere, friction, gravity } = problem;
  const groups = groupSides(problem);
  const dual = buildDual(mesh, groups);
  const { nodes, vertexOfNode } = dual;
  const atNodes = (values: Float64Array): Float64Array =>
    values.length === nodes ? values : new Float64Array(nodes).map((_, node) => values[vertexOfNode[node]]);

  const metric = metricOf(sphere);
  const nodeY = atNodes(mesh.y);
  const area = dual.area.map((size, i) => size * metric.north * metric.east(nodeY[i]));
  const [eta, u, v, bed] = [problem.initial.eta, problem.initial.u, problem.initial.v, problem.bed].map(atNodes);
  const initial = storedWater({ eta, u, v, bed }, problem.seaLevel, precision);
  const thresholds = thresholdsOf(problem, area, initial);
  const { dryDepth, fastestRate, slowestRate } = thresholds;

  const roughness = friction && new Table("roughness", nodes, ["n"], { initial: { n: atNodes(friction.n) } });
  const dragLaw = dragLaws[friction?.type ?? "manning"];
  const turningOf = (name: "coriolis" | "curvature") => sphere && nodeY.map((y) => turningAt(sphere, y)[name]);
  const turning =
    sphere &&
    new Table("turning", nodes, ["coriolis", "curvature"], {
      initial: { coriolis: turningOf("coriolis"), curvature: turningOf("curvature") },
    });

  const clock = new Clock();
  const { seconds } = clock;
  const maxima = createMaxima(nodes, thresholds);
  const shallowest = new Reduction("shallowest", "min");
  const nodesStay = !problem.adapt;
  const flow: Flow = {
    gravity,
    roundOff: roundOff(precision),
    scales: parameters("scales", { dryDepth, fastestRate, slowestRate }),
    state: new Table("state", nodes, ["eta", "qx", "qy"], { initial: stateOf(initial) }),
    water: new Table("water", nodes, ["eta", "u", "v", "bed"], { gathered: true, initial }),
    clock: seconds,
    openSides: [],
    drag: roughness && ((i, h) => dragLaw(roughness[i].n, h, gravity)),
    force: turning && ((i, water) => turningForce(turning[i], water)),
    observe(i, water) {
      shallowest.include(depthOf(water));
      if (nodesStay) maxima.observe(i, water, seconds[0].time + seconds[0].dt);
    },
  };

  return {
    ...{ problem, precision, groups, dual, metric, area, initial, thresholds, clock, flow, maxima, shallowest },
    ...{ roughness, turning },
    cells: createCells(dual, metric, nodeY, area),
    elements:
      problem.scheme.type === "rd" || problem.model ? createElements(mesh, dual.nodeOfVertex, metric) : undefined,
    uplift: problem.uplift && createUplift(problem.uplift, vertexOfNode),
  };
}
