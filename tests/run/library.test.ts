import { existsSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import * as seiche from "../../src/index.ts";
import { refusal, scratch } from "../helpers/cases.ts";

const { compare, createSimulation, gaugeSeries, InputError, measureError, RunError, run } = seiche;
const small = { backend: "js", set: ["mesh.size=1.5", "time.end=2", "output.every=1"] };

test("the library exports these names and no others", () => {
  expect(Object.keys(seiche).sort().join(" ")).toBe(
    "InputError RunError analyseIntegrators analyseModels analyseSchemes analyseTriangles builtIn bundledCases compare " +
      "createSimulation describeBackends gaugeSeries loadCase measureError meshForWave prepareCase run runScenarios solveFlume version",
  );
});

test("stepping to the times of the frames gives the run, bit for bit, and what was read does not change", async () => {
  const whole = await run("stoker", small);
  const simulation = await createSimulation("stoker", small);
  const [first, volume] = [await simulation.fields(), await simulation.volume()];
  const copy = structuredClone(first);
  for (const time of [0, 1, 1, 2]) await simulation.advanceTo(time);
  expect([simulation.time, simulation.steps]).toEqual([2, whole.summary.steps]);
  expect(await simulation.fields()).toEqual(whole.fields);
  expect(await simulation.maxima()).toEqual(whole.maxima);
  expect(simulation.gauges()).toEqual(whole.gauges);
  expect(await simulation.volume()).toBeCloseTo(volume, 10);
  expect(first).toEqual(copy);
  simulation.close();
});

test("a simulation refuses a time that it cannot reach, a call that overlaps another, and use once closed", async () => {
  const simulation = await createSimulation("stoker", small);
  const stepping = simulation.advanceTo(1);
  expect(() => simulation.close()).toThrow(/Await each call/);
  await expect(simulation.fields()).rejects.toThrow(/Await each call/);
  await stepping;
  for (const time of [0.5, Number.NaN, "2", undefined])
    await expect(simulation.advanceTo(time)).rejects.toThrow(/from 1 to 2/);
  await expect(simulation.advanceTo(3)).rejects.toThrow(/Raise time.end/);
  expect(() => gaugeSeries(simulation.gauges(), "upstream", "level")).toThrow(/eta, depth, u, v/);
  simulation.close();
  simulation.close();
  await expect(simulation.advanceTo(2)).rejects.toThrow(/closed/);
});

test("a simulation that blows up says so, and can still be read", async () => {
  const set = [...small.set, 'boundaries.west={type: level, eta: "t < 0.5 ? 2 : 1e200"}'];
  const simulation = await createSimulation("stoker", { ...small, set });
  await expect(simulation.advanceTo(2)).rejects.toThrow(RunError);
  expect(simulation.time).toBeLessThan(1);
  expect((await simulation.fields()).eta.length).toBe(simulation.prepared.problem.mesh.x.length);
  simulation.close();
});

test("measureError gives a known error, and refuses what cannot be compared", async () => {
  const lake = { mesh: { rectangle: { x: [0, 4], y: [0, 2] }, size: 1 }, bed: -1, time: { end: 0.1 } };
  const low = await run({ ...lake, exact: { eta: 0.25 } }, { backend: "js" });
  const high = await run({ ...lake, seaLevel: 0.5 }, { backend: "js" });
  expect(measureError(low, "exact").l1).toBeCloseTo(0.25, 12);
  expect(measureError(low, high, "depth").largest).toBeCloseTo(0.5, 12);
  expect(() => measureError(high, "exact")).toThrow(/no exact solution/);
  expect(() => measureError(low, "records")).toThrow(/no gauges/);
  expect(() => measureError(low, "finest")).toThrow(InputError);
  expect(() => measureError(low, "exact", "dept")).toThrow(/Did you mean "depth"/);
});

test("compare writes its page, and options that would be misread are refused", async () => {
  const out = scratch();
  const { rows } = await compare("stoker", { ...small, vary: ["scheme.flux=roe,rusanov"], out, repeat: 1 });
  expect(rows[0].errors).toEqual(measureError(rows[0].result, "exact"));
  expect(existsSync(join(out, "comparison.html"))).toBe(true);
  await expect(createSimulation("stoker", { ...small, flux: "hll" })).rejects.toThrow(/scheme.flux=hll/);
  await expect(run("stoker", { backend: "webgpu" })).rejects.toThrow(/auto, native, wasm, gpu or js/);
});

test.for([
  [run, { backened: "js" }, /run has no option "backened". Did you mean "backend"/],
  [run, { vary: ["mesh.size=1"] }, /no option "vary"/],
  [run, { set: "mesh.size=1" }, /must be a list of texts/],
  [run, { callbacks: [{ every: 0, run() {} }] }, /callbacks.0.every must be above 0/],
  [run, { callbacks: { every: 1, run() {} } }, /must be a list/],
  [createSimulation, { out: "results" }, /createSimulation has no option "out"/],
  [compare, { resume: true }, /compare has no option "resume"/],
  [seiche.loadCase, { sett: [] }, /Did you mean "set"/],
])("an option that would be passed over is refused: %#", async ([call, options, message]) => {
  expect(await refusal(call("stoker", options))).toMatch(message);
});
