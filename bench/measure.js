import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { loadCase } from "../dist/case/load.js";
import { chooseBackend } from "../dist/kernel/choose.js";
import { nativeBackend } from "../dist/kernel/native/backend.js";
import { prepareCase } from "../dist/setup/prepare.js";
import { createSimulation } from "../dist/solver/simulation.js";

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

export function withRange(values) {
  const [middle, least, most] = [median(values), Math.min(...values), Math.max(...values)].map((each) =>
    Number(each.toPrecision(3)),
  );
  return `${middle} (${least} to ${most})`;
}

/** Each measurement's results. They take turns, so that a busy moment falls on all of them. */
export async function inTurns(rounds, measurements) {
  const results = measurements.map(() => []);
  for (let round = 0; round < rounds; round++) {
    for (const [k, measure] of measurements.entries()) results[k].push(await measure());
  }
  return results;
}

/** The time at an error, between the two runs on either side of it, on logarithmic axes. */
export function timeAt(error, runs, timeOf) {
  const finer = runs.findIndex((run) => run.error <= error);
  if (finer <= 0) return finer < 0 ? Number.NaN : timeOf(runs[0]);
  const [a, b] = [runs[finer - 1], runs[finer]];
  return timeOf(a) * (timeOf(b) / timeOf(a)) ** (Math.log(error / a.error) / Math.log(b.error / a.error));
}

export function inScratchFolder(work) {
  const folder = mkdtempSync(join(tmpdir(), "seiche-bench-"));
  try {
    return work(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

export function cpuSeconds() {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

export const problemOf = async (spec) => (await prepareCase(await loadCase(spec))).problem;

/** Runs a problem to a time. `setUp` and `cpu` are CPU seconds, before and in the time loop; `seconds` is the loop's wall time. */
export async function timeRun(problem, end, request = {}) {
  const backend = await chooseBackend({ backend: "native", threads: 1, ...request });
  const start = cpuSeconds();
  const simulation = await createSimulation(problem, backend);
  const [ready, wall] = [cpuSeconds(), performance.now()];
  const batches = [];
  while (simulation.time < end) batches.push(await simulation.advance(end));
  const times = { setUp: ready - start, cpu: cpuSeconds() - ready, seconds: (performance.now() - wall) / 1000 };
  const { steps, bytes } = simulation;
  const [fields, maxima] = [await simulation.fields(), await simulation.maxima()];
  const background = await simulation.background();
  simulation.close();
  return { ...times, steps, bytes, fields, maxima, background, highest: maxima.eta, batches };
}

/** Millions of triangle-steps in a second of wall time. */
export const rateOf = ({ mesh }, { steps, seconds }) => (steps * mesh.triangles.length) / 3 / seconds / 1e6;

/** Steps on by some simulated seconds, and gives the wall seconds of each step. */
export async function timeSteps(simulation, by) {
  const [until, steps, start] = [simulation.time + by, simulation.steps, performance.now()];
  while (simulation.time < until) await simulation.advance(until);
  return (performance.now() - start) / 1000 / (simulation.steps - steps);
}

const TURNS = 21;

/** How much faster a backend is than one thread. The two take short turns through the same steps, and so share any noise. */
export async function speedUp(problem, backend, secondsInTurn) {
  const simulations = [
    await createSimulation(problem, await nativeBackend("f64", 1)),
    await createSimulation(problem, backend),
  ];
  const [alone, shared] = await inTurns(
    TURNS,
    simulations.map((simulation) => () => timeSteps(simulation, secondsInTurn)),
  );
  for (const simulation of simulations) simulation.close();
  const rate = rateOf(problem, { steps: 1, seconds: median(shared) });
  const ratios = alone.map((seconds, turn) => seconds / shared[turn]);
  return `${withRange(ratios)} times one, ${rate.toFixed(1)} million triangle-steps a second`;
}
