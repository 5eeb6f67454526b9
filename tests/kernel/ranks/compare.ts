// For mpirun: runs the named cases, or all, on the ranks and in one process, and prints the arrays that differ, as JSON.
import { loadCase } from "../../../src/case/load.ts";
import { chooseBackend } from "../../../src/kernel/choose.ts";
import { nativeBackend } from "../../../src/kernel/native/backend.ts";
import { acrossRanks } from "../../../src/kernel/ranks/job.ts";
import { prepareCase } from "../../../src/setup/prepare.ts";
import { createSimulation } from "../../../src/solver/simulation.ts";
import { cases } from "./cases.ts";

async function run(problem, end, backend) {
  const simulation = await createSimulation(problem, backend);
  const samples = [];
  const probed = [];
  while (simulation.time < end) {
    const { values, probes } = await simulation.advance(end);
    samples.push(...values);
    probed.push(probes.values);
  }
  const { arrays, counters } = await simulation.save();
  // How the steps fall into batches depends on the wall clock.
  const { "ticks.taken": _, ...state } = arrays;
  const found = {
    ...state,
    samples,
    probes: probed.flatMap((values) => [...values]),
    inflow: [counters.inflow, ...simulation.lines.map(({ volume }) => volume)],
    highest: (await simulation.maxima()).eta,
  };
  simulation.close();
  return { found, steps: counters.steps, nodesPerRank: simulation.nodesPerRank };
}

await acrossRanks(async () => {
  for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(cases)) {
    const loaded = await loadCase(cases[name]);
    const { problem } = await prepareCase(loaded);
    const one = await run(problem, loaded.spec.time.end, await nativeBackend("f64", 1));
    const { found, ...many } = await run(problem, loaded.spec.time.end, await chooseBackend());
    const differs = (key) => one.found[key].some((value, k) => !Object.is(value, found[key][k]));
    console.log(JSON.stringify({ name, ...many, differing: Object.keys(one.found).filter(differs) }));
  }
});
