import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { loadCase } from "../../src/case/load.ts";
import { writeReport } from "../../src/report/report.ts";
import { runCase } from "../../src/run/run.ts";
import { scratch } from "../helpers/cases.ts";
import { beach } from "./surf-zone.ts";

function run(height, size, { end = 7, out = undefined } = {}) {
  const mesh = { rectangle: { x: [-30, 14], y: [0, 3 * size] }, size };
  const spec = { ...beach, mesh, initial: { solitary: { height, at: [-22, 0], depth: 1 } }, time: { end } };
  return loadCase(spec).then((loaded) => runCase(loaded, { backend: "native", threads: 1, out }));
}
const coarseWarnings = ({ summary }) => summary.warnings.filter((warning) => /too coarse/.test(warning));

test("the summary and the report say where and when a wave broke", async () => {
  const result = await run(0.4, 0.2, { out: scratch() });
  const { breaking } = result.summary;
  // The wave is 0.4 of the depth at the toe, and by Green's law 0.6 of it in 0.72 m. It breaks well before the shore.
  expect(breaking.deepest.depth).toBeGreaterThan(0.2);
  expect(breaking.deepest.depth).toBeLessThan(0.75);
  // The crest runs at 3.7 m/s at most.
  expect(breaking.first.time).toBeGreaterThan((breaking.bounds.x[0] + 22) / 3.7 - 0.5);
  expect(breaking.area / 0.6 / (breaking.bounds.x[1] - breaking.bounds.x[0])).toBeCloseTo(1, 1);
  expect(breaking.meanArea).toBeGreaterThan(0);
  expect(breaking.meanArea).toBeLessThanOrEqual((breaking.area * breaking.longest.seconds) / 7);
  expect(coarseWarnings(result)).toEqual([]);
  const report = readFileSync(await writeReport(result), "utf8");
  expect(report).toMatch(/Waves broke over[\s\S]*Time spent breaking/);
});

test("a low wave does not break, and needs no fine mesh", async () => {
  const result = await run(0.05, 0.4, { end: 4 });
  expect(result.summary.breaking).toEqual({ closure: "hybrid", broke: false, area: 0, meanArea: 0 });
  expect(coarseWarnings(result)).toEqual([]);
});

test("a mesh whose edges are longer than the breakers are high gets a warning", async () => {
  expect(coarseWarnings(await run(0.4, 0.8))).toEqual([expect.stringMatching(/At \(-\d.*Refine the mesh/)]);
});
