import { expect, test } from "vitest";
import { assembleMesh } from "../../src/mesh/assemble.ts";
import { meshQuality } from "../../src/mesh/quality.ts";
import { checkMesh } from "./invariants.ts";

//  3 - 4
//  | / |   5       0 is the middle of the square, and 6 is at the same place as 4
//  1 - 2
const x = Float64Array.of(0.5, 0, 1, 0, 1, 2, 1);
const y = Float64Array.of(0.5, 0, 0, 1, 1, 0.5, 1);
const ids = { vertexIds: [10, 11, 12, 13, 14, 15, 16], triangleIds: [70, 80, 90] };
const assemble = (triangles, more = {}) =>
  assembleMesh({ x, y, triangles: Int32Array.from(triangles), ...ids, ...more }, "a.msh");

test("repairs what has one meaning, and says so", () => {
  const edges = { vertices: Int32Array.of(2, 1, 1, 4), sides: Int32Array.of(1, 0), names: ["weir", "south"] };
  const { mesh, notes } = assemble([1, 2, 4, 1, 3, 4, 2, 4, 1], { z: x.map((_, v) => v), edges });
  expect(checkMesh(mesh)).toBe(1);
  expect([...mesh.z]).toEqual([1, 2, 3, 4]);
  expect(notes.join()).toMatch(/reoriented 1 clockwise.*1 repeated.*"weir" that are not on.*3 unused nodes/);
  expect(meshQuality(mesh)).toMatchObject({
    vertices: 4,
    triangles: 2,
    edges: 5,
    area: 1,
    smallestAngle: { degrees: expect.closeTo(45) },
    largestAngle: { degrees: expect.closeTo(90), at: [1, 0] },
    edgeLength: { min: 1, mean: expect.closeTo((4 + Math.SQRT2) / 5), max: Math.SQRT2 },
    sides: [
      { name: "south", edges: 1, length: 1 },
      { name: "boundary", edges: 3, length: 3 },
    ],
  });
});

test("points out surfaces that were not joined", () => {
  expect(assemble([1, 2, 4, 2, 5, 6]).notes.join()).toMatch(/two boundaries touch at \(1, 1\)/);
});

test.each([
  [[], /a.msh: there are no triangles/],
  [[1, 2, 4, 1, 0, 4], /element 80 is flat: its nodes 11, 10, 14/],
  [[1, 2, 4, 1, 2, 3], /elements 70 and 80 are folded .* nodes 11 and 12/],
  [[1, 2, 4, 2, 5, 4, 2, 4, 3], /elements 70 and 90 and a third/],
  [[1, 2, 9], /element 70 uses a node/],
])("refuses the triangles %j in the file's own numbering", (triangles, message) => {
  expect(() => assemble(triangles)).toThrow(message);
});
