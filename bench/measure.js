import { loadCase } from "../dist/case/load.js";
import { prepareCase } from "../dist/case/prepare.js";
import { chooseBackend } from "../dist/kernel/choose.js";
import { createSimulation } from "../dist/solver/simulation.js";

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

function cpuSeconds() {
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
  while (simulation.time < end) await simulation.advance(end);
  const times = { setUp: ready - start, cpu: cpuSeconds() - ready, seconds: (performance.now() - wall) / 1000 };
  const result = { ...times, steps: simulation.steps, bytes: simulation.bytes, fields: await simulation.fields() };
  simulation.close();
  return result;
}
