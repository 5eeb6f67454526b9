// The fixed mesh on which a moving one keeps its maxima: the first mesh, with each edge cut in equal parts.
import { BACKGROUND_PARTS } from "../ale/options.ts";
import type { Dual } from "../mesh/dual.ts";
import type { Mesh } from "../mesh/mesh.ts";
import { subdivide } from "../mesh/subdivide.ts";
import type { Maxima } from "./maxima.ts";
import type { Problem } from "./problem.ts";

/** Points of the first mesh: for each, a triangle and the weights of its corners b and c. */
export interface Points {
  triangle: Int32Array;
  b: Float64Array;
  c: Float64Array;
}

/** By vertex of the background, of which those of the first mesh come first. */
export interface Background extends Pick<Problem, "mesh" | "bed" | "initial"> {
  maxima: Maxima;
}

export function backgroundMesh(first: Mesh, parts: number = BACKGROUND_PARTS): Mesh {
  let mesh = first;
  for (let cut = 1; cut < parts; cut *= 2) mesh = subdivide(mesh).mesh;
  return mesh;
}

/** Its places are the nodes' first places, and then the other vertices. */
export function layBackground(first: Mesh, { nodes, nodeOfVertex, vertexOfNode }: Dual, parts: number) {
  const mesh = backgroundMesh(first, parts);
  const { x, y } = mesh;
  const count = nodes + x.length - first.x.length;
  const placeOfVertex = Int32Array.from(x, (_, vertex) => nodeOfVertex[vertex] ?? vertex + count - x.length);
  const places: Points = { triangle: new Int32Array(count), b: new Float64Array(count), c: new Float64Array(count) };
  mesh.triangles.forEach((vertex, corner) => {
    const place = placeOfVertex[vertex];
    if (place < nodes && vertexOfNode[place] !== vertex) return;
    const triangle = Math.floor(corner / (3 * parts * parts));
    const [a, b, c] = [
      first.triangles[3 * triangle],
      first.triangles[3 * triangle + 1],
      first.triangles[3 * triangle + 2],
    ];
    const cross = (p: number, q: number): number => (x[p] - x[a]) * (y[q] - y[a]) - (y[p] - y[a]) * (x[q] - x[a]);
    places.triangle[place] = triangle;
    places.b[place] = Math.round((parts * cross(vertex, c)) / cross(b, c)) / parts;
    places.c[place] = Math.round((parts * cross(b, vertex)) / cross(b, c)) / parts;
  });
  return { mesh, places, placeOfVertex };
}
