import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { loadCase } from "../../src/case/load.ts";
import { gaugeSeries } from "../../src/results/result.ts";
import { runCase } from "../../src/run/run.ts";
import { basin, refusal, scratch } from "../helpers/cases.ts";

const run = async (source, options = {}) => runCase(await loadCase(source), { backend: "js", ...options });
const read = (folder, file) => readFileSync(join(folder, file), "utf8");
const rowsOf = (folder, file) =>
  read(folder, file)
    .trimEnd()
    .split("\n")
    .map((line) => line.split(","));
const brief = { ...basin, time: { end: 0.05 } };

test("a run leaves its files, and its case.yaml repeats it to the bit", async () => {
  const beach = {
    ...basin,
    constants: { a: "10 cm" },
    bed: { file: "bed.xyz", positive: "up" },
    initial: { eta: "a * exp(-(x - 2)^2)" },
    output: { gauges: { sea: [2, 2], land: [9.5, 2] }, gaugeEvery: 0.3, csv: true },
  };
  const folder = scratch({ "beach.json": JSON.stringify(beach), "bed.xyz": "0 0 -1\n10 0 1\n0 4 -1\n10 4 1\n" });
  const [first, second] = [join(folder, "a/b"), join(folder, "c")];
  const { summary, gauges } = await run(join(folder, "beach.json"), { out: first });

  expect(JSON.parse(read(first, "summary.json"))).toEqual(summary);
  expect(summary).toMatchObject({ status: "completed", time: 1, backend: "js" });
  expect(summary.volume.error).toBeLessThan(1e-12);
  const [header, ...samples] = rowsOf(first, "gauges.csv");
  expect(header.join()).toBe("time,sea.eta,sea.depth,sea.u,sea.v,land.eta,land.depth,land.u,land.v");
  expect(samples.map((row) => row[0])).toEqual(["0", "0.3", "0.6", "0.9", "1"]);
  expect(samples.map((row) => Number(row[1]))).toEqual([...gaugeSeries(gauges, "sea")]);
  expect(samples.every((row) => row[5] === "")).toBe(true);
  const [columns, ...nodes] = rowsOf(first, "final.csv");
  expect(columns.join()).toBe("x,y,area,bed,eta,depth,u,v,maxEta,maxDepth,maxSpeed,maxMomentumFlux");
  expect(nodes.reduce((sum, row) => sum + row[2] * row[5], 0)).toBeCloseTo(summary.volume.final, 10);

  await run(join(first, "case.yaml"), { out: second });
  for (const file of ["case.yaml", "gauges.csv", "final.csv"]) expect(read(second, file)).toBe(read(first, file));
});

test("a formula drives a boundary on the backend", async () => {
  const flow = "0 <= t < 2 and not (x > 1) ? hypot(3, 4) * sech(0 * t) * mod(t, 7) : 0";
  const { summary } = await run({ ...basin, boundaries: { west: { type: "discharge", flow } } });
  expect(summary.volume.final - summary.volume.initial).toBeCloseTo(2.5, 2);
});

test("results are replaced only by the same case, or on request, and other files never", async () => {
  const out = scratch({ "notes.txt": "mine" });
  await run({ ...brief, output: { csv: true } }, { out });
  await run({ ...brief, output: { csv: true } }, { out });
  expect(await refusal(run(brief, { out }))).toMatch(/--overwrite/);
  expect(existsSync(join(out, "final.csv"))).toBe(true);
  await run(brief, { out, overwrite: true });
  expect(existsSync(join(out, "final.csv"))).toBe(false);
  expect(read(out, "notes.txt")).toBe("mine");

  const other = scratch({ "case.yaml": "mine" });
  expect(await refusal(run(brief, { out: other, overwrite: true }))).toMatch(/not from a run/);
  expect(read(other, "case.yaml")).toBe("mine");
});
