import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import Papa from "papaparse";
import { afterAll, expect, test } from "vitest";
import { InputError } from "../../src/errors.ts";
import { writeComparison } from "../../src/report/comparison.ts";
import { compare } from "../../src/study/compare.ts";

const root = mkdtempSync(join(tmpdir(), "seiche-compare-"));
afterAll(() => rmSync(root, { recursive: true }));
const freshFolder = () => mkdtempSync(join(root, "study-"));
const study = (source, options) => compare(source, { backend: "js", repeat: 1, ...options });

/** Still water that stays still, so that every error is the one which the test puts into the reference. */
const lake = {
  mesh: { rectangle: { x: [0, 2], y: [0, 1] }, size: 0.2 },
  seaLevel: 3,
  bed: 2,
  time: { end: 0.1 },
};

/** The first mode of a basin, too low for its nonlinearity to show. */
const basin = {
  constants: { a: 1e-6, c: "sqrt(9.81)" },
  exact: { eta: "a * cos(pi * x) * cos(pi * c * t)", u: "a * c * sin(pi * x) * sin(pi * c * t)" },
  mesh: { rectangle: { x: [0, 1], y: [0, 0.3] }, size: 0.1 },
  bed: -1,
  initial: "exact",
  time: { end: 0.1 },
  output: { gauges: { near: [0.2, 0.1] } },
};

test("errors against expressions are weighted by area on a graded mesh", async () => {
  const graded = { ...lake, mesh: { ...lake.mesh, size: "0.05 + 0.05 * x" }, exact: { eta: "3 + 10 * t * x" } };
  const { rows, caption } = await study(graded, {});
  expect(caption).toMatch(/water level in m, against the exact solution/);
  expect(rows[0].errors.l1).toBeCloseTo(1, 2);
  expect(rows[0].errors.l2).toBeCloseTo(2 / Math.sqrt(3), 2);
  expect(rows[0].errors.largest).toBeCloseTo(2, 10);
});

test("a periodic seam is counted once", async () => {
  const ring = { ...lake, exact: { eta: 3 }, boundaries: { west: "periodic", east: "periodic" } };
  const [{ size, result }] = (await study(ring, {})).rows;
  expect((Math.sqrt(3) / 4) * size ** 2 * result.summary.triangles).toBeCloseTo(2, 10);
});

test("an exact solution and a much finer run give nearly the same errors and orders", async () => {
  const vary = ["scheme.reconstruction=first-order,third-order", "mesh.size=0.1,0.05"];
  const out = freshFolder();
  const set = ["scheme.integrator=rk2"];
  const exact = await study(basin, { vary, out, set });
  const finer = await study(basin, { vary, out, set: [...set, "compare.reference={mesh.size: 0.0125}"] });
  expect(exact.rows.map(({ orders }) => orders && Math.round(orders.l1))).toEqual([undefined, 1, undefined, 2]);
  expect(finer.rows.map(({ reused }) => reused)).toEqual([true, true, true, true]);
  for (const [k, { errors }] of finer.rows.entries()) {
    expect(Math.abs(errors.l1 / exact.rows[k].errors.l1 - 1)).toBeLessThan(0.3);
  }
}, 30_000);

test("two meshes of one still lake with an island agree, though their beds and curved shores differ", async () => {
  const { rows, caption } = await study(
    { ...lake, bed: "2 + 2 * exp(-9 * ((x - 1)^2 + (y - 0.5)^2))" },
    { vary: ["mesh.size=0.06,0.13"] },
  );
  expect(caption).toMatch(/the run with mesh.size=0.06/);
  expect(rows[0].errors).toBeUndefined();
  expect(rows[1].errors.largest).toBeLessThan(1e-12);
});

test("records are compared within the run and weighted by time, and a changed file is not reused", async () => {
  const out = freshFolder();
  const file = join(out, "record.csv");
  const gauged = { ...lake, output: { gauges: { a: { at: [1, 0.5], record: { file } }, b: [0.5, 0.5] } } };
  writeFileSync(file, "time,eta\n-1,9\n0,0\n0.01,0.1\n0.02,0.2\n0.1,1\n5,9\n");
  const { rows, quantity } = await study(gauged, { out });
  expect(quantity).toBe("gauges");
  expect(rows[0].errors.l1).toBeCloseTo(0.5, 10);
  expect(rows[0].errors.largest).toBeCloseTo(1, 10);

  expect((await study(gauged, { out })).rows[0].reused).toBe(true);
  writeFileSync(file, "time,eta\n0,2\n0.1,2\n");
  expect((await study(gauged, { out })).rows[0]).toMatchObject({ reused: false, errors: { l1: expect.closeTo(2) } });
});

