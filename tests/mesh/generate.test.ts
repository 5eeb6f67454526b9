import { describe, expect, test } from "vitest";
import { InputError } from "../../src/errors.ts";
import { meshPoints, meshPolygon, meshRectangle } from "../../src/mesh/generate.ts";
import { angleAt, distance } from "../../src/mesh/geometry.ts";
import { next, previous } from "../../src/mesh/halfedges.ts";
import { orderMesh } from "../../src/mesh/order.ts";
import { joinPeriodic } from "../../src/mesh/periodic.ts";
import { meshQuality } from "../../src/mesh/quality.ts";
import { highest, lowest } from "../helpers/extremes.ts";
import { seededRandom } from "../helpers/meshes.ts";
import { cellRadii, checkMesh } from "./invariants.ts";

const unit = { x: [0, 1], y: [0, 1] };
/** Points from x, y, x, y, … */
const ring = (...values) => ({ points: values.filter((_, k) => k % 2 === 0).map((x, k) => [x, values[2 * k + 1]]) });
const box = (left, bottom, right, top) => ring(left, bottom, right, bottom, right, top, left, top);

/** The mean edge length about each vertex. */
function localSizes(mesh) {
  const [sum, count] = [new Float64Array(mesh.x.length), new Float64Array(mesh.x.length)];
  mesh.triangles.forEach((v, e) => {
    sum[v] += distance(mesh, v, mesh.triangles[next(e)]);
    count[v]++;
  });
  return sum.map((value, v) => value / count[v]);
}

describe("rectangles", () => {
  test("a uniform size gives an equilateral lattice, and sides with their names", () => {
    const mesh = meshRectangle({ x: [2, 6], y: [-1, 2], size: 0.05 });
    expect(checkMesh(mesh)).toBeCloseTo(12, 10);
    expect(mesh.triangles.length / 3 / (12 / ((Math.sqrt(3) / 4) * 0.05 ** 2))).toBeCloseTo(1, 1);
    const near60 = mesh.triangles.filter((v, e, all) => {
      return Math.abs(angleAt(mesh, v, all[next(e)], all[previous(e)]) - Math.PI / 3) < 0.02;
    });
    expect(near60.length / mesh.triangles.length).toBeGreaterThan(0.85);
    const { edges, sides, names } = mesh.boundary;
    expect(names).toEqual(["west", "east", "south", "north"]);
    expect(
      edges.every((v, k) => [mesh.x[v] === 2, mesh.x[v] === 6, mesh.y[v] === -1, mesh.y[v] === 2][sides[k >> 1]]),
    ).toBe(true);
  });

  test.each([
    ["uniform", () => 0.03],
    ["graded", (x, y) => 0.01 + 0.08 * Math.hypot(x - 0.3, y)],
  ])("no cell of a %s mesh is small enough to spoil the time step", (_, size) => {
    const mesh = meshRectangle({ ...unit, size });
    const rim = new Set(mesh.boundary.edges);
    // In an equilateral mesh, area over perimeter is 0.25 edges, and 0.158 on the outline.
    const ratios = cellRadii(mesh).map(
      (radius, v) => radius / size(mesh.x[v], mesh.y[v]) / (rim.has(v) ? 0.158 : 0.25),
    );
    expect(lowest(ratios)).toBeGreaterThan(0.75);
  });

  test("a jump in size is graded", () => {
    const mesh = meshRectangle({ ...unit, size: (x) => (x < 0.2 ? 0.01 : 1), gradation: 0.1 });
    const ratios = localSizes(mesh)
      .map((size, v) => size / (0.01 + 0.1 * Math.max(0, mesh.x[v] - 0.2)))
      .filter((_, v) => mesh.x[v] % 1 || mesh.y[v] % 1); // edges at corners are longer on purpose
    expect(lowest(ratios)).toBeGreaterThan(0.7);
    expect(highest(ratios)).toBeLessThan(1.4);
  });

  test("periodic sides match, for any shape and size", () => {
    const random = seededRandom(3);
    for (let trial = 0; trial < 24; trial++) {
      const [height, least, periodic] = [0.05 + random(), 0.02 + random() ** 3, { x: trial % 3 > 0, y: trial % 3 < 2 }];
      const size = trial % 2 ? least : (x, y) => least + 0.3 * Math.hypot(x, y);
      const mesh = meshRectangle({ x: [0, 1], y: [0, height], size, periodic });
      expect(checkMesh(mesh)).toBeCloseTo(height, 10);
      expect(meshQuality(mesh).smallestAngle.degrees).toBeGreaterThan(28);
      const sides = [...(periodic.x ? ["west", "east"] : []), ...(periodic.y ? ["south", "north"] : [])];
      expect(joinPeriodic(mesh, sides).periodic.sides).toEqual(sides);
    }
  });

  test("a strip narrower than the size is well shaped", () => {
    const mesh = meshRectangle({ x: [0, 30], y: [0, 0.1], size: 5 });
    expect(meshQuality(mesh).smallestAngle.degrees).toBeGreaterThan(28);
    expect(mesh.triangles.length / 3).toBeLessThan(1000);
  });
});

