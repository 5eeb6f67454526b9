import { expect, test } from "vitest";
import { gpuBackend } from "../../src/kernel/gpu/backend.ts";
import { gpu } from "../helpers/backends.ts";
import { bowl } from "../helpers/set-ups.ts";
import { problemOf, simulate } from "../helpers/simulate.ts";

test.skipIf(!gpu)("tables that are larger than a buffer are split, and give the same bits", async () => {
  const problem = problemOf(bowl.mesh(0.1), bowl.solution, { gauges: [[2.5, 2]] });
  const whole = await simulate(problem, gpu, 0.3);
  // The edges' flows take a fifth of all the memory.
  const limits = { maxBufferSize: 4 * Math.ceil(whole.bytes / 4 / 7.5), maxStorageBuffersPerShaderStage: 8 };
  expect(limits.maxBufferSize).toBeLessThan(3 * whole.eta.length * 16);
  expect(await simulate(problem, await gpuBackend(limits), 0.3)).toEqual(whole);
});
