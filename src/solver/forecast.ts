// The work of a run with one global step and with local steps, judged before it starts.
import { BLOCK } from "../kernel/table.ts";
import { cheapest, cyclesToTry, stepsInCycle } from "../step/levels.ts";
import { greatestByPatch } from "../step/patches.ts";
import type { Basin } from "./basin.ts";
import { expectedHeight, simpleWave } from "./expected.ts";

export interface WorkForecast {
  /** By node: the steps that it needs in a second, and 0 on ground that should stay dry. */
  rates: Float64Array;
  /** By patch: its local step [s], or Infinity, and the seconds for which it runs. */
  steps: Float64Array;
  durations: Float64Array;
  /** The shortest step that any node allows [s]. */
  shortest: number;
  nodeSteps: Record<"global" | "local", number>;
}

/** The 1/Δt of a CFL number of 1 in a cell. Round the cell, the mean of (u·n)⁺ is |u|/π. */
export const emptyingRate = (celerity: number, speed: number, perimeter: number, perArea: number): number =>
  (0.5 * celerity + speed / Math.PI) * perimeter * perArea;

/** A wave of the expected height is taken to stand everywhere, also on the land that is lower than its crest. */
function expectedRates({ problem, initial: { eta, u, v, bed }, firstGeometry }: Basin): Float64Array {
  const { perArea, perimeter } = firstGeometry.cells.firstSizes;
  const height = expectedHeight(problem);
  const crest = eta.reduce((top, level, i) => (level > bed[i] ? Math.max(top, level) : top), 0) + height;
  return eta.map((level, i) => {
    if (bed[i] > crest) return 0;
    const wave = simpleWave(problem.gravity, level - bed[i], Math.sqrt(u[i] ** 2 + v[i] ** 2), height);
    return emptyingRate(wave.c, wave.u, perimeter[i], perArea[i]) / problem.scheme.cfl;
  });
}

/** `retirement` is by patch. */
export function forecastWork(basin: Basin, retirement?: Float64Array): WorkForecast {
  const { problem, thresholds } = basin;
  const rates = expectedRates(basin);
  const ofPatches = greatestByPatch(rates);
  const slowest = thresholds.slowestRate / problem.scheme.cfl;
  const fastest = ofPatches.reduce((most, rate) => Math.max(most, rate), slowest);
  // Without an end, only the ratio counts.
  const { end = 100 / slowest } = problem;
  const durations = ofPatches.map((rate, k) => (rate > 0 ? Math.max(0, Math.min(end, retirement?.[k] ?? end)) : 0));

  const stepsOf = (cycles: number): Float64Array =>
    ofPatches.map((rate) => (rate > 0 ? end / cycles / stepsInCycle((rate * end) / cycles) : Infinity));
  const workOf = (steps: Float64Array): number => BLOCK * steps.reduce((sum, step, k) => sum + durations[k] / step, 0);
  const tried = cyclesToTry(end * slowest, end * fastest);
  const steps = stepsOf(cheapest(tried, tried.map(stepsOf).map(workOf)));
  const global = workOf(steps.map(() => 1 / fastest));
  return { rates, steps, durations, shortest: 1 / fastest, nodeSteps: { global, local: workOf(steps) } };
}
