import { expect, test } from "vitest";
import { refusal } from "../helpers/cases.ts";
import { courses, dike, onRelief, passLevel, reliefCase, rough } from "./dikes.ts";
import { prepare } from "./shape-files.ts";

const keep = { size: 20, crests: "keep" };
const field = { rectangle: { x: [0, 400], y: [0, 200] }, ...keep };

test.for([
  ["straight", 6, false],
  ["diagonal", 2, false],
  ["curved", 6, true],
])("a %s dike %i m wide is kept, or else reported", async ([course, width, onSphere]) => {
  const relief = dike(courses[course], width);
  const [plain, kept] = [await onRelief(relief, { size: 20 }, onSphere), await onRelief(relief, keep, onSphere)];
  expect(passLevel(plain)).toBeLessThan(0);
  expect(plain.warnings).toEqual([expect.stringMatching(/crest from 2 m to -[\d.]+ m at \(.*"crests: keep"/)]);
  expect(passLevel(kept)).toBeCloseTo(2, 2);
  expect(Math.max(...kept.problem.bed)).toBeLessThan(2 + 1e-12);
  expect(kept.warnings).toEqual([]);
});

test("a ridge in an expression is kept, also across periodic sides", async () => {
  const boundaries = { south: "periodic", north: "periodic" };
  const kept = await prepare({ mesh: field, bed: "abs(x - 203) < 0.5 ? 2 : -1", boundaries });
  const { mesh, bed } = kept.problem;
  expect(passLevel(kept)).toBe(2);
  expect(Array.from(mesh.periodic.twin, (twin) => bed[twin])).toEqual([...bed]);
});

test("a gap of two edges and a winding canal of 1.4 stay open", async () => {
  const breached = (x, y) => (Math.abs(y - 95) < 20 ? -1 : dike(courses.diagonal)(x, y));
  expect(passLevel(await onRelief(breached, keep))).toBeCloseTo(-1, 1);
  const canal = dike((x, y) => Math.abs(y - 100 - 30 * Math.sin((x * Math.PI) / 200)) - 17);
  const kept = await onRelief(canal, keep);
  const to = (end) => passLevel(kept, [[0.25, 0.65], end]);
  expect([to([0.75, 0.35]) < 0, to([0.75, 1])]).toEqual([true, expect.closeTo(2, 9)]);
});

test.for([
  ["a plane", (x, y) => x / 10 - y / 7],
  ["a quay", (x, y) => (x + y / 3 > 200 ? 2 : -8)],
  ["a post", (x, y) => (Math.hypot(x - 211, y - 91) < 3 ? 5 : -1)],
])("%s is not raised", async ([, relief]) => {
  const [plain, kept] = [await onRelief(relief, { size: 20 }), await onRelief(relief, keep)];
  expect(kept.problem.bed).toEqual(plain.problem.bed);
  expect(plain.warnings).toEqual([]);
});

test("rough ground and a dike that the mesh holds give no warning", async () => {
  expect((await onRelief(rough(2, 3), { size: 20 })).warnings).toEqual([]);
  expect((await onRelief(dike(courses.curved, 40), { size: 12 })).warnings).toEqual([]);
});

test("a prescribed motion may not move a kept crest", async () => {
  const adapt = { type: "prescribed", x: "x + t * sin(pi * x / 400)", y: "y" };
  expect(await refusal(prepare({ ...reliefCase(dike(courses.straight), keep), adapt }))).toMatch(
    /adapt.*moves the node at .* by a line or a crest/,
  );
});
