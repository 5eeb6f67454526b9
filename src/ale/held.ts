// Some cells keep their place and shape. If they moved, the porosity or the crest that they carried would part from the given one.
import type { Mesh } from "../mesh/mesh.ts";

/** The vertices that must stay for some cells to do so: their own, and their neighbours. */
export function verticesRound({ triangles }: Mesh, isHeld: (vertex: number) => boolean): number[] {
  const vertices = new Set<number>();
  for (let k = 0; k < triangles.length; k += 3) {
    const corners = triangles.subarray(k, k + 3);
    if (corners.some(isHeld)) for (const vertex of corners) vertices.add(vertex);
  }
  return [...vertices];
}
