// Cells among stones keep their shape. If they moved, the porosity that they carried would part from the given one.
import type { Mesh } from "../mesh/mesh.ts";

/** The vertices that must stay: those with stones, and their neighbours. `porosity` is by vertex. */
export function verticesByStones({ triangles }: Mesh, porosity?: Float64Array): Set<number> {
  const vertices = new Set<number>();
  for (let k = 0; porosity && k < triangles.length; k += 3) {
    const corners = triangles.subarray(k, k + 3);
    if (corners.some((vertex) => porosity[vertex] < 1)) for (const vertex of corners) vertices.add(vertex);
  }
  return vertices;
}
