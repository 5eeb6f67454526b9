// What a run will cost, and which triangles are to blame (docs/methods/local-steps.md).
import { RunError } from "../errors.ts";
import { BLOCK } from "../kernel/table.ts";
import type { Point } from "../mesh/mesh.ts";
import { metricOf } from "../mesh/metric.ts";
import type { WorkForecast } from "../solver/forecast.ts";
import type { Problem } from "../solver/problem.ts";
import type { Simulation } from "../solver/simulation.ts";

/** The nodes that share a local step [s]. `work` is their share of the node-steps. */
export interface Level {
  step: number;
  nodes: number;
  work: number;
}

export interface CostlyTriangle {
  /** As in `fields.nc`, from 0. */
  index: number;
  at: Point;
  /** In metres. */
  shortestEdge: number;
  depth: number;
  /** The step that it is expected to allow [s]. */
  step: number;
}

export interface Cost {
  /** With local steps, finest first; otherwise why there is one global step. */
  levels: Level[];
  globalReason?: string;
  nodeSteps: number;
  globalNodeSteps: number;
  /** Of the time loop on this machine. Without it, `failure` says how the first steps ended. */
  seconds?: number;
  failure?: string;
  triangles: CostlyTriangle[];
}

const LISTED = 5;
/** Two triangles of the list are at least this many of their edges apart. */
const APART = 10;
/** The first steps are timed for about so many seconds. */
const TIMED = 0.25;
/** What a node that sleeps or waits costs in a step, as a share of one that is updated. */
const IDLE = 0.03;

function levelsOf({ steps, durations, nodeSteps }: WorkForecast): Level[] {
  const levels = new Map<number, Level>();
  steps.forEach((step, patch) => {
    if (durations[patch] === 0) return;
    const { nodes = 0, work = 0 } = levels.get(step) ?? {};
    levels.set(step, { step, nodes: nodes + BLOCK, work: work + (BLOCK * durations[patch]) / step / nodeSteps.local });
  });
  return [...levels.values()].sort((a, b) => a.step - b.step);
}

/** Those whose corners need the most steps in a second, on the mean. `rateAt` is by vertex. */
function costliest({ mesh, sphere, bed, initial }: Problem, rateAt: (vertex: number) => number): CostlyTriangle[] {
  const { east, north } = metricOf(sphere);
  const metres = ([x0, y0]: Point, [x1, y1]: Point): number => Math.hypot(east(y0) * (x1 - x0), north * (y1 - y0));
  const { triangles } = mesh;
  const costs = new Float64Array(triangles.length / 3);
  for (let k = 0; k < triangles.length; k++) costs[(k / 3) | 0] += rateAt(triangles[k]);

  function describe(index: number): CostlyTriangle {
    const corners = [...triangles.subarray(3 * index, 3 * index + 3)];
    const places = corners.map((vertex): Point => [mesh.x[vertex], mesh.y[vertex]]);
    const mean = (value: (vertex: number) => number): number => corners.reduce((sum, each) => sum + value(each) / 3, 0);
    return {
      index,
      at: [mean((vertex) => mesh.x[vertex]), mean((vertex) => mesh.y[vertex])],
      shortestEdge: Math.min(...places.map((place, k) => metres(place, places[(k + 1) % 3]))),
      depth: mean((vertex) => Math.max(0, initial.eta[vertex] - bed[vertex])),
      step: 1 / Math.max(...corners.map(rateAt)),
    };
  }

  const found: CostlyTriangle[] = [];
  for (const index of Int32Array.from(costs.keys()).sort((a, b) => costs[b] - costs[a])) {
    if (found.length === LISTED || costs[index] === 0) break;
    const next = describe(index);
    if (found.every(({ at, shortestEdge }) => metres(at, next.at) > APART * shortestEdge)) found.push(next);
  }
  return found;
}

/** Takes the first steps, in ever longer spans, and gives the seconds of a node-step in the last. */
async function timeNodeStep(simulation: Simulation, step: number, end: number): Promise<number> {
  const work = (): number => simulation.nodeSteps + IDLE * simulation.steps * simulation.nodes;
  for (let span = 2 * step; ; span *= 3) {
    const [until, before, began] = [Math.min(end, simulation.time + span), work(), performance.now()];
    while (simulation.time < until) await simulation.advance(until);
    const seconds = (performance.now() - began) / 1000;
    if (until === end || (seconds > TIMED && span > 2 * step)) return seconds / (work() - before);
  }
}

/** It advances the simulation. `step` is the first global step, and `steps` their number at that pace. */
export async function costOf(simulation: Simulation, problem: Problem, step: number, steps: number): Promise<Cost> {
  const forecast = simulation.forecast();
  const { isLocal, reason } = simulation.stepping;
  const globalNodeSteps = isLocal ? forecast.nodeSteps.global : steps * simulation.nodes;
  const nodeSteps = isLocal ? forecast.nodeSteps.local : globalNodeSteps;
  const triangles = costliest(problem, (vertex) => forecast.rates[forecast.nodeOfVertex[vertex]]);
  const cost = {
    levels: isLocal ? levelsOf(forecast) : [],
    globalReason: reason,
    nodeSteps,
    globalNodeSteps,
    triangles,
  };
  try {
    const each = await timeNodeStep(simulation, step, problem.end ?? steps * step);
    return { ...cost, seconds: each * (nodeSteps + IDLE * steps * simulation.nodes) };
  } catch (error) {
    if (error instanceof RunError) return { ...cost, failure: error.message };
    throw error;
  }
}
