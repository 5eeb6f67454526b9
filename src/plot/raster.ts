// Finds once which triangle lies under each pixel. Any field then costs only a pass over the pixels, with no seams.
import type { Extent } from "../io/grid.ts";
import { type Positions, signedArea } from "../mesh/geometry.ts";
import type { Mesh, Point } from "../mesh/mesh.ts";
import { metricOf, type Sphere } from "../mesh/metric.ts";
import { rangeOf } from "./numbers.ts";

export type Triangles = Pick<Mesh, "x" | "y" | "triangles">;

/** Pixels run row by row from the top left, and are sampled at their centres. */
export interface Raster {
  mesh: Triangles;
  extent: Extent;
  width: number;
  height: number;
  /** The triangle under each pixel, or -1 outside the mesh. */
  owner: Int32Array;
  /** The barycentric weights of that triangle's three corners. */
  weights: Float32Array;
}

export const extentOf = (mesh: Triangles): Extent => ({ x: rangeOf(mesh.x), y: rangeOf(mesh.y) });

/** A centre on a shared edge must belong to one of its triangles, however the arithmetic rounds. */
const SLACK = 1e-7;

export function rasterise(mesh: Triangles, extent: Extent, width: number, height: number): Raster {
  const { triangles } = mesh;
  const [west, north] = [extent.x[0], extent.y[1]];
  const [perX, perY] = [width / (extent.x[1] - west), height / (north - extent.y[0])];
  const owner = new Int32Array(width * height).fill(-1);
  const weights = new Float32Array(3 * width * height);
  for (let corner = 0; corner < triangles.length; corner += 3) {
    const ax = (mesh.x[triangles[corner]] - west) * perX - 0.5;
    const bx = (mesh.x[triangles[corner + 1]] - west) * perX - 0.5;
    const cx = (mesh.x[triangles[corner + 2]] - west) * perX - 0.5;
    const ay = (north - mesh.y[triangles[corner]]) * perY - 0.5;
    const by = (north - mesh.y[triangles[corner + 1]]) * perY - 0.5;
    const cy = (north - mesh.y[triangles[corner + 2]]) * perY - 0.5;
    const left = Math.max(0, Math.ceil(Math.min(ax, bx, cx) - SLACK));
    const right = Math.min(width - 1, Math.floor(Math.max(ax, bx, cx) + SLACK));
    const top = Math.max(0, Math.ceil(Math.min(ay, by, cy) - SLACK));
    const bottom = Math.min(height - 1, Math.floor(Math.max(ay, by, cy) + SLACK));
    if (top > bottom || left > right) continue;
    const perArea = 1 / ((bx - ax) * (cy - ay) - (cx - ax) * (by - ay));
    for (let row = top; row <= bottom; row++) {
      for (let column = left; column <= right; column++) {
        const b = ((column - ax) * (cy - ay) - (cx - ax) * (row - ay)) * perArea;
        const c = ((bx - ax) * (row - ay) - (column - ax) * (by - ay)) * perArea;
        if (!(b >= -SLACK && c >= -SLACK && b + c <= 1 + SLACK)) continue;
        const pixel = row * width + column;
        owner[pixel] = corner / 3;
        weights[3 * pixel] = 1 - b - c;
        weights[3 * pixel + 1] = b;
        weights[3 * pixel + 2] = c;
      }
    }
  }
  return { mesh, extent, width, height, owner, weights };
}

/** One row of `count` pixels, whose centres run from one place to another. With a count of 1 it is the first place. */
export function rasteriseLine(
  { x, y, triangles }: Positions & Pick<Mesh, "triangles">,
  [fromX, fromY]: Point,
  [toX, toY]: Point,
  count: number,
): Raster {
  const [stepX, stepY] = count > 1 ? [(toX - fromX) / (count - 1), (toY - fromY) / (count - 1)] : [1, 0];
  const perStep = 1 / (stepX ** 2 + stepY ** 2);
  // The mesh is turned and scaled, so that the line runs along x in steps of 1.
  const turned = { x: new Float64Array(x.length), y: new Float64Array(x.length), triangles };
  for (let k = 0; k < x.length; k++) {
    turned.x[k] = ((x[k] - fromX) * stepX + (y[k] - fromY) * stepY) * perStep;
    turned.y[k] = ((y[k] - fromY) * stepX - (x[k] - fromX) * stepY) * perStep;
  }
  return rasterise(turned, { x: [-0.5, count - 0.5], y: [-0.5, 0.5] }, count, 1);
}

/**
 * Values at the vertices, interpolated to the pixels. Corners that are NaN are left out of the mean, so that a water
 * level runs on flat into a partly dry triangle instead of climbing the bank. NaN where no corner has a value.
 */
export function sampleRaster({ mesh: { triangles }, owner, weights }: Raster, values: ArrayLike<number>): Float64Array {
  const pixels = new Float64Array(owner.length).fill(Number.NaN);
  for (let pixel = 0; pixel < owner.length; pixel++) {
    if (owner[pixel] < 0) continue;
    let sum = 0;
    let total = 0;
    for (let corner = 0; corner < 3; corner++) {
      const value = values[triangles[3 * owner[pixel] + corner]];
      if (Number.isNaN(value)) continue;
      sum += weights[3 * pixel + corner] * value;
      total += weights[3 * pixel + corner];
    }
    if (total > SLACK) pixels[pixel] = sum / total;
  }
  return pixels;
}

/** The water level at each pixel, from one that is NaN at dry vertices. NaN where it would lie under the bed. */
export function sampleWater(raster: Raster, level: ArrayLike<number>, bedPixels: Float64Array): Float64Array {
  const pixels = sampleRaster(raster, level);
  for (let pixel = 0; pixel < pixels.length; pixel++) if (pixels[pixel] < bedPixels[pixel]) pixels[pixel] = Number.NaN;
  return pixels;
}

/** The side [m] of the equilateral triangle that has the same area as each triangle. */
export function triangleSizes(mesh: Triangles, sphere?: Sphere): Float64Array {
  const { y, triangles } = mesh;
  const { east, north } = metricOf(sphere);
  return new Float64Array(triangles.length / 3).map((_, k) => {
    const area = signedArea(mesh, triangles[3 * k], triangles[3 * k + 1], triangles[3 * k + 2]);
    return Math.sqrt((4 * area * east(y[triangles[3 * k]]) * north) / Math.sqrt(3));
  });
}
