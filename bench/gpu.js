// What a step asks of a GPU. These are counts, and so nearly the same on any adapter.
import { gpuBackend } from "../dist/kernel/gpu/backend.js";
import { translate } from "../dist/kernel/translate.js";
import { assemble } from "../dist/solver/assemble.js";
import { createSimulation } from "../dist/solver/simulation.js";
import { problemOf } from "./measure.js";
import { basinOfWaves, settings } from "./problems.js";
import { bytesOf } from "./profile.js";

const TRIANGLES = 20_000;
/** One run takes about so many steps at each of these numbers of steps a frame, in turn. */
const STEPS = 110;
const FRAMES = [110, 11, 3, 1];

const cases = {
  ...settings,
  "  with eddy viscosity": { model: "green-naghdi", breaking: "eddy-viscosity" },
  "A wave from a side": { boundaries: { west: { type: "wave", eta: "0.01 * sin(t)" } } },
  "Local steps": { bed: "0.1 - 30 * exp(-x / 15)", time: { end: 1e4, local: true } },
};

/** The least traffic in the device's memory. A solve counts with the iterations that it took. */
function deviceBytes(steps, iterations) {
  const tripsOf = ({ settles, most, period = 1 }) => (settles ? iterations : most / period);
  const bytes = (step) =>
    "body" in step ? bytesOf(translate(step), 4) : tripsOf(step) * deviceBytes(step.steps, iterations);
  return steps.reduce((sum, step) => sum + bytes(step), 0);
}

async function countFrames(simulation, traffic, every) {
  const before = { ...traffic, steps: simulation.steps };
  let frames = 0;
  for (; simulation.steps < before.steps + STEPS; frames++) {
    for (const until = simulation.time + every; simulation.time < until; ) await simulation.advance(until);
  }
  const since = (name) => traffic[name] - before[name];
  return {
    perStep: since("dispatches") / (simulation.steps - before.steps),
    overUseful: since("dispatches") / since("useful"),
    readBacks: since("readBacks") / frames,
  };
}

export async function benchGpu() {
  const backend = await gpuBackend().catch((error) => console.log(`The GPU is left out. ${error.message}`));
  if (!backend) return;
  const { traffic } = backend;
  const print = (title, cells) =>
    console.log(`  ${title.padEnd(24)}${cells.map((each) => each.padStart(16)).join("")}`);
  console.log(`${backend.notes.join(" ")}\nOn ${TRIANGLES} triangles with one gauge.`);
  console.log("Dispatches a step, and in brackets all of them over the useful ones, with a frame every");
  print("", [
    ...FRAMES.map((steps) => `${steps} step${steps > 1 ? "s" : ""}`),
    "read-backs",
    "shaders built",
    "device bytes a",
  ]);
  print("", [...FRAMES.map(() => ""), "in 11 steps", "before, during", "triangle-step"]);
  for (const [title, setting] of Object.entries(cases)) {
    const output = { gauges: { middle: [50, 50] } };
    const problem = await problemOf({ ...basinOfWaves(TRIANGLES), time: { end: 1e4 }, output, ...setting });
    const earlier = traffic.pipelines;
    const simulation = await createSimulation(problem, backend);
    const { step } = await simulation.firstStep();
    const built = traffic.pipelines;
    const counts = [];
    for (const steps of FRAMES) counts.push(await countFrames(simulation, traffic, (steps - 0.5) * step));
    // With local steps, or sub-steps, the bytes depend on the flow.
    const moved = title in settings && deviceBytes(assemble(problem, "f32", true).step, simulation.iterations?.mean);
    print(title, [
      ...counts.map(({ perStep, overUseful }) => `${perStep.toFixed(1)} (${overUseful.toFixed(2)})`),
      counts[1].readBacks.toFixed(1),
      `${built - earlier}, ${traffic.pipelines - built}`,
      moved ? (moved / TRIANGLES).toFixed(0) : "",
    ]);
    simulation.close();
  }
}
