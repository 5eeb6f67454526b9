// What a Green-Naghdi step costs against shallow water, ours and ANUGA's, and how its solve grows as the edge shrinks.
import { loadCase } from "../dist/case/load.js";
import { chooseBackend } from "../dist/kernel/choose.js";
import { prepareCase } from "../dist/setup/prepare.js";
import { createSimulation } from "../dist/solver/simulation.js";
import { anugaAdvice, hasAnuga, runAnuga } from "./anuga.js";

/** The best of this many runs counts. */
const ROUNDS = 3;

/** A solitary wave, 0.3 m high on 1 m, that crosses a closed basin at 20°. */
const basin = (size, width, changes) =>
  loadCase({
    exact: { type: "solitary-wave", height: 0.3, depth: 1, at: [15, 0], direction: 20 },
    mesh: { rectangle: { x: [0, 40], y: [0, width] }, size },
    bed: "exact",
    initial: "exact",
    model: "green-naghdi",
    time: { end: 1 },
    ...changes,
  }).then(prepareCase);

/** On one thread, in CPU time. */
async function measure({ problem }, end) {
  const simulation = await createSimulation(problem, await chooseBackend({ threads: 1 }));
  const start = process.cpuUsage();
  while (simulation.time < end) await simulation.advance(end);
  const { user, system } = process.cpuUsage(start);
  simulation.close();
  return { cpu: (user + system) / 1e6, steps: simulation.steps, iterations: simulation.iterations };
}

export async function benchDispersion() {
  const [size, width, end] = [0.25, 40, 1.5];
  const { problem, exact } = await basin(size, width);
  const triangles = problem.mesh.triangles.length / 3;
  console.log(`Dispersion: ${triangles} triangles, with edges of a quarter of the depth, for ${end} s on one thread`);
  const ours = async (changes) => {
    const prepared = await basin(size, width, changes);
    return () => measure(prepared, end);
  };
  const runners = {
    "shallow-water": await ours({ model: "shallow-water" }),
    "green-naghdi": await ours({}),
    "green-naghdi, no breaking": await ours({ breaking: "none" }),
    "madsen-sorensen": await ours({ model: "madsen-sorensen" }),
    nwogu: await ours({ model: "nwogu" }),
    ...(hasAnuga && { "ANUGA DE1": () => runAnuga(problem.mesh, exact, end) }),
  };
  if (!hasAnuga) console.log(`  ${anugaAdvice}`);
  // In turns, so that a busy spell of the machine slows all alike.
  const costs = {};
  for (let round = 0; round < ROUNDS; round++) {
    for (const [name, run] of Object.entries(runners)) {
      const { cpu, steps, iterations } = await run();
      const nanoseconds = Math.min(costs[name]?.nanoseconds ?? Infinity, (1e9 * cpu) / (steps * triangles));
      costs[name] = { nanoseconds, steps, iterations: iterations?.mean };
    }
  }
  for (const [name, { nanoseconds, steps, iterations }] of Object.entries(costs)) {
    const solve = iterations ? `, ${iterations.toFixed(1)} iterations a solve` : "";
    console.log(
      `  ${name.padEnd(26)}${nanoseconds.toFixed(0).padStart(5)} ns a triangle and step, ${steps} steps${solve}`,
    );
  }

  const iterations = {};
  for (const parts of [1, 2, 4, 8, 16, 32]) {
    iterations[parts] = (await measure(await basin(1 / parts, 8 / parts, { breaking: "none" }), 0.5)).iterations;
    const { mean, largest } = iterations[parts];
    console.log(`  Edges of 1/${parts} of the depth: ${mean.toFixed(1)} iterations a solve, and at most ${largest}`);
  }
  return { costs, iterations };
}
