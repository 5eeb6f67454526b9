import { appendFileSync, cpSync, existsSync, readFileSync, renameSync, truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { loadCase } from "../../src/case/load.ts";
import { bundledCases } from "../../src/case/package.ts";
import { readCheckpointFile, writeCheckpointFile } from "../../src/io/checkpoint-file.ts";
import { openResults } from "../../src/io/ugrid-reader.ts";
import { caseText } from "../../src/results/files.ts";
import { changedKeys } from "../../src/run/identity.ts";
import { runCase } from "../../src/run/run.ts";
import { native, onEveryBackend } from "../helpers/backends.ts";
import { refusal, scratch } from "../helpers/cases.ts";

const beach = {
  mesh: { rectangle: { x: [0, 10], y: [0, 3] }, size: 0.5 },
  bed: "-1 + x / 8",
  initial: { eta: "0.4 * exp(-(x - 4)^2)" },
  boundaries: { west: { type: "wave", eta: "0.05 * sin(3 * t)" } },
  friction: { type: "manning", n: 0.02 },
  time: { end: 2 },
  output: { every: 0.5, gauges: { sea: [2, 1], shore: [8.1, 2] }, csv: true },
};
const withOutput = (output) => ({ ...beach, output: { ...beach.output, ...output } });
const fault = { x: 3, y: 1, depth: 1, length: 3, width: 2, strike: 0, dip: 30, rake: 90, slip: 0.5 };
const surf = {
  ...withOutput({ waves: { from: 0.3, period: 0.8 } }),
  initial: { eta: "0.5 * exp(-2 * (x - 4.5)^2)", u: "3 * exp(-2 * (x - 4.5)^2)" },
  model: "green-naghdi",
};

const run = async (source, options) => runCase(await loadCase(source), { backend: "js", ...options });
const bytesOf = (folder, file) => readFileSync(join(folder, file));

function expectSameFiles(folder, other) {
  for (const file of ["gauges.csv", "fields.nc", "final.csv"]) {
    expect(bytesOf(folder, file).equals(bytesOf(other, file)), file).toBe(true);
  }
}

/** Stops after the first batch that ends beyond a time. */
async function stopAfter(time, source, options) {
  const stop = new AbortController();
  const onProgress = (progress) => progress.time > time && stop.abort();
  await expect(run(source, { ...options, signal: stop.signal, onProgress })).rejects.toThrow(/stopped .* --resume/);
}

/** A new simulation takes up the run between two frames and then on one. */
async function expectSameWhenResumed(source, { name, precision }) {
  const [whole, out] = [scratch(), scratch()];
  const options = { backend: name, precision, threads: name === "native" ? 1 : undefined };
  const unbroken = await run(source, { ...options, out: whole });
  expect(unbroken.summary.status).toBe("completed");
  const resume = { ...options, out, resume: true };
  await stopAfter(0, source, resume);
  await stopAfter(0.9, source, resume);
  const resumed = await run(source, resume);
  expectSameFiles(out, whole);
  expect(resumed.summary.resumedFrom).toBeGreaterThan(0.9);
  const { seconds, notes, ...figures } = unbroken.summary;
  expect(resumed.summary).toMatchObject(figures);
  expect(resumed.summary.notes.join()).not.toMatch(/afresh/);
  expect(resumed.gauges.times).toEqual(unbroken.gauges.times);
  return { whole, out, resume };
}

onEveryBackend(test, "a resumed run has the bytes of an unbroken one", (backend) =>
  expectSameWhenResumed(withOutput({ gaugeEvery: 0.07 }), backend),
);

test.for([
  ["a moving mesh under residual distribution", { ...beach, adapt: "ale", scheme: "rd" }],
  ["rezoning", { ...beach, adapt: "rezone" }],
  [
    "an earthquake under residual distribution",
    { ...beach, scheme: "rd", earthquake: { reference: "top-centre", subfaults: [{ ...fault, rise: 1.5 }] } },
  ],
  ["dispersion, breaking and the averages of waves", surf],
  ["an eddy viscosity", { ...surf, breaking: "eddy-viscosity" }],
  ["Adams-Bashforth's earlier steps", { ...surf, breaking: "eddy-viscosity", scheme: { integrator: "ab3" } }],
  [
    "the rates of an implicit scheme",
    {
      ...surf,
      bed: "-0.2 + x / 100",
      initial: { eta: "0.03 * exp(-(x - 4.5)^2)" },
      boundaries: {},
      model: "madsen-sorensen",
      breaking: "none",
      scheme: "consistent-rd",
    },
  ],
])("so has one with %s, and resuming it when it is done changes nothing", async ([, source]) => {
  const { whole, out, resume } = await expectSameWhenResumed(source, { name: "js" });
  expect((await run(source, resume)).summary.resumedFrom).toBe(2);
  expectSameFiles(out, whole);
});

test("a finished run on a moving mesh is extended to the bytes of a longer one", async () => {
  const [whole, out] = [scratch(), scratch()];
  const moving = { ...beach, adapt: "ale" };
  await run(moving, { out: whole });
  await run({ ...moving, time: { end: 1 } }, { out });
  expect((await run(join(out, "case.yaml"), { out, resume: true })).summary.resumedFrom).toBe(1);
  await run(moving, { out, resume: true });
  expectSameFiles(out, whole);
});

test("an extended run keeps the frames' default spacing, and may move to another backend and folder", async () => {
  const folder = scratch({ "a/bed.xyz": "0 0 -1\n10 0 1\n0 4 -1\n10 4 1\n" });
  const bay = { ...beach, bed: { file: "bed.xyz", positive: "up" }, output: { gaugeEvery: 0.3 } };
  writeFileSync(join(folder, "a/bay.json"), JSON.stringify({ ...bay, time: { end: 0.5 } }));
  await run(join(folder, "a/bay.json"), { out: join(folder, "a/out") });
  renameSync(join(folder, "a"), join(folder, "b"));
  const longer = await loadCase(join(folder, "b/bay.json"), { set: ["time.end=1"] });
  const options = { out: join(folder, "b/out"), resume: true, backend: native.name, threads: 1 };
  expect([...(await runCase(longer, options)).gauges.times]).toEqual([0, 0.3, 0.5, 0.6, 0.9, 1]);
  const { times } = openResults(join(folder, "b/out/fields.nc"));
  expect([...times]).toEqual(Array.from({ length: 21 }, (_, k) => k / 20));

  writeFileSync(join(folder, "b/bed.xyz"), "0 0 -1\n10 0 1\n0 4 -1\n10 4 1.1\n");
  expect(await refusal(runCase(longer, options))).toMatch(/the bed is not the same/);
});

test("what was written after the checkpoint is dropped, and arrays of other releases do no harm", async () => {
  const [whole, out] = [scratch(), scratch()];
  const source = withOutput({ checkpoint: 0.7 });
  const path = join(out, "checkpoint.bin");
  const onProgress = ({ time }) => time === 1.5 && cpSync(whole, out, { recursive: true });
  await run(source, { out: whole, onProgress });
  for (const file of ["gauges.csv", "fields.nc"]) appendFileSync(join(out, file), "1.6,0.0");
  const { header, arrays } = readCheckpointFile(path);
  const { "rate.value": _workspace, "arrivals.firstDepth": _, ...fewer } = arrays;
  writeCheckpointFile(path, { header, arrays: { ...fewer, "unknown.value": Float64Array.of(1) } });
  expect((await run(source, { out, resume: true })).summary.notes.join()).toMatch(
    /does not hold arrivals.firstDepth\. /,
  );
  expectSameFiles(out, whole);
});

test("every bundled case is the same as itself when it comes back from a checkpoint", async () => {
  for (const name of bundledCases().keys()) {
    const { spec } = await loadCase(name);
    const saved = (await loadCase(parse(caseText(spec)))).spec;
    expect(changedKeys(saved, (await loadCase(parse(caseText(saved)))).spec), name).toEqual([]);
  }
});

test("a run that blows up keeps its last state as a frame, and the last sound checkpoint", async () => {
  const out = scratch();
  const boundaries = { west: { type: "level", eta: "t < 0.8 ? 0 : 1e200" } };
  const { summary } = await run({ ...withOutput({ checkpoint: 1e-3 }), boundaries }, { out });
  expect(summary.message).toMatch(/blew up at t = 0\.[78]\d* s.* at \(/);
  expect(openResults(join(out, "fields.nc")).times.at(-1)).toBe(summary.time);
  const { header, arrays } = readCheckpointFile(join(out, "checkpoint.bin"));
  expect(header.counters.time).toBeLessThan(summary.time);
  expect(arrays["state.eta"].every((level) => Math.abs(level) < 1)).toBe(true);
});

test("a changed case or a damaged folder is refused by name, and nothing is lost", async () => {
  const out = scratch();
  await stopAfter(0.6, beach, { out });
  const files = ["checkpoint.bin", "gauges.csv", "fields.nc", "case.yaml"];
  const before = files.map((file) => bytesOf(out, file));
  const resume = (changes, options) => refusal(run({ ...beach, ...changes }, { out, resume: true, ...options }));
  expect(await resume({ mesh: { ...beach.mesh, size: 0.6 } })).toMatch(/mesh.size was 0.5, and is 0.6/);
  expect(await resume({ model: "nwogu" })).toMatch(/model.type was "shallow-water", and is "nwogu"/);
  expect(await resume({ scheme: "rd", gravity: 9.8 })).toMatch(/gravity was.*\n.*scheme.type was/);
  expect(await resume(withOutput({ gauges: { sea: [2, 1] } }))).toMatch(/list of gauges/);
  expect(await resume(withOutput({ floodDepth: 0.1 }))).toMatch(/output.floodDepth was/);
  expect(await resume({ time: { end: 0.5 } })).toMatch(/time.end: .* has reached/);
  expect(await resume({}, { backend: "native", precision: "f32" })).toMatch(/--precision f64/);
  expect(await resume({}, { resume: false })).toMatch(/unfinished run. Add --resume/);
  expect(files.every((file, k) => bytesOf(out, file).equals(before[k]))).toBe(true);

  const path = join(out, "checkpoint.bin");
  for (let place = 0; place < before[0].length; place += 1 + (place >> 1)) {
    writeFileSync(path, before[0].subarray(0, place));
    expect(await resume()).toMatch(/damaged/);
    writeFileSync(path, before[0].with(place, before[0][place] ^ 1));
    expect(await resume()).toMatch(/damaged/);
  }
  writeFileSync(path, before[0].toString("latin1").replace("checkpoint 1", "checkpoint 2"), "latin1");
  expect(await resume()).toMatch(/version 2, is newer/);
  writeFileSync(path, before[0]);
  truncateSync(join(out, "gauges.csv"), 100);
  expect(await resume()).toMatch(/gauges.csv is missing or cut short/);
  await run(beach, { out, overwrite: true });
  expect(existsSync(join(out, "final.csv"))).toBe(true);
});
