import { renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { loadCase } from "../../src/case/load.ts";
import { openResults } from "../../src/io/ugrid-reader.ts";
import { runCase } from "../../src/run/run.ts";
import { native, onEveryBackend } from "../helpers/backends.ts";
import { refusal, scratch } from "../helpers/cases.ts";
import { beach, expectSameFiles, expectSameWhenResumed, run, withOutput } from "../helpers/resuming.ts";

const fault = { x: 3, y: 1, depth: 1, length: 3, width: 2, strike: 0, dip: 30, rake: 90, slip: 0.5 };
const surf = {
  ...withOutput({ waves: { from: 0.3, period: 0.8 } }),
  initial: { eta: "0.5 * exp(-2 * (x - 4.5)^2)", u: "3 * exp(-2 * (x - 4.5)^2)" },
  model: "green-naghdi",
};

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
