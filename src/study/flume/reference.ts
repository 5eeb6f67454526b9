// The flume as the reference for a case on triangles.
import { faultAt, rounded } from "../../case/case.ts";
import { flumeSchema, MOST_NODES } from "../../case/schema/flume.ts";
import { RunError } from "../../errors.ts";
import { vertexAreas } from "../../mesh/quality.ts";
import type { ExactSolution } from "../../physics/exact/solution.ts";
import type { RunResult } from "../../results/result.ts";
import type { PreparedCase } from "../../setup/prepare.ts";
import { errorNorms, meanEdge, type Norms } from "../norms.ts";
import { type FlumeOptions, type FlumeResult, solveFlume } from "./solve.ts";
import { sourceOf } from "./sources.ts";
import { type Strip, stripOf } from "./strip.ts";

export interface FlumeReference {
  model: string;
  /** The number of intervals along the strip. */
  nodes: number;
  /** At the nodes, at the end of the run. Levels are on the bed's datum, and `u` is the mean over the depth. */
  profile: Record<"x" | "bed" | "eta" | "u", Float64Array>;
  /** How far that level is from the one on half as many nodes [m]. It bounds the flume's own error. */
  change: Norms;
  /** Known everywhere at the end of the run. Before that, only the level at the gauges is. */
  solution: ExactSolution;
}

export interface FlumePlan {
  /** Plans with one key have one solution. */
  key: string;
  solve(): FlumeReference;
}

/** Beyond an open end the flume goes on, this many times as far as a wave can run, and then comes to rest at a wall. */
const MARGIN = 1.1;
/** It comes to rest over this many depths, or intervals if they are longer. */
const TAPER = 30;
const FEWEST_NODES = 32;

const powerOfTwoFrom = (count: number): number => 2 ** Math.ceil(Math.log2(count));

function layOut({ problem, gauges, case: { spec } }: PreparedCase, strip: Strip, nodes: number): FlumeOptions {
  const { derivatives, integrator } = spec.compare?.flume ?? flumeSchema.parse({});
  const dx = (strip.x[1] - strip.x[0]) / nodes;
  const tapers = strip.x.map((x) => TAPER * Math.max(dx, strip.at(x).depth));
  const added = strip.ends.map(({ type }, end) => {
    const { depth, eta, u } = strip.at(strip.x[end]);
    const reach = (Math.sqrt(problem.gravity * (depth + Math.max(0, eta))) + Math.abs(u)) * spec.time.end;
    return type === "open" ? Math.ceil((MARGIN * reach + tapers[end]) / dx) : 0;
  });
  const total = () => nodes + added[0] + added[1];
  if (derivatives === "fourier" && total() > nodes) added[added[0] ? 0 : 1] += powerOfTwoFrom(total()) - total();
  const x = [strip.x[0] - added[0] * dx, strip.x[1] + added[1] * dx] as const;
  const moving = (at: number, end: number): number =>
    added[end] ? Math.sin((Math.PI / 2) * Math.min(1, Math.abs(at - x[end]) / tapers[end])) ** 2 : 1;
  return {
    ...{ model: strip.model, x, nodes: total(), gravity: problem.gravity, derivatives, integrator },
    ends: strip.ends[0].type === "periodic" ? "periodic" : "walls",
    depth: (at) => strip.at(at).depth,
    initial(at) {
      const { depth, eta, u } = strip.at(at);
      return { eta, discharge: (depth + eta) * u * moving(at, 0) * moving(at, 1) };
    },
    source: sourceOf(problem, strip),
    times: [spec.time.end],
    gauges: gauges.map(({ at }) => Math.max(x[0], Math.min(x[1], at[0]))),
  };
}

/** By the cubic through the four nearest samples. */
function levelAt(times: Float64Array, levels: Float64Array, t: number): number {
  let [low, high] = [0, times.length - 1];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (times[middle] <= t) low = middle;
    else high = middle;
  }
  const first = Math.max(0, Math.min(low - 1, times.length - 4));
  const near = [...times.subarray(first, first + 4)];
  const weightOf = (own: number) =>
    near.reduce((w, other) => (other === own ? w : (w * (t - other)) / (own - other)), 1);
  return near.reduce((sum, own, k) => sum + weightOf(own) * levels[first + k], 0);
}

