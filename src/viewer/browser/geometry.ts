// What the shaders need of a mesh beside its positions.
import type { Point } from "../../mesh/mesh.ts";
import type { PlacedMesh } from "./picture.ts";

/**
 * By vertex: `light`, from −1 to 1, on a bed lit from the north-west.
 * Slopes count against their mean, so that a flume and an ocean look alike. That mean is weighted by the slope itself,
 * so that a flat floor has no say in it. `metres` are those of a unit of x and of y.
 */
export function shadingOf({ x, y, triangles }: PlacedMesh, bed: Float32Array, metres: Point) {
  const light = new Float32Array(x.length);
  const size = new Float32Array(x.length);
  const perX = 1 / metres[0];
  const perY = 1 / metres[1];
  let rises = 0;
  let squares = 0;
  for (let corner = 0; corner < triangles.length; corner += 3) {
    const a = triangles[corner];
    const b = triangles[corner + 1];
    const c = triangles[corner + 2];
    const twiceArea = (x[b] - x[a]) * (y[c] - y[a]) - (x[c] - x[a]) * (y[b] - y[a]);
    const east = perX * ((bed[b] - bed[a]) * (y[c] - y[a]) - (bed[c] - bed[a]) * (y[b] - y[a]));
    const north = perY * ((bed[c] - bed[a]) * (x[b] - x[a]) - (bed[b] - bed[a]) * (x[c] - x[a]));
    const rise = Math.abs(east) + Math.abs(north);
    rises += rise;
    squares += (rise * rise) / twiceArea || 0;
    for (let k = corner; k < corner + 3; k++) {
      light[triangles[k]] += east - north;
      size[triangles[k]] += twiceArea;
    }
  }
  for (let k = 0; k < x.length; k++) {
    const slope = (light[k] * rises) / (size[k] * squares) || 0;
    light[k] = slope / (0.5 + Math.abs(slope));
  }
  return { light };
}

/** Pairs of vertices. An inner edge runs one way in each of its triangles, and is taken from one. */
export function edgesOf({ x, triangles }: PlacedMesh): Uint32Array {
  const next = (corner: number) => triangles[corner % 3 === 2 ? corner - 2 : corner + 1];
  // Round an inner vertex each neighbour comes twice, and cancels.
  const unpaired = new Int32Array(x.length);
  for (let corner = 0; corner < triangles.length; corner++) {
    unpaired[triangles[corner]] ^= next(corner);
    unpaired[next(corner)] ^= triangles[corner];
  }
  const edges = new Uint32Array(2 * triangles.length);
  let length = 0;
  for (let corner = 0; corner < triangles.length; corner++) {
    const from = triangles[corner];
    const to = next(corner);
    if (from > to && !(unpaired[from] && unpaired[to])) continue;
    edges[length++] = from;
    edges[length++] = to;
  }
  return edges.subarray(0, length);
}
