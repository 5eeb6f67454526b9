import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { writeReport } from "../../src/report/report.ts";
import { measureHazard, runupQuantile } from "../../src/results/hazard.ts";
import { measureRunup } from "../../src/results/runup.ts";
import { warningsOf } from "../../src/results/warnings.ts";
import { refusal, scratch } from "../helpers/cases.ts";
import { runSmall } from "../helpers/run-case.ts";

/** A tide rises slowly by 3 m on a beach of 1 in 20, and stays. */
const beach = {
  mesh: { rectangle: { x: [0, 240], y: [0, 30] }, size: 8 },
  bed: "x / 20 - 5",
  friction: { type: "manning", n: 0.05 },
  boundaries: { west: { type: "wave", eta: "1.5 * sin(pi * min(t, 300) / 600)^2" } },
  time: { end: 500 },
};
const banks = { ...beach.boundaries, south: "wall", north: "wall" };
const cut = (maxElevation) => ({ ...beach, boundaries: banks, mesh: { ...beach.mesh, maxElevation } });

test("water at the cut is announced first in the report, and a cut that stays dry is not remarked", async () => {
  const out = scratch();
  const result = await runSmall(cut(1), { out });
  expect(result.warnings[0]).toMatch(/mesh.maxElevation: 1 leaves.*Raise mesh.maxElevation/);
  const page = readFileSync(await writeReport(result), "utf8");
  expect(page).toMatch(
    /<\/h1>\s*<p class="alert warning">These results come with .*>Warnings<\/h2>\s*<p [^>]*><b>Warning.<\/b> The water met/s,
  );
  expect(JSON.parse(readFileSync(join(out, "summary.json"), "utf8")).warnings).toEqual(result.warnings);
  expect((await runSmall(cut(5))).warnings).toEqual([]);
});

test("so is water at the end of a mesh on rising ground, unless the case says that a wall is there", async () => {
  const short = { ...beach, mesh: { rectangle: { x: [0, 130], y: [0, 30] }, size: 8 } };
  expect((await runSmall(short)).warnings).toEqual([expect.stringMatching(/rising ground.*at \(130, /)]);
  expect((await runSmall({ ...short, boundaries: { ...beach.boundaries, east: "wall" } })).warnings).toEqual([]);
});

test("a flood that is still spreading, and a run-up within a few nodes of the shore, are remarked", async () => {
  const dam = { ...beach, bed: 0, boundaries: {}, initial: { eta: "x < 50 ? 2 : 0" }, time: { end: 15 } };
  const wide = { rectangle: { x: [0, 240], y: [0, 100] }, size: 4 };
  expect((await runSmall({ ...dam, mesh: wide })).warnings).toContainEqual(
    expect.stringMatching(/still spreading.*time.end/),
  );
  const bank = { ...beach, bed: "max(-5, x / 4 - 30)" };
  expect((await runSmall(bank)).warnings).toEqual([]);
  const pulse = { west: { type: "wave", eta: "1.5 * exp(-((t - 10) / 4)^2)" } };
  const { warnings } = await runSmall({ ...bank, boundaries: pulse, time: { end: 50 } });
  expect(warnings).toContainEqual(expect.stringMatching(/highest run-up.*too few nodes: the ground rises by/));
});

test("a transect is clipped to the mesh, and one that ends in the flood or lies outside is remarked", async () => {
  const runup = { long: { from: [-50, 15], to: [239, 15] }, short: { from: [50, 15], to: [120, 15] } };
  const result = await runSmall({ ...cut(5), output: { runup } });
  expect(result.notes).toContainEqual(expect.stringMatching(/"long" is clipped to the mesh.*maxElevation/));
  expect(result.runup.long.height).toBeCloseTo(result.runup.long.at[0] / 20 - 5, 2);
  expect(result.runup.long.height).toBeCloseTo(result.highestRunup.height, 1);
  expect(result.warnings).toEqual([expect.stringMatching(/passed the end of the transect "short"/)]);
  const lost = { output: { runup: { high: { from: [230, 5], to: [235, 25] } } } };
  expect(await refusal(runSmall({ ...cut(5), ...lost }))).toMatch(/No part of this transect.*maxElevation/);
});

test("water that runs down into a pit is no run-up, and a lone peak is remarked", async () => {
  const bed = "x < 180 ? x / 20 - 5 : 4 - (x - 180) / 2";
  const output = { runup: { over: { from: [0, 15], to: [240, 15] } } };
  const result = await runSmall({ ...beach, bed, initial: { wet: "connected" }, output, time: { end: 1 } });
  const { problem } = result.prepared;
  const { x, y } = problem.mesh;
  const levelAt = (i) => (x[i] < 180 ? 2 : -20);
  const whereWet = (value) => problem.bed.map((z, i) => (levelAt(i) > z ? value(i) : Number.NaN));
  const maxima = { ...result.maxima, eta: whereWet(levelAt), arrival: whereWet(() => 0.1), speed: whereWet(() => 1) };
  const hazard = measureHazard(problem, maxima, 0);
  expect(new Set(hazard.runup.flat().map(({ height }) => height))).toEqual(new Set([2]));
  expect(measureRunup(result.prepared, maxima).transects.over.height).toBeCloseTo(2, 12);
  expect(warningsOf({ ...result, maxima, hazard })).toEqual([]);

  const { vertex } = hazard.runup[0].find((point) => y[point.vertex] > 5 && y[point.vertex] < 25);
  [maxima.eta[vertex], maxima.speed[vertex]] = [3, 9];
  expect(warningsOf({ ...result, maxima, hazard: measureHazard(problem, maxima, 0) })).toEqual([
    expect.stringMatching(/highest run-up, 3 m.*only 1 along the coast/),
    expect.stringMatching(/highest speed, 9 m\/s.*reach 1 m\/s/),
  ]);
});

test("a percentile of run-up goes by the length of coast, and not by the number of nodes", () => {
  const line = (length, count, height) =>
    Array.from({ length: count }, (_, k) => ({ distance: (length * k) / (count - 1), height }));
  const coast = [line(995, 3, 1), line(5, 100, 9), line(1000, 3, Number.NaN)];
  expect([0.99, 0.999].map((share) => runupQuantile(coast, share))).toEqual([1, 9]);
});
