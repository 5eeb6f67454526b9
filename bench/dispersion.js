// What a Green-Naghdi step costs against shallow water, ours and ANUGA's: by model, by mesh size, and for Tohoku.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { loadCase } from "../dist/case/load.js";
import { dataFolder } from "../dist/data/folder.js";
import { chooseBackend } from "../dist/kernel/choose.js";
import { prepareCase } from "../dist/setup/prepare.js";
import { createSimulation } from "../dist/solver/simulation.js";
import { anugaAdvice, hasAnuga, runAnuga } from "./anuga.js";
import { CHECKOUT } from "./command.js";
import { cpuSeconds } from "./measure.js";
import { refuse } from "./refuse.js";

/** The best of this many runs counts. */
const ROUNDS = 3;
/** Runs that are compared take this many turns, so that a busy moment falls on all of them. */
const TURNS = 20;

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

async function compareModels() {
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
}

/** Runs prepared cases to their ends, side by side on one thread. */
async function sideBySide(cases) {
  const runs = [];
  for (const { problem } of cases) {
    const simulation = await createSimulation(problem, await chooseBackend({ backend: "native", threads: 1 }));
    runs.push({ simulation, end: problem.end, cpu: 0 });
  }
  for (let turn = 1; turn <= TURNS; turn++) {
    for (const run of turn % 2 ? runs : runs.toReversed()) {
      const [start, until] = [cpuSeconds(), run.end * (turn / TURNS)];
      while (run.simulation.time < until) await run.simulation.advance(until);
      run.cpu += cpuSeconds() - start;
    }
  }
  return runs.map(({ simulation, cpu }) => {
    const { nodes, steps, iterations } = simulation;
    simulation.close();
    const solve = iterations ? `${iterations.mean.toFixed(1)} iterations a solve, at most ${iterations.largest}; ` : "";
    return { cpu, text: `${solve}${((1e9 * cpu) / (nodes * steps)).toFixed(0)} ns a node and step` };
  });
}

/** `load` takes the model. */
async function printBesideShallowWater(title, load) {
  const [plain, dispersive] = await sideBySide([await load("shallow-water"), await load("green-naghdi")]);
  console.log(`  ${title}: ${dispersive.text}, ${(dispersive.cpu / plain.cpu).toFixed(2)} times shallow water`);
}

/** Every mesh has about as many nodes, and takes about as many steps. The first solve, from zero, is counted. */
async function compareMeshes() {
  console.log("Green-Naghdi on about 25 000 nodes, for about 200 steps");
  const fractions = [1, 2, 4, 8, 16, 32];
  const cases = [];
  for (const parts of fractions) cases.push(await basin(1 / parts, 512 / parts ** 2, { time: { end: 19 / parts } }));
  for (const [k, { text }] of (await sideBySide(cases)).entries()) {
    console.log(`  Edges of 1/${fractions[k]} of the depth: ${text}`);
  }
  const shallows = {
    mesh: { rectangle: { x: [0, 3000], y: [0, 3000] }, size: 20 },
    bed: -1,
    initial: { eta: "0.05 * cos(x / 80) * cos(y / 110)" },
    time: { end: 400, local: false },
  };
  await printBesideShallowWater("Edges of 20 depths", (model) => loadCase({ ...shallows, model }).then(prepareCase));
}

async function compareTohoku() {
  if (!existsSync(join(dataFolder(), "tohoku-2011"))) {
    console.log("Tohoku with dispersion is left out. Get its files with: seiche data get tohoku");
    return;
  }
  console.log("The bundled tohoku under Green-Naghdi, for two hours at one global time step");
  const file = join(CHECKOUT, "cases", "tohoku.yaml");
  const load = (model) => loadCase(file, { set: [`model=${model}`, "time.local=false"] }).then(prepareCase);
  await printBesideShallowWater("Tohoku", load);
}

const comparisons = { models: compareModels, meshes: compareMeshes, tohoku: compareTohoku };

export async function benchDispersion({ rows = Object.keys(comparisons) } = {}) {
  const unknown = rows.find((name) => !Object.hasOwn(comparisons, name));
  if (unknown)
    refuse(`The benchmark dispersion has no row "${unknown}". Take any of: ${Object.keys(comparisons).join(", ")}.`);
  for (const name of rows) await comparisons[name]();
}
