// What a step asks of a GPU. These are counts, and so the same on any adapter.
import { gpuBackend } from "../dist/kernel/gpu/backend.js";
import { translate } from "../dist/kernel/translate.js";
import { assemble } from "../dist/solver/assemble.js";
import { createSimulation } from "../dist/solver/simulation.js";
import { problemOf } from "./measure.js";
import { basinOfWaves, settings } from "./problems.js";
import { bytesOf } from "./profile.js";

const TRIANGLES = 20_000;
const STEPS = 40;

/** The least traffic in the device's memory. A solve counts with the iterations that it took. */
function deviceBytes(steps, iterations) {
  const bytes = (step) =>
    "body" in step
      ? bytesOf(translate(step), 4)
      : (step.settles ? iterations : step.most) * deviceBytes(step.steps, iterations);
  return steps.reduce((sum, step) => sum + bytes(step), 0);
}

export async function benchGpu() {
  const backend = await gpuBackend().catch((error) => console.log(`The GPU is left out. ${error.message}`));
  if (!backend) return;
  console.log(`${backend.notes.join(" ")}\nOn ${TRIANGLES} triangles with one gauge:`);
  console.log(
    "                          dispatches   device bytes a   read-backs   host bytes\n                              a step    triangle-step      a batch       a step",
  );
  for (const [title, setting] of Object.entries(settings)) {
    const problem = await problemOf({
      ...basinOfWaves(TRIANGLES),
      output: { gauges: { middle: [50, 50] } },
      ...setting,
    });
    const simulation = await createSimulation(problem, backend);
    while (simulation.steps < STEPS / 4) await simulation.advance(1e3);
    const before = { ...backend.traffic, steps: simulation.steps };
    let batches = 0;
    for (; simulation.steps < STEPS; batches++) await simulation.advance(1e3);
    const since = (name) => backend.traffic[name] - before[name];
    const steps = simulation.steps - before.steps;
    const moved = deviceBytes(assemble(problem, "f32").step, simulation.iterations?.mean) / TRIANGLES;
    const figures = [since("dispatches") / steps, moved, since("readBacks") / batches, since("bytes") / steps];
    console.log(
      `  ${title.padEnd(22)}${figures.map((each, k) => each.toFixed(k === 2 ? 1 : 0).padStart([12, 17, 13, 13][k])).join("")}`,
    );
    simulation.close();
  }
}
