import { vi } from "vitest";
import { loadCase } from "../../src/case/load.ts";
import { gpuBackend } from "../../src/kernel/gpu/backend.ts";
import { prepareCase } from "../../src/setup/prepare.ts";
import { createSimulation } from "../../src/solver/simulation.ts";

/** Over a thousand nodes, so that no kernel fits one workgroup. */
const waves = {
  mesh: { rectangle: { x: [0, 100], y: [0, 100] }, size: 3 },
  bed: "-1 + 0.1 * sin(x / 7) * sin(y / 9)",
  initial: { eta: "0.05 * cos(x / 2) * cos(y / 3)" },
  time: { end: 1e4 },
  output: { gauges: { middle: [50, 50] } },
};

/** From the start of one run: what the GPU is asked for at each interval of frames in turn, over at least so many steps. */
export async function countsOf(changes, intervals, steps) {
  // Batches are sized by the wall clock. This one hardly moves, so that a busy machine changes no count.
  let now = performance.now();
  vi.spyOn(performance, "now").mockImplementation(() => ++now);
  const backend = await gpuBackend();
  const { problem } = await prepareCase(await loadCase({ ...waves, ...changes }));
  const simulation = await createSimulation(problem, backend);
  await simulation.fields();
  const counts = [];
  for (const every of intervals) {
    const before = { ...backend.traffic, steps: simulation.steps };
    let frames = 0;
    for (; simulation.steps < before.steps + steps; frames++) {
      for (const until = simulation.time + every; simulation.time < until; ) await simulation.advance(until);
    }
    const since = (name) => backend.traffic[name] - before[name];
    counts.push({
      perStep: since("dispatches") / (simulation.steps - before.steps),
      overUseful: since("dispatches") / since("useful"),
      readBacks: since("readBacks") / frames,
      pipelines: since("pipelines"),
    });
  }
  simulation.close();
  return counts;
}
