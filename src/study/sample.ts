import { distance, distanceToSegment, nearestFraction } from "../mesh/geometry.ts";
import { createLocator } from "../mesh/locate.ts";
import type { Mesh } from "../mesh/mesh.ts";

/** The vertices between which a place lies, with shares that add up to 1. */
export type Corners = { vertex: number; weight: number }[];

export const interpolate = (corners: Corners, values: Float64Array): number =>
  corners.reduce((sum, { vertex, weight }) => sum + weight * values[vertex], 0);

/** Undefined outside the mesh. */
export function cornersInside(mesh: Mesh): (x: number, y: number) => Corners | undefined {
  const { locate } = createLocator(mesh);
  return (x, y) => {
    const found = locate(x, y);
    return found?.weights.map((weight, k) => ({ vertex: mesh.triangles[3 * found.triangle + k], weight }));
  };
}

/**
 * Two meshes cut a curved boundary along different chords, so a node of one may lie just outside the other.
 * A place within an edge's length of the boundary is taken to be on it.
 */
export function cornersNear(mesh: Mesh): (x: number, y: number) => Corners | undefined {
  const inside = cornersInside(mesh);
  const { edges } = mesh.boundary;
  function onBoundary(x: number, y: number): Corners | undefined {
    let [a, b, gap] = [0, 0, Infinity];
    for (let k = 0; k < edges.length; k += 2) {
      const next = distanceToSegment(mesh, edges[k], edges[k + 1], x, y);
      if (next < gap) [a, b, gap] = [edges[k], edges[k + 1], next];
    }
    if (gap > distance(mesh, a, b)) return undefined;
    const weight = nearestFraction(mesh, a, b, x, y);
    return [
      { vertex: a, weight: 1 - weight },
      { vertex: b, weight },
    ];
  }
  return (x, y) => inside(x, y) ?? onBoundary(x, y);
}