test("measured run-up is the reference where there are no gauge records", async () => {
  const runup = { beach: { from: [0.1, 0.5], to: [1.9, 0.5], measured: 0.25 } };
  const { rows, quantity } = await study({ ...lake, bed: "2 + x", output: { runup } }, {});
  expect(quantity).toBe("runup");
  expect(rows[0].errors.l1).toBeCloseTo(0.25, 2);
});

test("a study that grows runs only what is new, unless told to overwrite or a kept run is damaged", async () => {
  const out = freshFolder();
  const reused = async (options) => (await study(basin, { out, ...options })).rows.map((row) => row.reused);
  const { rows } = await study(basin, { out, vary: ["mesh.size=0.15"] });
  expect(await reused({ vary: ["mesh.size=0.1,15 cm"] })).toEqual([false, true]);
  expect(await reused({ vary: ["mesh.size=0.1,0.15"], overwrite: true })).toEqual([false, false]);
  writeFileSync(join(rows[0].result.folder, "result.bin"), "");
  expect(await reused({ vary: ["mesh.size=0.1,0.15"] })).toEqual([true, false]);
});

test("a run that fails is a row that says so, and the tables and page are still written", async () => {
  const out = freshFolder();
  const comparison = await study(basin, { out, vary: ["initial={u: 1e200},exact"] });
  const page = readFileSync(await writeComparison(comparison, out), "utf8");
  const { data } = Papa.parse(readFileSync(join(out, "comparison.csv"), "utf8").trim(), { header: true });
  expect(data).toMatchObject([
    { initial: "{u: 1e200}", status: "failed", l1: "" },
    { initial: "exact", status: "completed", l1: `${comparison.rows[1].errors.l1}` },
  ]);
  expect(existsSync(join(out, data[1].folder, "summary.json"))).toBe(true);
  for (const text of ["failed.", "Error against mesh size", "Error against time", "Along y = 0.15 m"]) {
    expect(page).toContain(text);
  }
  expect(page.match(/d="[^"]*(NaN|\d{5})/)?.[1]).toBeUndefined();
});

test("a run is timed again as often as is allowed, and a kept run keeps its times", async () => {
  const out = freshFolder();
  const [once] = (await study(basin, { out })).rows;
  expect(once.timing).toEqual({ seconds: once.result.summary.seconds.cpu, repeats: 1 });
  const [twice] = (await study(basin, { out, repeat: 2 })).rows;
  expect(twice).toMatchObject({ reused: true, timing: { repeats: 2 } });
  expect((await study(basin, { out })).rows[0].timing).toEqual(twice.timing);
  let calls = 0;
  await study(basin, { out, repeat: 2, callbacks: [{ every: 1, run: () => calls++ }] });
  expect(calls).toBe(1);
});

test.each([
  [{ repeat: 0.5 }, /--repeat must be/],
  [{ vary: ["mesh.size=0.2,-1"] }, /--vary mesh.size=-1: mesh.size/],
  [{ vary: ["mesh.sise=0.2"] }, /Did you mean "size"/],
  [{ vary: ["output.gauges.a=[1, 0.5],[9, 9]"] }, /--vary output.gauges.a=\[9, 9\]/],
  [{ vary: ["scheme.flux=roe,hll"] }, /No run is finer/],
  [{ vary: ["mesh.size=0.2,0.1", "time.end=0.1,0.2"] }, /ends at another time/],
  [{ vary: ["mesh.rectangle.x=[0, 2],[1, 5]"] }, /does not cover/],
  [{ set: ["compare.reference=exact"] }, /no exact solution/],
  [{ set: ["compare.reference=records", "compare.quantity=u"] }, /no records of u/],
  [{ set: ["compare.reference={mesh.sise: 0.1}"] }, /compare.reference: mesh.sise=0.1/],
  [{ vary: ["mesh.size=0.2,0.1"], set: ["compare.quantity=runup"] }, /no transects/],
])("%j is refused before any run", async (options, message) => {
  const out = join(root, "never");
  const error = await study(lake, { ...options, out }).catch((error) => error);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(message);
  expect(existsSync(out)).toBe(false);
});