function solutionOf(prepared: PreparedCase, strip: Strip, { x: nodes, frames, gauges }: FlumeResult): ExactSolution {
  const { seaLevel } = prepared.problem;
  const [frame] = frames;
  return {
    bed: (x) => seaLevel - strip.at(x).depth,
    at(x, _, t) {
      if (t >= frame.time) {
        const { eta, discharge } = frame.at(Math.max(nodes[0], Math.min(nodes[nodes.length - 1], x)));
        return { eta: seaLevel + eta, u: discharge / (strip.at(x).depth + eta), v: 0 };
      }
      const levels = gauges.eta[prepared.gauges.findIndex(({ at }) => at[0] === x)];
      return { eta: levels ? seaLevel + levelAt(gauges.times, levels, t) : Number.NaN, u: Number.NaN, v: 0 };
    },
  };
}

export function meanEdgeOf({ problem: { mesh } }: PreparedCase): number {
  const area = vertexAreas(mesh).reduce((sum, cell) => sum + cell);
  return meanEdge(area, mesh.triangles.length / 3);
}

/** Refuses a case that the flume cannot solve. `edge` is that of the finest mesh that is to be judged. */
export function planFlume(prepared: PreparedCase, edge = meanEdgeOf(prepared)): FlumePlan {
  const strip = stripOf(prepared);
  const { compare } = prepared.case.spec;
  const isFourier = compare?.flume?.derivatives === "fourier";
  const fitted = Math.max(FEWEST_NODES, 2 * Math.ceil((strip.x[1] - strip.x[0]) / edge));
  const nodes = compare?.flume?.nodes ?? (isFourier ? powerOfTwoFrom(fitted) : fitted);
  const options = layOut(prepared, strip, nodes);
  const fault = (message: string) => faultAt(prepared.case, ["compare", "flume", "nodes"], message);
  if (nodes < FEWEST_NODES) throw fault(`Give at least ${FEWEST_NODES}.`);
  if (options.nodes > MOST_NODES)
    throw fault(`The flume would need ${options.nodes} nodes. Give fewer, or close its ends.`);
  if (isFourier && options.nodes !== powerOfTwoFrom(options.nodes)) {
    throw fault(`Fourier series need a power of two. Take ${powerOfTwoFrom(nodes)}.`);
  }
  const x = Float64Array.from({ length: nodes + 1 }, (_, i) => strip.x[0] + ((strip.x[1] - strip.x[0]) * i) / nodes);

  function solveOn(layout: FlumeOptions): ExactSolution {
    try {
      return solutionOf(prepared, strip, solveFlume(layout));
    } catch (error) {
      if (!(error instanceof RunError)) throw error;
      const size = `It had a node every ${rounded((layout.x[1] - layout.x[0]) / layout.nodes, 3)} m`;
      throw new RunError(`${error.message} ${size}; its settings are under compare.flume.`);
    }
  }
  function solve(): FlumeReference {
    const [solution, rough] = [options, layOut(prepared, strip, Math.ceil(nodes / 2))].map(solveOn);
    const final = (of: ExactSolution, name: "eta" | "u") => x.map((at) => of.at(at, 0, Infinity)[name]);
    const bed = x.map((at) => prepared.problem.seaLevel - strip.at(at).depth);
    const profile = { x, bed, eta: final(solution, "eta"), u: final(solution, "u") };
    return { model: strip.model.type, nodes, profile, change: errorNorms(final(rough, "eta"), profile.eta), solution };
  }
  const water = Array.from(x, (at) => strip.at(at)).map(({ depth, eta, u, manning }) => [depth, eta, u, manning]);
  const { seaLevel, wavemakers } = prepared.problem;
  return { key: JSON.stringify([options, strip.ends, seaLevel, wavemakers, water]), solve };
}

/** The run with the flume in the place of its exact solution, so that it is measured and drawn against that. */
export const againstFlume = (result: RunResult, { solution }: FlumeReference): RunResult => ({
  ...result,
  prepared: { ...result.prepared, exact: solution },
});
