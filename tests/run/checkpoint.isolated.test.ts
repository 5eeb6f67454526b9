import { appendFileSync, existsSync, truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { expect, test, vi } from "vitest";
import { loadCase } from "../../src/case/load.ts";
import { bundledCases } from "../../src/case/package.ts";
import { specOfText } from "../../src/case/resolved.ts";
import { readCheckpointFile, writeCheckpointFile } from "../../src/io/checkpoint-file.ts";
import { openResults } from "../../src/io/ugrid-reader.ts";
import { caseText } from "../../src/results/files.ts";
import { keepOptions } from "../../src/run/kept-options.ts";
import { runCase } from "../../src/run/run.ts";
import { withIntegrator } from "../../src/setup/integrator.ts";
import { prepareCase } from "../../src/setup/prepare.ts";
import { refusal, scratch } from "../helpers/cases.ts";
import { withOtherMesher } from "../helpers/other-mesher.ts";
import {
  beach,
  bytesOf,
  copyAsKilled,
  expectSameFiles,
  expectSameWhenResumed,
  run,
  stopAfter,
  withOutput,
} from "../helpers/resuming.ts";

vi.mock("../../src/mesh/generate.ts", async (original) =>
  (await import("../helpers/other-mesher.ts")).changeable(await original()),
);

test("a run that is stopped and resumed has the bytes of an unbroken one", () =>
  expectSameWhenResumed(withOutput({ gaugeEvery: 0.07 }), { name: "js" }));

test("a run goes on with its own mesh, joins and all, when the mesher would give another", async () => {
  const source = { ...beach, boundaries: { ...beach.boundaries, south: "periodic", north: "periodic" } };
  const [whole, out] = [scratch(), scratch()];
  const { prepared } = await run(source, { out: whole });
  await stopAfter(0.6, source, { out });
  await withOtherMesher(async () => {
    expect((await prepareCase(prepared.case)).problem.mesh.x.length).toBeGreaterThan(prepared.problem.mesh.x.length);
    expect((await run(source, { out, resume: true })).prepared.problem.mesh).toEqual(prepared.problem.mesh);
  });
  expectSameFiles(out, whole);
});

const square = (z = -1, corner = 2, cut = "1 2 3\nE3T 2 1 3 4") =>
  `MESH2D\nE3T 1 ${cut.replace("\n", " 1\n")} 1\nND 1 0 0 -1\nND 2 2 0 -1\nND 3 2 ${corner} ${z}\nND 4 0 2 -1\n`;
const points = (z = -1, corner = 2) => `0 0 -1\n2 0 -1\n2 ${corner} ${z}\n0 2 -1\n1 1 -1\n`;

test.for([
  [
    "m.2dm",
    (file) => ({ file, positive: "up" }),
    square(),
    [square(-2), square(-1, 3), square(-1, 2, "1 2 4\nE3T 2 2 3 4")],
  ],
  ["m.xyz", (file) => ({ points: { file, positive: "up" } }), points(), [points(-2), points(-1, 3)]],
])("the mesh's file %s is refused once its numbers have changed", async ([name, meshOf, text, others]) => {
  const [file, out] = [join(scratch({ [name]: text }), name), scratch()];
  const source = { coordinates: "plane", mesh: meshOf(file), bed: "mesh", time: { end: 0.1 } };
  const { prepared } = await run(source, { out });
  for (const other of others) {
    writeFileSync(file, other);
    expect(await refusal(run(source, { out, resume: true }))).toMatch(/the mesh is not the same/);
  }
  writeFileSync(file, text.replaceAll(" ", "  "));
  expect((await run(source, { out, resume: true })).prepared.problem.mesh).toEqual(prepared.problem.mesh);
});

/** What becomes of a case that goes on from another's checkpoint. */
async function kept(before, now) {
  const saved = specOfText(caseText(withIntegrator(await loadCase({ ...beach, ...before })).spec));
  const { loaded, changes, notes } = keepOptions(saved, await loadCase({ ...beach, ...now }));
  return { changes, notes, isSame: isDeepStrictEqual(specOfText(caseText(loaded.spec)), saved) };
}
const solitary = { height: 0.1, at: [2, 1] };

test.for([
  [{ gravity: 9.8 }, {}, /^gravity stays 9.8/],
  [{ title: "Bay" }, {}, /^title stays "Bay"/],
  [{ scheme: { integrator: "ab3", cfl: 0.5 } }, { scheme: "fv" }, /integrator stays "ab3".*cfl stays 0.5/],
  [{ scheme: { integrator: "rk2" } }, { scheme: { integrator: "auto" } }, /integrator stays "rk2"/],
  [{ scheme: "rd" }, {}, /^scheme stays/],
  [{ scheme: { type: "rd", cfl: 0.5 } }, { scheme: { cfl: 0.5 } }, /^scheme.type stays "rd"/],
  [{ model: "nwogu", breaking: { type: "hybrid", speed: 0.5 } }, { model: "nwogu" }, /breaking.speed stays 0.5/],
  [{ model: "nwogu" }, {}, /^model stays.*breaking stays/],
  [{ adapt: "ale", scheme: { integrator: "rk2" } }, {}, /^scheme.integrator stays "rk2".*adapt stays/],
  [{ initial: { solitary: { ...solitary, direction: 5 } } }, { initial: { solitary } }, /direction stays 5/],
])("a key that is left to a default takes the checkpoint's value: %j", async ([before, now, note]) => {
  const { notes, ...outcome } = await kept(before, now);
  expect(outcome).toEqual({ changes: [], isSame: true });
  expect(notes.join()).toMatch(note);
});

const triangle = (x) => ({
  mesh: {
    polygon: [
      [0, 0],
      [x, 0],
      [0, 3],
    ],
    size: 1,
  },
});
const table = (skip) => ({ earthquake: { reference: "top-centre", file: "faults.csv", skip } });

test.for([
  [{ gravity: 9.8 }, { gravity: 9.81 }, "gravity was 9.8, and is 9.81"],
  [{ scheme: "rd" }, { scheme: "fv" }, 'scheme.type was "rd", and is "fv"'],
  [{}, { friction: "none" }, 'friction.type was "manning", and is "none"'],
  [triangle(4), triangle(5), "mesh.polygon.points.1.0 was 4, and is 5"],
  [table(1), table(2), "earthquake.subfaults.skip was 1, and is 2"],
])(
  "a key that is stated is refused, though it be the default or in a short form: %j",
  async ([before, now, change]) => {
    expect((await kept(before, now)).changes).toEqual([change]);
  },
);

test("a checkpoint whose case lacks keys that this release has goes on", async () => {
  const out = scratch();
  await stopAfter(0.6, beach, { out });
  const path = join(out, "checkpoint.bin");
  const { header, arrays } = readCheckpointFile(path);
  const older = header.case.replace(/^ *(limiter|seaLevel|wet): .*\n/gm, "");
  expect(older.split("\n")).toHaveLength(header.case.split("\n").length - 3);
  writeCheckpointFile(path, { header: { ...header, case: older }, arrays });
  expect((await run(beach, { out, resume: true })).summary.resumedFrom).toBeGreaterThan(0.6);
});

test("what was written after the checkpoint is dropped, and arrays of other releases do no harm", async () => {
  const [whole, out] = [scratch(), scratch()];
  const source = withOutput({ checkpoint: 0.7 });
  const path = join(out, "checkpoint.bin");
  const onProgress = ({ time }) => time === 1.5 && copyAsKilled(whole, out);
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
    const loaded = await loadCase(name);
    const saved = specOfText(caseText(withIntegrator(loaded).spec));
    expect(keepOptions(saved, loaded), name).toMatchObject({ changes: [], notes: [] });
  }
});

