import { expect } from "vitest";
import { distance, signedArea } from "../../src/mesh/geometry.ts";
import type { Mesh } from "../../src/mesh/mesh.ts";

/** Checks all that the Mesh type promises, without the code that builds meshes. Returns the area. */
export function checkMesh(mesh: Mesh): number {
  const { x, y, triangles, boundary } = mesh;
  const faults: string[] = [];
  const key = (from: number, to: number) => from * x.length + to;
  const halfedges = new Set<number>();
  let area = 0;
  for (let t = 0; t < triangles.length; t += 3) {
    const [a, b, c] = triangles.subarray(t, t + 3);
    if (!(signedArea(mesh, a, b, c) > 0)) faults.push(`triangle ${t / 3} is not counter-clockwise`);
    area += signedArea(mesh, a, b, c);
    halfedges.add(key(a, b)).add(key(b, c)).add(key(c, a));
  }
  if (halfedges.size !== triangles.length) faults.push("triangles overlap");
  if (new Set(triangles).size !== x.length || y.length !== x.length) faults.push("a vertex is unused");
  const lone = [...halfedges].filter((edge) => !halfedges.has(key(edge % x.length, Math.floor(edge / x.length))));
  const listed = new Set(Array.from(boundary.sides, (_, k) => key(boundary.edges[2 * k], boundary.edges[2 * k + 1])));
  if (2 * lone.length !== boundary.edges.length || !lone.every((edge) => listed.has(edge))) {
    faults.push("the boundary is not the edges with one triangle");
  }
  const { names, sides } = boundary;
  if (new Set(names).size !== names.length || new Set(sides).size !== names.length || !sides.every((s) => names[s])) {
    faults.push("names and sides do not match");
  }
  expect(faults).toEqual([]);
  return area;
}

/** Area over perimeter of each vertex's median-dual cell, which the time step follows. */
export function cellRadii(mesh: Mesh): Float64Array {
  const { x, y, triangles, boundary } = mesh;
  const area = new Float64Array(x.length);
  const perimeter = new Float64Array(x.length);
  for (let t = 0; t < triangles.length; t += 3) {
    for (let k = 0; k < 3; k++) {
      const [a, b, c] = [0, 1, 2].map((j) => triangles[t + ((k + j) % 3)]);
      area[a] += signedArea(mesh, a, b, c) / 3;
      const face = Math.hypot(x[a] + x[b] - 2 * x[c], y[a] + y[b] - 2 * y[c]) / 6;
      perimeter[a] += face;
      perimeter[b] += face;
    }
  }
  boundary.edges.forEach((v, k) => {
    perimeter[v] += distance(mesh, v, boundary.edges[k ^ 1]) / 2;
  });
  return area.map((value, v) => value / perimeter[v]);
}
