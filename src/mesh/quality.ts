import { angleAt, distance, signedArea } from "./geometry.ts";
import type { Mesh, Point } from "./mesh.ts";
import { metricOf, type Sphere } from "./metric.ts";

/** Lengths and areas are in metres. */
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

/** The area of each vertex's median-dual cell [m²]: a third of each of its triangles. */
export function vertexAreas(mesh: Mesh, sphere?: Sphere): Float64Array {
  const { y, triangles } = mesh;
  const { east, north } = metricOf(sphere);
  const areas = new Float64Array(y.length);
  for (let k = 0; k < triangles.length; k += 3) {
    const third = signedArea(mesh, triangles[k], triangles[k + 1], triangles[k + 2]) / 3;
    for (let corner = 0; corner < 3; corner++) areas[triangles[k + corner]] += third;
  }
  for (let i = 0; i < areas.length; i++) areas[i] = areas[i] * east(y[i]) * north;
  return areas;
}

/** The square root of each of those areas [m]. */
export function cellWidths(mesh: Mesh, sphere?: Sphere): Float64Array {
  const widths = vertexAreas(mesh, sphere);
  for (let i = 0; i < widths.length; i++) widths[i] = Math.sqrt(widths[i]);
  return widths;
}

export function meshQuality(mesh: Mesh, sphere?: Sphere): MeshQuality {
  const { x, y, triangles, boundary } = mesh;
  const { east, north } = metricOf(sphere);
  const smallest = { angle: Infinity, vertex: 0 };
  const largest = { angle: 0, vertex: 0 };
  let [area, min, max, twiceLength] = [0, Infinity, 0, 0];
  const flat = { x: new Float64Array(3), y: new Float64Array(3) }; // one triangle, in metres
  for (let e = 0; e < triangles.length; e += 3) {
    const first = triangles[e];
    const eastHere = east((y[first] + y[triangles[e + 1]] + y[triangles[e + 2]]) / 3);
    for (let k = 1; k < 3; k++) {
      flat.x[k] = eastHere * (x[triangles[e + k]] - x[first]);
      flat.y[k] = north * (y[triangles[e + k]] - y[first]);
    }
    area += signedArea(flat, 0, 1, 2);
    for (let k = 0; k < 3; k++) {
      const vertex = triangles[e + k];
      const angle = angleAt(flat, k, (k + 1) % 3, (k + 2) % 3);
      if (angle < smallest.angle) Object.assign(smallest, { angle, vertex });
      if (angle > largest.angle) Object.assign(largest, { angle, vertex });
      const length = distance(flat, k, (k + 1) % 3);
      min = Math.min(min, length);
      max = Math.max(max, length);
      twiceLength += length;
    }
  }
  const sides = boundary.names.map((name) => ({ name, edges: 0, length: 0 }));
  boundary.sides.forEach((side, k) => {
    const [a, b] = boundary.edges.subarray(2 * k, 2 * k + 2);
    const length = Math.hypot(east((y[a] + y[b]) / 2) * (x[b] - x[a]), north * (y[b] - y[a]));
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
