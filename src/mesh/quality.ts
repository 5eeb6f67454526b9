import { angleAt, distance, signedArea } from "./geometry.ts";
import { next, previous } from "./halfedges.ts";
import type { Mesh, Point } from "./mesh.ts";

/** Lengths and areas are in the units of the mesh's coordinates. */
export interface MeshQuality {
  vertices: number;
  triangles: number;
  edges: number;
  area: number;
  smallestAngle: { degrees: number; at: Point };
  largestAngle: { degrees: number; at: Point };
  edgeLength: { min: number; mean: number; max: number };
  sides: { name: string; edges: number; length: number }[];
}

export function meshQuality(mesh: Mesh): MeshQuality {
  const { x, y, triangles, boundary } = mesh;
  const smallest = { angle: Infinity, vertex: 0 };
  const largest = { angle: 0, vertex: 0 };
  let [area, min, max, twiceLength] = [0, Infinity, 0, 0];
  for (let e = 0; e < triangles.length; e++) {
    const vertex = triangles[e];
    const b = triangles[next(e)];
    const c = triangles[previous(e)];
    if (e % 3 === 0) area += signedArea(mesh, vertex, b, c);
    const angle = angleAt(mesh, vertex, b, c);
    if (angle < smallest.angle) Object.assign(smallest, { angle, vertex });
    if (angle > largest.angle) Object.assign(largest, { angle, vertex });
    const length = distance(mesh, vertex, b);
    min = Math.min(min, length);
    max = Math.max(max, length);
    twiceLength += length;
  }
  const sides = boundary.names.map((name) => ({ name, edges: 0, length: 0 }));
  boundary.sides.forEach((side, k) => {
    const length = distance(mesh, boundary.edges[2 * k], boundary.edges[2 * k + 1]);
    sides[side].edges++;
    sides[side].length += length;
    twiceLength += length; // the loop above met inner edges twice, and these once
  });
  const edges = (triangles.length + boundary.sides.length) / 2;
  const describe = ({ angle, vertex }: typeof smallest): MeshQuality["smallestAngle"] => ({
    degrees: (angle * 180) / Math.PI,
    at: [x[vertex], y[vertex]],
  });
  return {
    vertices: x.length,
    triangles: triangles.length / 3,
    edges,
    area,
    smallestAngle: describe(smallest),
    largestAngle: describe(largest),
    edgeLength: { min, mean: twiceLength / (2 * edges), max },
    sides,
  };
}
