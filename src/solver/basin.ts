// The water of a problem on its first mesh: what every part of the solver starts from.
import { BACKGROUND_PARTS } from "../ale/options.ts";
import { createGround } from "../ground/ground.ts";
import { roundOff } from "../kernel/program.ts";
import type { Precision } from "../kernel/storage.ts";
import { parameters, Table } from "../kernel/table.ts";
import { atNodes, buildDual } from "../mesh/dual.ts";
import { metricOf } from "../mesh/metric.ts";
import { createCells } from "../operators/cells.ts";
import { createElements } from "../operators/elements.ts";
import type { State, Water } from "../physics/water.ts";
import type { Flow } from "../step/flow.ts";
import { layBackground } from "./background.ts";
import { createClock } from "./clock.ts";
import { mostCourant } from "./fixed-step.ts";
import { createMaxima } from "./maxima.ts";
import type { Problem } from "./problem.ts";
import { thresholdsOf } from "./scales.ts";
import { groupSides } from "./sides.ts";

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
  const { mesh, gravity } = problem;
  const groups = groupSides(problem);
  const dual = buildDual(mesh, groups);
  const { nodes } = dual;

  const metric = metricOf(problem.sphere);
  const given = [mesh.x, mesh.y, problem.initial.eta, problem.initial.u, problem.initial.v, problem.bed];
  const [x, y, eta, u, v, bed] = given.map((values) => atNodes(dual, values));
  const area = dual.area.map((size, i) => size * metric.north * metric.east(y[i]));
  const initial = storedWater({ eta, u, v, bed }, problem.seaLevel, precision);
  const thresholds = thresholdsOf(problem, area, initial);
  const { dryDepth, slowestRate } = thresholds;
  // A node for which a fixed step is unstable stops the run, like one that has blown up.
  const fastestRate = Math.min(thresholds.fastestRate, mostCourant(problem) / (problem.step ?? 0));

  const clock = createClock();
  const flow: Flow = {
    gravity,
    roundOff: roundOff(precision),
    scales: parameters("scales", { dryDepth, fastestRate, slowestRate }),
    state: new Table("state", nodes, ["eta", "qx", "qy"], { initial: stateOf(initial), state: true }),
    water: new Table("water", nodes, ["eta", "u", "v", "bed"], { gathered: true, initial, state: true }),
    clock: clock.seconds,
    stepAt: () => clock.seconds[0],
    openSides: [],
    observe: () => {},
  };

  const hasTriangles = problem.scheme.type !== "fv" || problem.model;
  const feelsBed = problem.movingBed && problem.model;
  const background = problem.adapt && layBackground(mesh, dual, problem.adapt.background ?? BACKGROUND_PARTS);
  return {
    ...{ problem, precision, background, groups, dual, area, initial, thresholds, clock, flow },
    maxima: createMaxima(background?.places.triangle.length ?? nodes, thresholds),
    ground: createGround(dual, problem.uplift, problem.movingBed),
    /** What a fixed mesh and a moving one have in common. */
    firstGeometry: {
      ...{ dual, metric, origins: { x, y } },
      cells: createCells(dual, metric, y, area, !!problem.model),
      elements: hasTriangles ? createElements(mesh, dual.nodeOfVertex, metric) : undefined,
      bedRates: feelsBed && new Table("bedRates", nodes, ["rate", "acceleration"], { gathered: true }),
    },
  };
}
