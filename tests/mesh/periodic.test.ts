import { expect, test } from "vitest";
import { meshRectangle } from "../../src/mesh/generate.ts";
import { joinPeriodic } from "../../src/mesh/periodic.ts";
import { irregularRectangle } from "../helpers/meshes.ts";

const square = { x: [0, 1], y: [0, 1], size: 0.1 };

test("a mesh that is periodic both ways is a torus", () => {
  const { x, y, triangles, periodic } = irregularRectangle({ ...square, periodic: { x: true, y: true } });
  // Euler's formula on a torus gives two triangles a vertex.
  expect(new Set(periodic.twin).size).toBe(triangles.length / 6);
  const isWhole = (value) => Math.abs(value - Math.round(value)) < 1e-12;
  expect(periodic.twin.every((w, v) => w <= v && isWhole(x[v] - x[w]) && isWhole(y[v] - y[w]))).toBe(true);
});

test("sides that cannot be joined are refused", () => {
  const mesh = meshRectangle({ ...square, periodic: { x: true } });
  expect(() => joinPeriodic(mesh, ["west", "north"])).toThrow(/"west", at \(0, .* has no partner/);
  expect(() => joinPeriodic(mesh, ["left"])).toThrow(/no side "left". Its sides are west/);
  mesh.y[mesh.x.findIndex((x, v) => x === 1 && mesh.y[v] > 0.4 && mesh.y[v] < 0.6)] += 0.01;
  expect(() => joinPeriodic(mesh, ["west", "east"])).toThrow(/the node at \(0, 0\.5\d*\) has no twin/);
  const graded = meshRectangle({ ...square, size: (x) => 0.05 + 0.1 * x });
  expect(() => joinPeriodic(graded, ["west", "east"])).toThrow(/they have \d+ and \d+ nodes/);
  const coarse = meshRectangle({ ...square, size: 1 });
  expect(() => joinPeriodic(coarse, ["west", "east"])).toThrow(/less than three edges across/);
});