describe("polygons", () => {
  test("names follow their sides, either way round and with a closing point", () => {
    const lengths = (outline) =>
      meshQuality(meshPolygon({ outline, holes: [box(0.5, 0.5, 1, 1)], size: 0.3 })).sides.map(
        ({ name, length }) => `${name} ${length.toFixed(6)}`,
      );
    const [a, b, c, hole] = ["a 4.000000", "b 5.000000", "c 3.000000", "hole-1 2.000000"];
    expect(lengths({ ...ring(0, 0, 4, 0, 0, 3), names: ["a", "b", "c"] })).toEqual([a, b, c, hole]);
    expect(lengths({ ...ring(0, 0, 0, 3, 4, 0, 0, 0), names: ["c", "b", "a"] })).toEqual([c, b, a, hole]);
    expect(lengths(ring(0, 0, 4, 0, 0, 3))).toEqual(["outline 12.000000", hole]);
  });

  test("a narrow gap and a thin wall are meshed well", () => {
    const holes = [box(0.3, 0.002, 0.6, 0.3), box(0.2, 0.7, 0.83, 0.7001)];
    const mesh = meshPolygon({ outline: box(0, 0, 1, 1), holes, size: 0.1 });
    expect(checkMesh(mesh)).toBeCloseTo(1 - 0.3 * 0.298 - 0.63 * 0.0001, 10);
    expect(meshQuality(mesh).smallestAngle.degrees).toBeGreaterThan(28);
  });

  test("the size is asked for sparingly, and only in the domain", () => {
    let calls = 0;
    const size = (x, y) => {
      calls++;
      return x + y > 1 + 1e-12 || Math.min(x, y) < -1e-12 ? Number.NaN : 0.0004 + 0.04 * Math.hypot(x, y);
    };
    const mesh = meshPolygon({ outline: ring(0, 0, 1, 0, 0, 1), size });
    expect(meshQuality(mesh).smallestAngle.degrees).toBeGreaterThan(28);
    expect(calls).toBeLessThan(mesh.x.length);
  });

  test.each([
    ["5000 km away", 5e6, 1],
    ["1000 times larger", 0, 1000],
  ])("a shape %s has the same triangles", (_, offset, scale) => {
    const circle = Array.from({ length: 40 }, (_, k) => [
      2 + Math.cos((k * Math.PI) / 20),
      2 + Math.sin((k * Math.PI) / 20),
    ]);
    const build = (offset, scale) => {
      const move = (points) => ({ points: points.map((point) => point.map((value) => offset + scale * value)) });
      const graded = (x, y) => scale * 0.05 + 0.05 * Math.hypot(x - offset, y - offset);
      const range = [offset, offset + 4 * scale];
      return [
        meshRectangle({ x: range, y: range, size: 0.1 * scale }),
        meshPolygon({ outline: move(box(0, 0, 4.1, 4).points), holes: [move(circle)], size: graded }),
      ].map((mesh) => orderMesh(mesh).triangles.join());
    };
    expect(build(offset, scale)).toEqual(build(0, 1));
  });
});

