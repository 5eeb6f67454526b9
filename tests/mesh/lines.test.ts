import { expect, test } from "vitest";
import { meshPolygon, meshRectangle } from "../../src/mesh/generate.ts";
import type { Point } from "../../src/mesh/mesh.ts";
import { joinPeriodic } from "../../src/mesh/periodic.ts";
import { meshQuality } from "../../src/mesh/quality.ts";
import { northingOf } from "../../src/mesh/sphere.ts";
import { checkMesh } from "./invariants.ts";
import { checkTangle, circle, lengthOfLine, line, partsBesideLines, pointsOfLine } from "./lines.ts";

const box = { x: [0, 100], y: [0, 60], size: 4 } as const;

test("edges follow a line from end to end, with its corner, and their vertices lie on it", () => {
  const mesh = meshRectangle({ ...box, lines: [line(10, 10, 50, 40, 90, 40)] });
  expect(checkMesh(mesh)).toBeCloseTo(6000, 9);
  expect(lengthOfLine(mesh, 0)).toBeCloseTo(90, 11);
  for (const [x, y] of pointsOfLine(mesh, 0)) expect(y).toBeCloseTo(Math.min(40, 2.5 + 0.75 * x), 12);
  expect(meshQuality(mesh).smallestAngle.degrees).toBeGreaterThan(30);
  expect(partsBesideLines(mesh)).toBe(1);
});

test.for([
  ["lines that cross and leave the outline", [line(-50, 30, 500, 30), line(40, -9, 40, 99)], [100, 60], 4],
  ["a line that ends on another", [line(0, 30, 100, 30), line(40, 30, 40, 60)], [100, 30], 3],
  ["a line that stops just short of the outline", [line(40, 0.5, 40, 59.5)], [60], 2],
  ["a diagonal", [line(0, 0, 100, 60)], [Math.hypot(100, 60)], 2],
  ["a closed line", [line(20, 20, 50, 20, 50, 40, 20, 40, 20, 20)], [100], 2],
  ["lines that run together", [line(0, 30, 100, 30), line(80, 30, 20, 30)], [100, 60], 2],
  ["a line that first runs along the outline", [line(10, 0, 40, 0, 40, 60)], [60], 2],
] as [string, Point[][], number[], number][])("%s", ([, lines, lengths, parts]) => {
  const mesh = meshRectangle({ ...box, lines });
  expect(checkMesh(mesh)).toBeCloseTo(6000, 9);
  for (const [k, length] of lengths.entries()) expect(lengthOfLine(mesh, k)).toBeCloseTo(length, 2);
  expect(partsBesideLines(mesh)).toBe(parts);
  expect(mesh.boundary.names).toEqual(["west", "east", "south", "north"]);
  expect(meshQuality(mesh).smallestAngle.degrees).toBeGreaterThan(28);
});

test("a line of 5000 points costs few triangles, and is followed within a twentieth of the size", () => {
  const ring = circle(50, 30, 20, 5000);
  const mesh = meshRectangle({ ...box, lines: [[...ring, ring[0]]] });
  expect(mesh.triangles.length / meshRectangle(box).triangles.length).toBeLessThan(1.1);
  for (const [x, y] of pointsOfLine(mesh, 0)) expect(Math.abs(Math.hypot(x - 50, y - 30) - 20)).toBeLessThan(0.2);
  expect(partsBesideLines(mesh)).toBe(2);
});

test("lines that cross at 2° leave no slivers", () => {
  const mesh = meshRectangle({ ...box, lines: [line(0, 30, 100, 30), line(0, 28, 100, 32)] });
  expect(meshQuality(mesh).smallestAngle.degrees).toBeGreaterThan(20);
});

test("a short line has a vertex between its ends", () => {
  expect(meshRectangle({ ...box, lines: [line(50, 30, 53, 30)] }).lines?.owners.length).toBe(2);
});

test("a line stops at a hole, and goes on beyond it", () => {
  const [outline, hole] = [line(0, 0, 100, 0, 100, 60, 0, 60), line(40, 20, 60, 20, 60, 40, 40, 40)];
  const mesh = meshPolygon({
    outline: { points: outline },
    holes: [{ points: hole }],
    size: 4,
    lines: [line(0, 30, 100, 30)],
  });
  expect(checkMesh(mesh)).toBeCloseTo(5600, 9);
  expect(lengthOfLine(mesh, 0)).toBeCloseTo(80, 2);
});

test("periodic sides still match where a line meets one", () => {
  const mesh = meshRectangle({ ...box, periodic: { x: true }, lines: [line(0, 13, 60, 41)] });
  expect(joinPeriodic(mesh, ["west", "east"]).periodic?.sides).toEqual(["west", "east"]);
});

test("on the sphere a line keeps its bearing", () => {
  const sphere = { radius: 6371e3, rotation: 0 };
  const mesh = meshRectangle({ x: [0, 10], y: [55, 65], size: 50e3, sphere, lines: [line(1, 56, 9, 64)] });
  const slope = (northingOf(64) - northingOf(56)) / 8;
  expect(pointsOfLine(mesh, 0).length).toBeGreaterThan(30);
  for (const [x, y] of pointsOfLine(mesh, 0)) expect(northingOf(y)).toBeCloseTo(northingOf(56) + slope * (x - 1), 10);
});

test("seeded tangles of lines give sound meshes", () => {
  for (let seed = 1; seed <= 2; seed++) checkTangle(seed);
});
