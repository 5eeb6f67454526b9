import { expect, test } from "vitest";
import { loadCase } from "../../src/case/load.ts";
import { prepareCase } from "../../src/setup/prepare.ts";
import { basin, refusal } from "../helpers/cases.ts";
import { runSmall } from "../helpers/run-case.ts";
import { flumeWith } from "./short-waves.ts";

const wall = { type: "wall", reflection: 0.4 };

test("at kh = 2 a wave side gives its height, and a wall set to 0.4 reflects that, with 1.4 at its face", async () => {
  const { incident, reflection, atEast } = await flumeWith(wall, "green-naghdi", 2, { backend: "wasm" });
  expect(Math.abs(incident - 1)).toBeLessThan(0.05);
  expect(Math.abs(reflection - 0.4)).toBeLessThan(0.05);
  expect(Math.abs(atEast - 1.4)).toBeLessThan(0.07);
});

test("such a wall stores the water that its note says, and leaks none at a steady level", async () => {
  const boundaries = { west: { type: "level", eta: "0.1 * min(1, t / 60)" }, east: wall };
  const lines = { inner: { from: [9, -1], to: [9, 5] } };
  const spec = { ...basin, mesh: { ...basin.mesh, size: 1 }, boundaries, time: { end: 400 } };
  const { summary, fields } = await runSmall({ ...spec, output: { lines } });
  const width = Number(/up to ([\d.]+) m wide/.exec(summary.notes.join())[1]);
  expect(summary.lines.inner.volume / (4 * 0.1 * (1 + width))).toBeCloseTo(1, 1);
  expect(Math.max(...fields.u.map(Math.abs))).toBeLessThan(1e-4);
  expect(Math.max(...fields.eta.map((level) => Math.abs(level - 0.1)))).toBeLessThan(1e-4);
  expect(summary.volume.error).toBeLessThan(1e-12);
});

test("a wall's keys are checked, and a wave at it at the start is warned of", async () => {
  const prepare = (east, more = {}) => loadCase({ ...basin, boundaries: { east }, ...more }).then(prepareCase);
  expect(await refusal(prepare({ ...wall, reflection: 40 }))).toContain("reflection");
  expect(await refusal(prepare({ type: "wall", period: 10 }))).toContain('only with "reflection"');
  const consistent = { model: "madsen-sorensen", scheme: "consistent-rd" };
  expect(await refusal(prepare(wall, consistent))).toContain("partial-wall");
  expect((await prepare({ ...wall, reflection: 1 })).problem.boundaries.east).toEqual({ type: "wall" });
  const initial = { eta: "0.01 * cos(pi * x / 10)" };
  expect((await prepare(wall, { initial })).warnings.join()).toContain("outside: rest");
  expect((await prepare({ ...wall, outside: "rest" }, { initial })).warnings).toEqual([]);
});
