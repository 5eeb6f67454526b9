// Layers of a map, painted one over another onto a picture of a raster's size.
import { areaBetween } from "../mesh/geometry.ts";
import { valueAlong } from "./axes.ts";
import { type ColourScale, STEPS } from "./colours.ts";
import type { Picture } from "./png.ts";
import type { Raster } from "./raster.ts";

const LAND = [205, 197, 180];
const LINE = [34, 48, 60];

export function blankPicture({ width, height }: Raster): Picture {
  return { width, height, rgb: new Uint8ClampedArray(3 * width * height).fill(255) };
}

/** Pixels whose value is NaN keep what they had. */
export function paintValues({ rgb }: Picture, values: Float64Array, scale: ColourScale): void {
  const starts = new Float64Array(STEPS).map((_, step) => valueAlong(scale, step / STEPS));
  paintSteps(rgb, values, starts, scale.table);
}

function paintSteps(rgb: Picture["rgb"], values: Float64Array, starts: Float64Array, table: Uint8Array): void {
  // A pixel is mostly near the last one in colour.
  for (let pixel = 0, step = 0; pixel < values.length; pixel++) {
    const value = values[pixel];
    if (Number.isNaN(value)) continue;
    while (step + 1 < starts.length && value >= starts[step + 1]) step++;
    while (step > 0 && value < starts[step]) step--;
    rgb[3 * pixel] = table[3 * step];
    rgb[3 * pixel + 1] = table[3 * step + 1];
    rgb[3 * pixel + 2] = table[3 * step + 2];
  }
}

/** One colour wherever `values` are not NaN. */
export function paintPlain({ rgb }: Picture, values: Float64Array, colour: number[]): void {
  for (let pixel = 0; pixel < values.length; pixel++) {
    if (Number.isNaN(values[pixel])) continue;
    for (let channel = 0; channel < 3; channel++) rgb[3 * pixel + channel] = colour[channel];
  }
}

/** Grey stripes wherever `mask` is above 0, so that what is not known cannot be taken for dry land. */
export function paintHatching({ rgb, width }: Picture, mask: Float64Array): void {
  for (let pixel = 0; pixel < mask.length; pixel++) {
    const isStripe = ((pixel % width) + Math.floor(pixel / width)) % 12 < 3;
    if (mask[pixel] > 0) rgb.fill(isStripe ? 200 : 240, 3 * pixel, 3 * pixel + 3);
  }
}

/** The whole bed as plain ground in relief, for water to be painted over. */
export function paintLand(picture: Picture, bed: Float64Array): void {
  paintPlain(picture, bed, LAND);
  shadeRelief(picture, bed);
}

/** A patch outside the mesh is ground that was left out of it, if nearly all that it touches is land. */
export function paintInland({ rgb }: Picture, { mesh: { triangles }, owner, width }: Raster, isLand: Uint8Array): void {
  const isSeen = new Uint8Array(owner.length);
  const patch = new Int32Array(owner.length);
  for (let seed = 0; seed < owner.length; seed++) {
    if (owner[seed] >= 0 || isSeen[seed]) continue;
    let size = 1;
    let touched = 0;
    let land = 0;
    patch[0] = seed;
    isSeen[seed] = 1;
    for (let k = 0; k < size; k++) {
      const column = patch[k] % width;
      for (let way = 0; way < 4; way++) {
        const pixel = patch[k] + (way < 2 ? 1 : width) * (2 * (way & 1) - 1);
        if (pixel < 0 || pixel >= owner.length || column === (way === 0 ? 0 : way === 1 ? width - 1 : -1)) continue;
        const first = 3 * owner[pixel];
        if (first >= 0) {
          touched++;
          land += isLand[triangles[first]] | isLand[triangles[first + 1]] | isLand[triangles[first + 2]];
        } else if (!isSeen[pixel]) {
          isSeen[pixel] = 1;
          patch[size++] = pixel;
        }
      }
    }
    if (land <= 0.8 * touched) continue;
    for (let k = 0; k < size; k++)
      for (let channel = 0; channel < 3; channel++) rgb[3 * patch[k] + channel] = LAND[channel];
  }
}

