// A moving mesh loses no dike. The sea rises to 0.3 m below the crest, while a monitor draws the nodes to and fro.
import { expect, test } from "vitest";
import { highest } from "../helpers/extremes.ts";
import { run } from "../helpers/resuming.ts";

const omega = "1 + 8 * exp(-((x - 200 - 120 * sin(t / 40)) / 50)^2)";
const narrow = "abs(x - 201) < 2 ? 2 : x < 201 ? -3 : -1";
const line = [0, 100].map((y) => [201, y]);

test.for([
  { name: "a kept crest a fifth of a cell wide", bed: narrow, mesh: { crests: "keep" } },
  { name: "that crest, under rd", bed: narrow, mesh: { crests: "keep" }, scheme: "rd" },
  { name: "that crest, with rezoning", bed: narrow, mesh: { crests: "keep" }, type: "rezone" },
  { name: "a submerged ridge that a line follows", bed: narrow, mesh: { lines: [{ line }] }, seaLevel: 2.01 },
  { name: "a dike that the first mesh just holds", bed: narrow.replace("< 2", "< 14"), mesh: {} },
])("$name keeps its height", async ({ name: _, mesh, type = "ale", ...keys }) => {
  const rise = keys.seaLevel ?? "1.7 * sin(pi * min(t, 600) / 1200)^2";
  const { fields, maxima, prepared, summary } = await run(
    {
      ...keys,
      mesh: { rectangle: { x: [0, 400], y: [0, 100] }, size: 20, ...mesh },
      adapt: { type, monitor: { type: "assigned", omega } },
      boundaries: { west: { type: "level", eta: rise } },
      initial: { wet: "connected" },
      time: { end: 700 },
    },
    { backend: "auto", threads: 1 },
  );
  expect(summary.maxDisplacement).toBeGreaterThan(20);
  const { bed, mesh: first } = prepared.problem;
  const crest = [...bed.keys()].filter((i) => bed[i] > 1.99);
  expect(crest.length).toBeGreaterThan(5);
  for (const i of crest) expect([fields.x[i], fields.y[i], fields.bed[i]]).toEqual([first.x[i], first.y[i], bed[i]]);
  if (keys.seaLevel) return;
  expect(highest(fields.eta.filter((_, i) => fields.x[i] < 170))).toBeGreaterThan(1.6);
  expect(highest(fields.depth.filter((_, i) => fields.x[i] > 230))).toBe(0);
  expect(maxima.depth.some((depth, i) => first.x[i] > 230 && depth > 0)).toBe(false);
});
