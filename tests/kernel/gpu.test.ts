import { expect, test } from "vitest";
import { gpuBackend } from "../../src/kernel/gpu/backend.ts";
import { createSimulation } from "../../src/solver/simulation.ts";
import { gpu } from "../helpers/backends.ts";
import { bowl } from "../helpers/set-ups.ts";
import { problemOf, simulate } from "../helpers/simulate.ts";

const problem = () => problemOf(bowl.mesh(0.1), bowl.solution, { gauges: [[2.5, 2]] });

test.skipIf(!gpu)("a step takes twelve dispatches, and a batch of steps one read-back", async () => {
  const backend = await gpuBackend();
  const simulation = await createSimulation(problem(), backend);
  const before = { ...backend.traffic };
  await simulation.advance(100);
  simulation.close();
  // The first batch has two steps, and one more dispatch and read-back for the gauges at the start.
  expect(simulation.steps).toBe(2);
  expect(backend.traffic.dispatches - before.dispatches).toBeLessThanOrEqual(2 * 12 + 1);
  expect(backend.traffic.readBacks - before.readBacks).toBe(2);
});

test.skipIf(!gpu)("a case that is too large for the adapter is refused before the start", async () => {
  const small = await gpuBackend({ maxBufferSize: 2 ** 16, maxStorageBuffersPerShaderStage: 2 });
  await expect(simulate(problem(), small, 0.3)).rejects.toThrow(
    /needs 1 MB on the GPU, but .* 2 buffers .* coarser mesh/,
  );
});
