import { expect, test } from "vitest";
import { native } from "../helpers/backends.ts";
import { farthest, fine, solved } from "./solve-cases.ts";

test.for([
  ["a flat bed", {}],
  ["a beach", { bed: "x / 3 - 1 + 0.05 * sin(5 * y)" }],
  ["a step", { bed: "x + 0.3 * y < 2 ? -1 : -0.3" }],
  ["a graded mesh", { mesh: { rectangle: { x: [0, 12], y: [0, 3] }, size: "1 / 32 + hypot(x - 1.5, y) / 12" } }],
  ["right triangles", { mesh: { ...fine.mesh, pattern: "right" } }],
  ["a periodic strip", { boundaries: { south: "periodic", north: "periodic" } }],
  ["a breaking front", { initial: { eta: "0.45 * (1 - tanh(12 * (x + 0.3 * y - 2)))" }, breaking: "threshold" }],
])("with edges of 1/32 of the depth, no solve takes over 12 iterations: %s", async ([, changes]) => {
  const { iterations } = await solved({ ...fine, ...changes }, native);
  expect(iterations.largest).toBeLessThanOrEqual(12);
  expect(iterations.mean).toBeGreaterThan(0);
});

test("the default tolerance leaves the velocity within a thousandth of that of an exact solve", async () => {
  const exact = await solved({ ...fine, model: { type: "green-naghdi", tolerance: 1e-11 } }, native);
  const { u } = await solved(fine, native);
  expect(farthest(u, exact.u)).toBeLessThan(1e-3 * Math.max(...exact.u));
});
