import { expect, test } from "vitest";
import { createLocator } from "../../src/mesh/locate.ts";
import { orderMesh } from "../../src/mesh/order.ts";
import { irregularRectangle, seededRandom } from "../helpers/meshes.ts";

test.each([0, 5e6])("points inside, on edges and on vertices are found, at an offset of %d m", (offset) => {
  const mesh = irregularRectangle({ x: [offset, offset + 2], y: [offset, offset + 1], size: 0.15 });
  const { x, y, triangles } = mesh;
  const blend = (values, t, weights) => weights.reduce((sum, w, k) => sum + w * values[triangles[3 * t + k]], 0);
  const locator = createLocator(mesh);
  const random = seededRandom(1);
  for (let t = 0; t < triangles.length / 3; t++) {
    const [a, b] = [random() / 2, random() / 2];
    for (const weights of [
      [a, b, 1 - a - b],
      [a, 1 - a, 0],
      [0, b, 1 - b],
      [0, 0, 1],
    ]) {
      const [px, py] = [blend(x, t, weights), blend(y, t, weights)];
      const found = locator.locate(px, py);
      expect(Math.min(...found.weights)).toBeGreaterThanOrEqual(0);
      expect(blend(x, found.triangle, found.weights)).toBeCloseTo(px, 7);
      expect(blend(y, found.triangle, found.weights)).toBeCloseTo(py, 7);
    }
  }
  expect(locator.locate(offset - 1e-6, offset + 0.5)).toBeUndefined();
  expect(locator.distance(offset + 5, offset + 5)).toBeCloseTo(5);
  expect(locator.distance(offset + 1, offset + 0.5)).toBe(0);
});

test("the lowest triangle that holds a point is found, however the triangles are ordered", () => {
  const ordered = orderMesh(irregularRectangle({ x: [0, 2], y: [0, 1], size: 0.04 }));
  const random = seededRandom(2);
  const shuffled = Array.from({ length: ordered.triangles.length / 3 }, (_, t) => [random(), t])
    .sort(([a], [b]) => a - b)
    .flatMap(([, t]) => [...ordered.triangles.subarray(3 * t, 3 * t + 3)]);
  for (const mesh of [ordered, { ...ordered, triangles: Int32Array.from(shuffled) }]) {
    const { locate } = createLocator(mesh);
    const found = Array.from(mesh.x, (x, v) => locate(x, mesh.y[v]).triangle);
    expect(found).toEqual(Array.from(mesh.x, (_, v) => Math.floor(mesh.triangles.indexOf(v) / 3)));
  }
});
