// Outlines, regions and buildings from files.
import { expect, test } from "vitest";
import { meshQuality } from "../../src/mesh/quality.ts";
import { digestsOf } from "../../src/run/identity.ts";
import { refusal } from "../helpers/cases.ts";
import { checkMesh } from "../mesh/invariants.ts";
import { circle, line } from "../mesh/lines.ts";
import { box, feature, geoJson, prepare, saved } from "./shape-files.ts";

const fileOf = (...polygons) => saved(geoJson(polygons.map((rings) => feature("Polygon", rings))));
const sidesOf = ({ problem }) =>
  Object.fromEntries(meshQuality(problem.mesh).sides.map(({ name, length }) => [name, Number(length.toFixed(1))]));
const field = { rectangle: { x: [0, 100], y: [0, 60] }, size: 5 };

test("an outline from a file has its area on the sphere", async () => {
  const { problem } = await prepare({
    coordinates: "sphere",
    mesh: { polygon: { file: fileOf([box(5, 60, 5.2, 60.1)]) }, size: "1 km" },
  });
  const sine = (degrees) => Math.sin((degrees * Math.PI) / 180);
  const area = problem.sphere.radius ** 2 * ((0.2 * Math.PI) / 180) * (sine(60.1) - sine(60));
  expect(meshQuality(problem.mesh, problem.sphere).area / area).toBeCloseTo(1, 5);
});

test("islands are holes, and stretches of the outline can be named", async () => {
  const polygon = { file: fileOf([box(0, 0, 100, 60).reverse(), box(20, 20, 40, 40)]) };
  const prepared = await prepare({ mesh: { polygon, size: 5, sides: { sea: { from: [0, 60], to: [0, 0] } } } });
  expect(checkMesh(prepared.problem.mesh)).toBeCloseTo(5600, 9);
  expect(sidesOf(prepared)).toEqual({ outline: 260, islands: 80, sea: 60 });
  expect(prepared.warnings).toEqual([]);
});

test("a coast of 5000 points makes no more triangles than one of 100", async () => {
  const count = async (points) =>
    (await prepare({ mesh: { polygon: { file: fileOf([circle(0, 0, 50, points)]) }, size: 5 } })).problem.mesh.triangles
      .length;
  expect((await count(5000)) / (await count(100))).toBeLessThan(1.05);
});

test("what thinning loses is named", async () => {
  const withLagoon = line(
    0,
    0,
    100,
    0,
    100,
    30,
    120,
    30,
    120,
    20,
    140,
    20,
    140,
    40,
    120,
    40,
    120,
    30.2,
    100,
    30.2,
    100,
    60,
    0,
    60,
  );
  const islands = [box(10, 10, 11, 11), box(30, 20, 50, 40), box(50.5, 20, 70, 40)];
  const file = fileOf([withLagoon, ...islands], [box(200, 0, 210, 10)]);
  const { problem, warnings } = await prepare({ mesh: { polygon: { file }, size: 5 } });
  checkMesh(problem.mesh);
  expect(warnings).toEqual([
    expect.stringMatching(/largest of the 2 polygons .* \(200, 0\)/),
    expect.stringMatching(/Inlets .* has 400 m²/),
    expect.stringMatching(/Islands .* \(1 of 3\), as at \(10.5, 10.5\)/),
    expect.stringMatching(/Straits .* at \(50.25, 30\)/),
  ]);
});

test("a region from a file refines each of its polygons, and not their holes", async () => {
  const file = fileOf([box(5, 5, 55, 55), box(15, 15, 45, 45)], [box(80, 20, 90, 30)]);
  const { mesh } = (await prepare({ mesh: { ...field, gradation: 0.5, regions: [{ file, size: 2 }] } })).problem;
  const nodesAt = (x, y) =>
    mesh.x.filter((_, i) => Math.max(Math.abs(mesh.x[i] - x), Math.abs(mesh.y[i] - y)) < 5).length;
  // 100 m² hold 29 nodes that are 2 m apart, and 5 that are 5 m apart.
  expect([nodesAt(10, 30) > 22, nodesAt(85, 25) > 22, nodesAt(30, 30) < 9]).toEqual([true, true, true]);
});

