// WebAssembly beside native code and JavaScript.
import { chooseBackend } from "../dist/kernel/choose.js";
import { createSimulation } from "../dist/solver/simulation.js";
import { cpuSeconds, inTurns, problemOf, withRange } from "./measure.js";
import { basinOfWaves, settings } from "./problems.js";

const TRIANGLES = 100_000;
/** The first turns are not counted: V8 is still optimising. */
const WARM_UP = 2;

const rows = [
  ...Object.entries(settings).map(([title, setting]) => [title, setting, "f64"]),
  ["Finite volumes in f32", {}, "f32"],
];

/** CPU seconds of a step. */
async function timeTurn(simulation, by) {
  const [until, steps, start] = [simulation.time + by, simulation.steps, cpuSeconds()];
  while (simulation.time < until) await simulation.advance(until);
  return (cpuSeconds() - start) / (simulation.steps - steps);
}

export async function benchWasm({ rounds }) {
  const { compiler } = await chooseBackend({ backend: "native" });
  console.log(`CPU time on one thread over that of native (${compiler}), on ${TRIANGLES} triangles: median and range`);
  for (const [title, setting, precision] of rows) {
    const problem = await problemOf({ ...basinOfWaves(TRIANGLES), ...setting });
    const names = title === "Finite volumes" ? ["native", "wasm", "js"] : ["native", "wasm"];
    const simulations = [];
    for (const backend of names) {
      simulations.push(await createSimulation(problem, await chooseBackend({ backend, precision, threads: 1 })));
    }
    const turns = simulations.map((simulation) => () => timeTurn(simulation, 0.3));
    const [native, ...others] = (await inTurns(WARM_UP + 3 * rounds, turns)).map((times) => times.slice(WARM_UP));
    const ratios = others.map((times, k) => `${names[k + 1]} ${withRange(times.map((time, n) => time / native[n]))}`);
    console.log(`  ${title.padEnd(26)}${ratios.join(", ")}`);
    for (const simulation of simulations) simulation.close();
  }
}