/** Lights the bed from the north-west. Slopes count against their mean, so that a flume and an ocean look alike. */
export function shadeRelief({ width, rgb }: Picture, bed: Float64Array): void {
  const rises = new Float64Array(bed.length);
  const mean = findRises(bed, width, rises);
  for (let pixel = 0; mean > 0 && pixel < bed.length; pixel++) {
    if (rises[pixel] === 0) continue;
    const light = 1 + (0.2 * rises[pixel]) / (1.5 * mean + Math.abs(rises[pixel]));
    for (let channel = 0; channel < 3; channel++) rgb[3 * pixel + channel] *= light;
  }
}

/** Writes the rise from each pixel's north-western neighbour, and gives the mean size of those that are not flat. */
function findRises(bed: Float64Array, width: number, rises: Float64Array): number {
  let sum = 0;
  let count = 0;
  for (let first = width; first < bed.length; first += width) {
    for (let pixel = first + 1; pixel < first + width; pixel++) {
      rises[pixel] = bed[pixel] - bed[pixel - width - 1] || 0;
      sum += Math.abs(rises[pixel]);
      if (Math.abs(rises[pixel]) > 1e-9) count++;
    }
  }
  return count > 0 ? sum / count : 0;
}

/** Draws the edge of the region where `values` are not NaN, except along the edge of the mesh. */
export function paintShoreline(picture: Picture, { owner, width }: Raster, values: Float64Array): void {
  const mark = (a: number, b: number) => {
    if (Number.isNaN(values[a]) === Number.isNaN(values[b]) || owner[a] < 0 || owner[b] < 0) return;
    darken(picture, a, 0.5);
    darken(picture, b, 0.5);
  };
  for (let pixel = width; pixel < owner.length; pixel++) {
    mark(pixel, pixel - width);
    if (pixel % width > 0) mark(pixel, pixel - 1);
  }
}

/** Draws the edges of the triangles, fading them out where they are too close to tell apart. */
export function paintEdges(picture: Picture, { mesh, extent, width, height, owner, weights }: Raster): void {
  const perX = width / (extent.x[1] - extent.x[0]);
  const perY = height / (extent.y[1] - extent.y[0]);
  const { x, y, triangles } = mesh;
  const length = (a: number, b: number) => Math.sqrt(((x[a] - x[b]) * perX) ** 2 + ((y[a] - y[b]) * perY) ** 2);
  // The altitudes of the last triangle, in pixels.
  const altitudes = new Float64Array(3);
  for (let pixel = 0, last = -1, strength = 0; pixel < owner.length; pixel++) {
    if (owner[pixel] < 0) continue;
    if (owner[pixel] !== last) {
      last = owner[pixel];
      const a = triangles[3 * last];
      const b = triangles[3 * last + 1];
      const c = triangles[3 * last + 2];
      const twiceArea = 2 * areaBetween(x[b] - x[a], y[b] - y[a], x[c] - x[a], y[c] - y[a]) * perX * perY;
      strength = Math.min(0.7, (Math.sqrt(twiceArea) - 4) / 12);
      if (strength <= 0) continue;
      altitudes[0] = twiceArea / length(b, c);
      altitudes[1] = twiceArea / length(c, a);
      altitudes[2] = twiceArea / length(a, b);
    }
    if (strength <= 0) continue;
    // A corner's weight, times its altitude, is the distance in pixels to the opposite edge.
    const at = 3 * pixel;
    const distance = Math.min(
      weights[at] * altitudes[0],
      weights[at + 1] * altitudes[1],
      weights[at + 2] * altitudes[2],
    );
    if (distance < 1) darken(picture, pixel, strength * (1 - distance));
  }
}

function darken({ rgb }: Picture, pixel: number, share: number): void {
  for (let channel = 0; channel < 3; channel++)
    rgb[3 * pixel + channel] += share * (LINE[channel] - rgb[3 * pixel + channel]);
}
