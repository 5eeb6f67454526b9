import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { builtIn, compare, run, runScenarios } from "../../src/index.ts";
import { js, on } from "../helpers/backends.ts";
import { refusal, scratch } from "../helpers/cases.ts";
import { seiche } from "../helpers/command.ts";
import { mpirun, withMpi } from "../kernel/ranks/launch.ts";
import { beach, expectSameBits, expectToBeStopped } from "./parts.ts";

on("native f64", "wasm f64", "gpu")(
  test,
  "a built-in limiter and boundary from outside give the same bits",
  (backend) =>
    expectSameBits(backend, ["limiter", "boundary"], { time: { end: 0.5, local: backend.name === "native" } }),
);
on("native f64", "wasm f64")(test, "so do a flux and a source", (backend) =>
  expectSameBits(backend, ["flux", "source"]),
);
on("native f64", "wasm f64")(test, "so do a distribution and a monitor", (backend) =>
  expectSameBits(backend, ["distribution", "monitor"]),
);

test("so does a distribution that never adds up the residual, whose products the compiler fuses otherwise", async () => {
  const source = { ...beach, scheme: { type: "rd", distribution: "psi" } };
  const inside = await run(source, { threads: 1 });
  const outside = await run(source, { threads: 1, parts: { distribution: builtIn.distribution.psi } });
  expect(outside.fields).toEqual(inside.fields);
});

test.for(["flux", "distribution", "boundary", "monitor"])("a %s that returns NaN stops the run", (kind) =>
  expectToBeStopped(js, kind),
);
on("native f32", "wasm f32", "gpu")(test, "a flux that returns NaN stops local steps", (backend) =>
  expectToBeStopped(backend, "flux", { time: { end: 0.5, local: true } }),
);

test("a NaN from the case's own formula is not laid at a part's door", async () => {
  const boundaries = { west: { type: "state", eta: 0, u: "t < 0.2 ? 0 : sqrt(0.2 - t - x)" } };
  const parts = { flux: builtIn.flux.roe, limiter: builtIn.limiter.mc };
  const keys = { boundaries, scheme: { integrator: "rk2" } };
  await expect(run({ ...beach, ...keys }, { backend: "js", parts })).rejects.toThrow(/blew up|boundaries.west/);
});

test("a study runs a part beside built-in ones, and does not reuse a run for another function", async () => {
  const out = scratch();
  const study = (limiter) =>
    compare(
      { ...beach, exact: { eta: 0 } },
      { backend: "js", repeat: 1, out, parts: { limiter }, vary: ["scheme.limiter=minmod,own"] },
    );
  const [first, second] = [await study(builtIn.limiter.minmod), await study(builtIn.limiter.superbee)];
  expect(first.rows.map(({ result }) => !!result.summary.parts)).toEqual([false, true]);
  expect(first.rows[1].errors).toEqual(first.rows[0].errors);
  expect(second.rows.map(({ reused }) => reused)).toEqual([true, false]);
  expect(second.rows[1].errors.l1).not.toBe(first.rows[1].errors.l1);
});

test("each scenario takes the parts, and is kept only for the same ones", async () => {
  const [out, source] = [scratch(), { ...beach, scenarios: [{ name: "a", set: { seaLevel: 0.1 } }] }];
  const study = (flux) => runScenarios(source, { backend: "js", out, resume: true, parts: { flux } });
  await study(builtIn.flux.hll);
  expect(JSON.parse(readFileSync(join(out, "a/summary.json"), "utf8")).parts.flux.name).toBe("fluxHll");
  expect(await refusal(study(builtIn.flux.rusanov))).toMatch(/a part of your own is not the same/);
});

withMpi("two ranks run a module's parts with the bits of one process, and find the same NaN", async () => {
  const module = `export const limiter = (a, b) => (a * b > 0 ? (2 * a * b) / (a + b) : 0);
export const boundary = (inside, { t }) => ({ ...inside, eta: t / 8 });
export const source = ({ x, t, h }) => ({ mass: x > 9 && t > 0.3 ? Number.NaN : h / 100 });`;
  const source = { ...beach, mesh: { ...beach.mesh, size: 0.2 }, boundaries: { west: "own" }, parts: "mine.mjs" };
  const folder = scratch({ "mine.mjs": module, "case.json": JSON.stringify(source) });
  const [file, whole, out] = ["case.json", "whole", "ranks"].map((name) => join(folder, name));
  const { message } = await run(file, { trust: true, threads: 1, out: whole }).catch((error) => error);
  expect(message).toMatch(/The source returned NaN/);
  const { stderr, code } = await mpirun("Open MPI", "memory", [
    "-n",
    2,
    ...seiche,
    "run",
    file,
    "--trust",
    "--out",
    out,
  ]);
  expect([code, stderr]).toEqual([1, expect.stringContaining(message)]);
  expect(readFileSync(join(out, "fields.nc")).equals(readFileSync(join(whole, "fields.nc")))).toBe(true);
});
