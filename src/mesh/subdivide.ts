import { numberEdges } from "./dual.ts";
import { next } from "./halfedges.ts";
import type { Mesh } from "./mesh.ts";

/**
 * Each triangle cut in four. The old vertices come first, and then the midpoints; `midpointOfCorner` counts among those,
 * for the edge from each corner to the next. The boundary is not carried over.
 */
export function subdivide({ x, y, triangles }: Mesh): { mesh: Mesh; midpointOfCorner: Int32Array } {
  const count = x.length;
  const { edges, edgeOfCorner } = numberEdges(
    triangles,
    new Int32Array(count).map((_, vertex) => vertex),
    count,
  );
  const [fineX, fineY] = [x, y].map((values) => {
    const fine = new Float64Array(count + edges);
    fine.set(values);
    edgeOfCorner.forEach((edge, corner) => {
      fine[count + edge] = (values[triangles[corner]] + values[triangles[next(corner)]]) / 2;
    });
    return fine;
  });
  const fine = new Int32Array(4 * triangles.length);
  for (let first = 0; first < triangles.length; first += 3) {
    const [a, b, c] = triangles.subarray(first, first + 3);
    const [ab, bc, ca] = edgeOfCorner.slice(first, first + 3).map((edge) => count + edge);
    fine.set([a, ab, ca, ab, b, bc, ca, bc, c, ab, bc, ca], 4 * first);
  }
  const boundary = { edges: new Int32Array(), sides: new Int32Array(), names: [] };
  return { mesh: { x: fineX, y: fineY, triangles: fine, boundary }, midpointOfCorner: edgeOfCorner };
}