test("footprints that touch, overlap and cross the outline become holes", async () => {
  const file = fileOf(
    [box(10, 10, 30, 30)],
    [box(30, 10, 40, 30)],
    [box(20, 20, 50, 40)],
    [box(90, 20, 120, 40)],
    [box(300, 0, 310, 9)],
  );
  const prepared = await prepare({ mesh: field, buildings: { file } });
  expect(checkMesh(prepared.problem.mesh)).toBeCloseTo(6000 - 1000 - 200, 1);
  expect(sidesOf(prepared)).toEqual({ west: 60, east: 40, south: 100, north: 100, buildings: 180 });
  expect(prepared.warnings).toEqual([]);
});

test("a thin footprint that lines meet at both ends still has two faces", async () => {
  const lines = [{ line: line(50, 0, 50, 30) }, { line: line(54, 30, 54, 60) }];
  checkMesh(
    (await prepare({ mesh: { ...field, lines }, buildings: { file: fileOf([box(50, 30, 54, 30.1)]) } })).problem.mesh,
  );
});

test("small holes and narrow passages are named", async () => {
  const file = fileOf([box(10, 10, 30, 30)], [box(30.5, 10, 50, 30)], [box(70, 30, 71, 31)]);
  expect((await prepare({ mesh: field, buildings: { file } })).warnings).toEqual([
    expect.stringMatching(/\(1 of 3\), as at \(70.5, 30.5\)/),
    expect.stringMatching(/Passages .* \(30.25, 20\)/),
  ]);
});

test("buildings with a height stand on the ground, and the highest counts", async () => {
  const features = [
    feature("Polygon", [box(11, 11, 41, 41), box(13, 13, 24, 24)], { h: 6 }),
    feature("Polygon", [box(31, 31, 61, 51)], { h: "9" }),
    feature("Polygon", [box(80.1, 30.1, 80.2, 40.2)], { h: 3 }),
  ];
  const town = (height) =>
    prepare({ mesh: field, bed: "x / 100", buildings: { file: saved(geoJson(features)), height } });
  const { problem, warnings } = await town({ property: "h" });
  const { x, y } = problem.mesh;
  const within = (i, west, south, east, north) => x[i] > west && x[i] < east && y[i] > south && y[i] < north;
  const heights = x.map((_, i) =>
    within(i, 31, 31, 61, 51) ? 9 : within(i, 11, 11, 41, 41) && !within(i, 13, 13, 24, 24) ? 6 : 0,
  );
  expect(problem.bed).toEqual(heights.map((height, i) => x[i] / 100 + height));
  expect(problem.between.bed(50, 40)).toBe(9.5);
  expect(warnings).toEqual([expect.stringMatching(/no node.* \(1 of 3\)/)]);
  expect((await town("4 m")).problem.between.bed(50, 40)).toBe(4.5);
  expect(await refusal(town({ property: "floors" }))).toMatch(/feature 1 of .*"floors" is missing \(it has h\)/);
});

test.for([
  ["outline", (file) => ({ mesh: { polygon: { file }, size: 10 } })],
  ["region", (file) => ({ mesh: { ...field, size: 20, regions: [{ file, size: 10 }] } })],
  ["building", (file) => ({ mesh: { ...field, size: 10 }, buildings: { file } })],
])("a checkpoint sees a change in the file of each %s", async ([, caseOf]) => {
  const digest = async (east) => digestsOf(await prepare(caseOf(fileOf([box(20, 20, east, 40)]))), 0)["the mesh"];
  expect(await digest(50)).not.toBe(await digest(51));
});

test("what cannot be done is refused", async () => {
  const file = fileOf([box(20, 20, 50, 40)]);
  const open = saved(geoJson([feature("LineString", line(0, 0, 9, 0, 9, 9))]));
  expect(await refusal(prepare({ mesh: { polygon: { file: open }, size: 1 } }))).toMatch(/is an open line/);
  expect(await refusal(prepare({ mesh: { polygon: { file }, size: 500 } }))).toMatch(/Use a smaller size/);
  expect(await refusal(prepare({ mesh: { polygon: { file, names: "sea" }, size: 5 } }))).toMatch(/"mesh.sides"/);
  expect(await refusal(prepare({ mesh: { points: line(0, 0, 1, 0, 0, 1) }, buildings: { file } }))).toMatch(
    /Give a "height"/,
  );
  expect(await refusal(prepare({ mesh: field, buildings: { file: fileOf([box(200, 0, 210, 9)]) } }))).toMatch(
    /No footprint/,
  );
});
