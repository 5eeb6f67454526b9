import { expect, test } from "vitest";
import { meshRectangle } from "../../src/mesh/generate.ts";
import { next } from "../../src/mesh/halfedges.ts";
import { orderMesh } from "../../src/mesh/order.ts";
import { checkMesh } from "./invariants.ts";

test.each([
  ["a square", { x: [0, 1], y: [0, 1], size: 0.015 }],
  ["a long strip", { x: [0, 1], y: [0, 300], size: 0.3 }],
  ["a 10 000-fold grading", { x: [0, 1], y: [0, 1], size: (x, y) => 1e-5 + 0.12 * Math.hypot(x - 0.3, y - 0.4) }],
])("neighbours are close in memory on %s", (_, options) => {
  const before = meshRectangle(options);
  const mesh = orderMesh({ ...before, z: before.x });
  expect(checkMesh(mesh)).toBeCloseTo(checkMesh(before), 8);
  expect(mesh.z).toEqual(mesh.x);
  const { triangles } = mesh;
  expect(triangles.filter((v, e) => Math.abs(v - triangles[next(e)]) < 64).length / triangles.length).toBeGreaterThan(
    0.8,
  );
  const firsts = triangles.filter((_, e) => e % 3 === 0);
  expect(firsts).toEqual(firsts.toSorted());
  expect(triangles.every((v, e) => v >= firsts[Math.floor(e / 3)])).toBe(true);
});