describe("scattered points", () => {
  test("a turned grid with repeats has no slivers on its hull", () => {
    const grid = Array.from({ length: 450 }, (_, k) => [k % 20, Math.floor(k / 20) % 20]);
    const x = grid.map(([i, j]) => Number((5e5 + 0.8123 * i - 0.5832 * j).toFixed(3)));
    const y = grid.map(([i, j]) => Number((5e6 + 0.5832 * i + 0.8123 * j).toFixed(3)));
    const mesh = meshPoints({ x, y, z: x });
    expect(checkMesh(mesh)).toBeCloseTo(361, 0);
    expect([mesh.x.length, mesh.triangles.length / 3, mesh.boundary.names]).toEqual([400, 722, ["outline"]]);
    expect(mesh.z).toEqual(mesh.x);
    expect(meshQuality(mesh).smallestAngle.degrees).toBeGreaterThan(44);
  });

  test("random points all stay", () => {
    const random = seededRandom(5);
    const mesh = meshPoints({ x: Array.from({ length: 500 }, random), y: Array.from({ length: 500 }, random) });
    expect(checkMesh(mesh)).toBeGreaterThan(0.9);
    expect(mesh.x.length).toBe(500);
  });
});

const polygon = (outline, ...holes) => meshPolygon({ outline, holes, size: 1 });

test.each([
  [/outline crosses itself at \(1, 1\)/, () => polygon(ring(0, 0, 2, 2, 2, 0, 0, 2))],
  [/outline touches itself/, () => polygon(ring(0, 0, 1, 0, 2, 0))],
  [/2 distinct points/, () => polygon(ring(0, 0, 1, 0, 0, 0))],
  [/not a number, in point 2/, () => polygon(ring(0, 0, Number.NaN, 0, 0, 1))],
  [/4 sides and 2 names/, () => polygon({ ...box(0, 0, 1, 1), names: ["a", "b"] })],
  [/hole 1, at \(5, 5\), lies outside/, () => polygon(box(0, 0, 4, 4), box(5, 5, 6, 6))],
  [/hole 1 touches the outline/, () => polygon(box(0, 0, 4, 4), ring(2, 0, 3, 1, 1, 1))],
  [/hole 2 crosses hole 1/, () => polygon(box(0, 0, 9, 9), box(1, 1, 3, 3), box(2, 2, 4, 4))],
  [/hole 2, at \(2, 2\), lies inside hole 1/, () => polygon(box(0, 0, 9, 9), box(1, 1, 5, 5), box(2, 2, 4, 4))],
  [/x runs from 1 to 0/, () => meshRectangle({ ...unit, x: [1, 0], size: 1 })],
  [/size is 0\. /, () => meshRectangle({ ...unit, size: 0 })],
  [/size is NaN at \(/, () => meshRectangle({ ...unit, size: (x) => Math.sqrt(0.9 - x) })],
  [/size is .* at \(0\.[45]/, () => meshRectangle({ ...unit, size: (x) => Math.abs(x - 0.5) })],
  [/million triangles: its size is 0.00001 near/, () => meshRectangle({ ...unit, size: 1e-5 })],
  [
    /million triangles/,
    () => meshPolygon({ outline: ring(0, 0, 1, 0, 1, 1, 1e-5, 1, 0, 1), size: 1, gradation: 1e-6 }),
  ],
  [/gradation is -1/, () => meshRectangle({ ...unit, size: 1, gradation: -1 })],
  [/cover no area/, () => meshPoints({ x: [0, 1, 2], y: [0, 1, 2] })],
  [/both at \(1, 0\), with elevations/, () => meshPoints({ x: [0, 1, 0, 1], y: [0, 0, 1, 0], z: [0, 1, 0, 2] })],
])("refuses with %s", (message, build) => {
  expect(build).toThrow(InputError);
  expect(build).toThrow(message);
});
