import Delaunator from "delaunator";
import { InputError } from "../errors.ts";
import { signedArea } from "../mesh/geometry.ts";
import { createLocator } from "../mesh/locate.ts";
import type { Extent, Interval } from "./grid.ts";
import type { Points } from "./xyz.ts";

/** Linear on Delaunay triangles. Unlike a mesh to compute on, these keep the slivers that reach out to the hull. */
export function scatteredSurface(
  points: Points,
  path: string,
): { extent: Extent; sample(x: number, y: number): number } {
  const { x, y, z } = points;
  const extent = { x: span(x), y: span(y) };
  // Delaunator's y points down, so turning ours over makes its triangles counter-clockwise.
  const coordinates = new Float64Array(2 * x.length).map((_, k) =>
    k % 2 === 0 ? x[k >> 1] - extent.x[0] : extent.y[1] - y[k >> 1],
  );
  const triangles = Int32Array.from(new Delaunator(coordinates).triangles).filter((_, k, all) => {
    const first = k - (k % 3);
    return signedArea(points, all[first], all[first + 1], all[first + 2]) > 0;
  });
  if (triangles.length === 0) {
    throw new InputError(`${path}: the points cover no area. Give at least three that are not in line.`);
  }
  const none = new Int32Array(0);
  const { locate } = createLocator({ x, y, triangles, boundary: { edges: none, sides: none, names: [] } });
  const sample = (atX: number, atY: number) => {
    const found = locate(atX, atY);
    if (!found) return Number.NaN;
    // A corner that has no weight may lack its value.
    const share = (weight: number, corner: number) => weight && weight * z[triangles[3 * found.triangle + corner]];
    return found.weights.reduce((sum, weight, corner) => sum + share(weight, corner), 0);
  };
  return { extent, sample };
}

const span = (values: Float64Array): Interval => [
  values.reduce((a, b) => Math.min(a, b)),
  values.reduce((a, b) => Math.max(a, b)),
];