test("a bundled case keeps the frames of its checkpoint, unless --set asks for others", async () => {
  const saved = specOfText(caseText((await loadCase("stoker", { set: ["output.every=1"] })).spec));
  const kept = keepOptions(saved, await loadCase("stoker"));
  expect([kept.changes, kept.loaded.spec.output.every]).toEqual([[], 1]);
  expect(kept.notes).toEqual(["output.every stays 1, as in the checkpoint."]);
  const { changes } = keepOptions(saved, await loadCase("stoker", { set: ["output.every=0.5"] }));
  expect(changes).toEqual(["output.every was 1, and is 0.5"]);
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
  writeFileSync(path, before[0].toString("latin1").replace("checkpoint 2", "checkpoint 3"), "latin1");
  expect(await resume()).toMatch(/version 3, is newer/);
  writeFileSync(path, before[0]);
  truncateSync(join(out, "gauges.csv"), 100);
  expect(await resume()).toMatch(/gauges.csv is missing or cut short/);
  await run(beach, { out, overwrite: true });
  expect(existsSync(join(out, "final.csv"))).toBe(true);
});

test("a lean run keeps only the last frame of its earthquake, and its checkpoint still knows them all", async () => {
  const subfault = { x: 3, y: 1, depth: 2, length: 2, width: 1, strike: 0, dip: 20, rake: 90, slip: 0.1, rise: 1.5 };
  const source = { ...beach, earthquake: { reference: "centroid", subfaults: [subfault] } };
  const [whole, out] = [scratch(), scratch()];
  const { frames } = (await run(source, { out: whole })).prepared.problem.uplift;
  const half = await loadCase({ ...source, time: { end: 1 } });
  const lean = await runCase(half, { backend: "js", out }, { isLean: true });
  expect(lean.prepared.problem.uplift.frames).toEqual([new Float64Array(0), frames[1]]);
  await run(source, { out, resume: true });
  expect(bytesOf(out, "gauges.csv").equals(bytesOf(whole, "gauges.csv"))).toBe(true);
});
