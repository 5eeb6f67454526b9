// Finds once which triangle lies under each pixel. Any field then costs only a pass over the pixels, with no seams.
import type { Extent } from "../io/grid.ts";
import { areaBetween, type Positions } from "../mesh/geometry.ts";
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

/** For each vertex, 2 k if it lies on line k of pixels, and 2 k + 1 from there to the next. Outside is one stretch each way. */
function stretchesOf(positions: Float64Array, origin: number, per: number, count: number): Int32Array {
  const stretches = new Int32Array(positions.length);
  for (let v = 0; v < positions.length; v++) {
    const at = (positions[v] - origin) * per - 0.5;
    stretches[v] = at < -0.5 ? -1 : at > count - 0.5 ? 2 * count - 1 : Math.ceil(at - SLACK) + Math.floor(at + SLACK);
  }
  return stretches;
}

export function rasterise(mesh: Triangles, extent: Extent, width: number, height: number): Raster {
  const { x, y, triangles } = mesh;
  const west = extent.x[0];
  const north = extent.y[1];
  const perX = width / (extent.x[1] - west);
  const perY = height / (north - extent.y[0]);
  const columns = stretchesOf(x, west, perX, width);
  const rows = stretchesOf(y, north, -perY, height);
  const owner = new Int32Array(width * height).fill(-1);
  const weights = new Float32Array(3 * width * height);
  for (let corner = 0; corner < triangles.length; corner += 3) {
    const i = triangles[corner];
    const j = triangles[corner + 1];
    const k = triangles[corner + 2];
    const top = (Math.min(rows[i], rows[j], rows[k]) + 1) >> 1;
    const bottom = Math.max(rows[i], rows[j], rows[k]) >> 1;
    if (top > bottom) continue;
    const left = (Math.min(columns[i], columns[j], columns[k]) + 1) >> 1;
    const right = Math.max(columns[i], columns[j], columns[k]) >> 1;
    if (left > right) continue;
    const ax = (x[i] - west) * perX - 0.5;
    const bx = (x[j] - west) * perX - 0.5;
    const cx = (x[k] - west) * perX - 0.5;
    const ay = (north - y[i]) * perY - 0.5;
    const by = (north - y[j]) * perY - 0.5;
    const cy = (north - y[k]) * perY - 0.5;
    const perArea = 1 / ((bx - ax) * (cy - ay) - (cx - ax) * (by - ay));
    for (let row = top; row <= bottom; row++) {
      for (let column = left; column <= right; column++) {
        const b = ((column - ax) * (cy - ay) - (cx - ax) * (row - ay)) * perArea;
        const c = ((bx - ax) * (row - ay) - (column - ax) * (by - ay)) * perArea;
        if (!(b >= -SLACK && c >= -SLACK && b + c <= 1 + SLACK)) continue;
        const pixel = row * width + column;
        owner[pixel] = (corner / 3) | 0;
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
  const pixels = new Float64Array(owner.length);
  for (let pixel = 0; pixel < owner.length; pixel++) {
    const first = 3 * owner[pixel];
    let sum = 0;
    let total = 0;
    for (let corner = 0; first >= 0 && corner < 3; corner++) {
      const value = values[triangles[first + corner]];
      if (Number.isNaN(value)) continue;
      sum += weights[3 * pixel + corner] * value;
      total += weights[3 * pixel + corner];
    }
    pixels[pixel] = total > SLACK ? sum / total : Number.NaN;
  }
  return pixels;
}

/** The water level at each pixel, from one that is NaN at dry vertices. NaN where it would lie under the bed. */
export function sampleWater(raster: Raster, level: ArrayLike<number>, bedPixels: Float64Array): Float64Array {
  const pixels = sampleRaster(raster, level);
  for (let pixel = 0; pixel < pixels.length; pixel++) if (pixels[pixel] < bedPixels[pixel]) pixels[pixel] = Number.NaN;
  return pixels;
}

/** The mean size [m] of the triangles at each vertex, each as the side of an equilateral one of the same area. */
export function localSizes({ x, y, triangles }: Triangles, sphere?: Sphere): Float64Array {
  const { east, north } = metricOf(sphere);
  const sizes = new Float64Array(x.length);
  const counts = new Int32Array(x.length);
  for (let first = 0; first < triangles.length; first += 3) {
    const a = triangles[first];
    const b = triangles[first + 1];
    const c = triangles[first + 2];
    const root = Math.sqrt(areaBetween(x[b] - x[a], y[b] - y[a], x[c] - x[a], y[c] - y[a]));
    for (let corner = first; corner < first + 3; corner++) {
      sizes[triangles[corner]] += root;
      counts[triangles[corner]]++;
    }
  }
  for (let v = 0; v < x.length; v++) sizes[v] *= Math.sqrt((4 * east(y[v]) * north) / Math.sqrt(3)) / counts[v];
  return sizes;
}

/** Replaces values by NaN wherever `mask` is. */
export function maskedBy(mask: Float64Array, pixels: Float64Array): Float64Array {
  for (let pixel = 0; pixel < pixels.length; pixel++) if (Number.isNaN(mask[pixel])) pixels[pixel] = Number.NaN;
  return pixels;
}

/** Divides in place. */
export function inUnitsOf(unit: number, values: Float64Array): Float64Array {
  for (let k = 0; k < values.length; k++) values[k] /= unit;
  return values;
}
