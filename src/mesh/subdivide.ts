import { numberEdges } from "./dual.ts";
import { halfedgeFinder, next } from "./halfedges.ts";
import type { Mesh } from "./mesh.ts";

/**
 * Each triangle cut in four. The old vertices come first, and then the midpoints; `midpointOfCorner` counts among those,
 * for the edge from each corner to the next. Triangle t becomes 4t to 4t + 3. Periodic sides are not joined.
 */
export function subdivide({ x, y, triangles, boundary }: Mesh): { mesh: Mesh; midpointOfCorner: Int32Array } {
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
  const find = halfedgeFinder(triangles, count);
  const halves = new Int32Array(2 * boundary.edges.length);
  for (let k = 0; k < boundary.edges.length; k += 2) {
    const [a, b] = boundary.edges.subarray(k, k + 2);
    const middle = count + edgeOfCorner[find(a, b)];
    halves.set([a, middle, middle, b], 2 * k);
  }
  const outline = { ...boundary, edges: halves, sides: boundary.edges.map((_, k) => boundary.sides[k >> 1]) };
  return { mesh: { x: fineX, y: fineY, triangles: fine, boundary: outline }, midpointOfCorner: edgeOfCorner };
}
