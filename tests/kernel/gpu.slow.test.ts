import { expect, test, vi } from "vitest";
import { loadCase } from "../../src/case/load.ts";
import { LostDevice } from "../../src/errors.ts";
import { gpuBackend } from "../../src/kernel/gpu/backend.ts";
import { kernel } from "../../src/kernel/program.ts";
import { Reduction, Table } from "../../src/kernel/table.ts";
import { prepareCase } from "../../src/setup/prepare.ts";
import { createSimulation } from "../../src/solver/simulation.ts";
import { gpu, js } from "../helpers/backends.ts";
import { scratch } from "../helpers/cases.ts";
import { largestGap } from "../helpers/extremes.ts";
import { beach, expectSameFiles, run } from "../helpers/resuming.ts";
import { bowl } from "../helpers/set-ups.ts";
import { problemOf, simulate } from "../helpers/simulate.ts";
import { caseOf, coveringCases, localCases } from "../solver/pairs.ts";
import { checkRandomPrograms } from "./fuse-programs.ts";
import { countsOf } from "./gpu-counts.ts";
import { raceFinder } from "./race-finder.ts";

test.skipIf(!gpu)("tables that are larger than a buffer are split, and give the same bits", async () => {
  const problem = problemOf(bowl.mesh(0.1), bowl.solution, { gauges: [[2.5, 2]] });
  const whole = await simulate(problem, gpu, 0.3);
  // The edges' flows take a fifth of all the memory.
  const limits = { maxBufferSize: 4 * Math.ceil(whole.bytes / 4 / 7.5), maxStorageBuffersPerShaderStage: 8 };
  expect(limits.maxBufferSize).toBeLessThan(3 * whole.eta.length * 16);
  expect(await simulate(problem, await gpuBackend(limits), 0.3)).toEqual(whole);
});

test.skipIf(!gpu)("random programs are fused and paused rightly, where a thread takes several items", async () =>
  checkRandomPrograms(await gpuBackend({ workgroups: 2 }), 2),
);

test.skipIf(!gpu)("a reduction covers more items than a dispatch has threads", async () => {
  const rows = 1_000_003;
  const initial = { d: new Float64Array(rows).map((_, i) => i % 3) };
  const table = new Table("quads", rows, ["a", "b", "c", "d"], { gathered: true, initial });
  const sum = new Reduction("sum", "sum");
  const steps = [kernel("add", rows, (i) => sum.include(table[rows - 1 - i].d))];
  const device = await gpu.load(steps);
  await device.run(steps);
  expect((await device.read(sum.result)).value[0]).toBe(rows - 1);
  device.close();
});

const shore = { bed: "0.1 - 30 * exp(-x / 15)", time: { end: 1e4, local: true } };
const quake = { x: 50, y: 50, depth: 5, length: 20, width: 8, strike: 0, dip: 30, rake: 90, slip: 0.05, rise: 1 };
test.skipIf(!gpu).for([
  ["a moving mesh", { adapt: "ale" }, 20],
  [
    "Green-Naghdi with an eddy viscosity",
    { model: "green-naghdi", bed: "x / 20 - 8", breaking: "eddy-viscosity" },
    36,
    // With very short steps a solve takes one iteration or two, and one that is sent in vain is five dispatches.
    1.15,
  ],
  ["an earthquake that ends", { earthquake: { reference: "top-centre", subfaults: [quake] } }, 4],
  ["local steps", shore, 12],
])("the dispatches of %s", async ([, changes, most, mostOverUseful = 1.1]) => {
  const counts = await countsOf(changes, [20, 2, 0.03], changes === shore ? 300 : 60);
  for (const { perStep, overUseful, pipelines } of counts) {
    expect(perStep).toBeLessThanOrEqual(most);
    expect(overUseful).toBeLessThanOrEqual(mostOverUseful);
    expect(pipelines, "shaders built within the time loop").toBe(0);
  }
  if (changes === shore) expect(counts[1].readBacks, "read-backs a frame").toBeLessThan(1.5);
});

const sampled = [...coveringCases, ...localCases].filter((_, k) => process.env.SEICHE_PROGRAMS || k % 24 === 0);
test.for(sampled)("no race, and the bits of the kernels in turn: %s", async ([, chosen]) => {
  const results = [];
  for (const backend of [raceFinder(), { ...js, name: "gpu" }]) {
    const simulation = await createSimulation((await prepareCase(await loadCase(caseOf(chosen, 1)))).problem, backend);
    // The second run looks for a fault at each frame, as on a CPU.
    simulation.parts.onGpu = results.length === 0;
    for (const until of [0.1, 0.3]) while (simulation.time < until) await simulation.advance(until);
    results.push([simulation.steps, ...(await simulation.fields()).eta]);
  }
  expect(largestGap(...results)).toBe(0);
});

test.skipIf(!gpu)("water that is not a number is found though no comparison sees it", async () => {
  const { globals } = await import("webgpu");
  const { createShaderModule } = globals.GPUDevice.prototype;
  // As a compiler may have it: no rate fails its test.
  const blind = (code) => code.replace(/(\{ \/\/ slopes: items.*?)total1 = max\(total1, \w+\);/s, "$1");
  let blinded = 0;
  const spy = vi.spyOn(globals.GPUDevice.prototype, "createShaderModule").mockImplementation(function ({ code }) {
    if (blind(code) !== code) blinded++;
    return createShaderModule.call(this, { code: blind(code) });
  });
  const problem = problemOf(bowl.mesh(0.2), bowl.solution, { end: 1 });
  problem.initial.u[problem.mesh.x.findIndex((x, i) => Math.hypot(x - 2, problem.mesh.y[i] - 2) < 0.2)] = Number.NaN;
  await expect(simulate(problem, gpu, 0.5).finally(() => spy.mockRestore())).rejects.toThrow(
    /blew up .* after 1 steps/,
  );
  expect(blinded).toBeGreaterThan(0);
});

test.skipIf(!gpu)("a lost GPU leaves a checkpoint, from which the run goes on to the same bytes", async () => {
  const [whole, out] = [scratch(), scratch()];
  await run(beach, { backend: "gpu", out: whole });
  const spy = vi.spyOn((await import("webgpu")).globals.GPUAdapter.prototype, "requestDevice");
  const onProgress = ({ time }) => time > 1 && spy.mock.settledResults.at(-1).value.destroy();
  const error = await run(beach, { backend: "gpu", out, onProgress }).catch((thrown) => thrown);
  spy.mockRestore();
  expect(error).toBeInstanceOf(LostDevice);
  expect(error.message).toMatch(/^The GPU was lost .* has a checkpoint of t = [\d.]+ s. Add --resume/);
  expect((await run(beach, { backend: "gpu", out, resume: true })).summary.resumedFrom).toBeGreaterThan(0);
  expectSameFiles(out, whole);
});
