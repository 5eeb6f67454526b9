import { expect, test } from "vitest";
import { loadCase } from "../../src/case/load.ts";
import { distance } from "../../src/mesh/geometry.ts";
import { prepareCase } from "../../src/setup/prepare.ts";
import { basin, refusal } from "../helpers/cases.ts";
import { runSmall } from "../helpers/run-case.ts";
import { checkMesh } from "./invariants.ts";

const withPattern = (pattern, mesh = {}, more = {}) => ({
  ...basin,
  mesh: { ...basin.mesh, pattern, ...mesh },
  ...more,
});
const meshOf = async (spec) => (await prepareCase(await loadCase(spec))).problem.mesh;
const height = Math.sqrt(3) / 4;

test.for([
  ["right", 4, 320, [0.5, Math.SQRT1_2]],
  ["cross", 4, 640, [Math.SQRT2 / 4, 0.5]],
  ["equilateral", 7 * height, 287, [0.25, height, 0.5]],
])("%s fills the rectangle with its own edges, and names the sides", async ([pattern, top, triangles, edges]) => {
  const mesh = await meshOf(withPattern(pattern, { rectangle: { x: [0, 10], y: [0, top] } }));
  expect(checkMesh(mesh)).toBeCloseTo(10 * top, 10);
  expect(mesh.triangles.length / 3).toBe(triangles);
  const lengths = Array.from(mesh.triangles, (a, k) => distance(mesh, a, mesh.triangles[k % 3 === 2 ? k - 2 : k + 1]));
  expect([...new Set(lengths.map((each) => each.toFixed(9)))].sort()).toEqual(edges.map((each) => each.toFixed(9)));
  const { edges: ends, sides, names } = mesh.boundary;
  const offset = (v) => ({ west: mesh.x[v], east: mesh.x[v] - 10, south: mesh.y[v], north: mesh.y[v] - top });
  expect(ends.every((v, k) => offset(v)[names[sides[k >> 1]]] === 0)).toBe(true);
});

test.for(["right", "cross", "equilateral"])("a current passes through the periodic sides of %s", async (pattern) => {
  const boundaries = { west: "periodic", east: "periodic", south: "periodic", north: "periodic" };
  const { fields } = await runSmall(withPattern(pattern, {}, { boundaries, initial: { u: 0.3, v: -0.2 } }));
  expect(Math.max(...fields.u.map((u, i) => Math.hypot(u - 0.3, fields.v[i] + 0.2)))).toBeLessThan(1e-12);
});

test("on a sphere the size is in metres at the middle latitude, and a wall takes the nearest edges", async () => {
  const mesh = { rectangle: { x: [10, 12], y: [59.5, 60.5] }, size: "111195 / 10" };
  expect((await meshOf(withPattern("right", mesh, { coordinates: "sphere" }))).triangles.length).toBe(600);
  const walls = [{ line: [0, 1].map((k) => [5, 6 * k - 1]), crest: 1 }];
  expect((await meshOf(withPattern("right", {}, { walls }))).x.length).toBe(22 * 9);
});

test.for([
  [{ size: "0.5 + x / 10" }, /mesh.size: A pattern has one size/],
  [{ size: 1e-4 }, /more than 50 million triangles/],
  [{ gradation: 0.1 }, /mesh.gradation: This would break the regular triangles/],
  [{ rectangle: undefined, polygon: [0, 1, 2].map((k) => [k, k % 2]) }, /mesh.pattern: A pattern fills a "rectangle"/],
])("%j is refused", async ([mesh, message]) => {
  expect(await refusal(meshOf(withPattern("cross", mesh)))).toMatch(message);
});
