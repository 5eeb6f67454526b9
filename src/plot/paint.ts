// Layers of a map, painted one over another onto a picture of a raster's size.
import { signedArea } from "../mesh/geometry.ts";
import { fractionOf } from "./axes.ts";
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
  const { table } = scale;
  for (let pixel = 0; pixel < values.length; pixel++) {
    const fraction = fractionOf(scale, values[pixel]);
    if (Number.isNaN(fraction)) continue;
    const step = 3 * Math.min(STEPS - 1, Math.max(0, Math.floor(fraction * STEPS)));
    for (let channel = 0; channel < 3; channel++) rgb[3 * pixel + channel] = table[step + channel];
  }
}

/** One colour wherever `values` are not NaN. */
export function paintPlain({ rgb }: Picture, values: Float64Array, colour: number[]): void {
  for (let pixel = 0; pixel < values.length; pixel++) {
    if (Number.isNaN(values[pixel])) continue;
    for (let channel = 0; channel < 3; channel++) rgb[3 * pixel + channel] = colour[channel];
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
  let [size, touched, land] = [0, 0, 0];
  function visit(pixel: number): void {
    const first = 3 * owner[pixel];
    if (first >= 0) {
      touched++;
      land += isLand[triangles[first]] | isLand[triangles[first + 1]] | isLand[triangles[first + 2]];
    } else if (!isSeen[pixel]) {
      isSeen[pixel] = 1;
      patch[size++] = pixel;
    }
  }
  for (let seed = 0; seed < owner.length; seed++) {
    if (owner[seed] >= 0 || isSeen[seed]) continue;
    [size, touched, land] = [0, 0, 0];
    visit(seed);
    for (let k = 0; k < size; k++) {
      const pixel = patch[k];
      if (pixel % width > 0) visit(pixel - 1);
      if (pixel % width < width - 1) visit(pixel + 1);
      if (pixel >= width) visit(pixel - width);
      if (pixel + width < owner.length) visit(pixel + width);
    }
    if (land > 0.8 * touched) for (let k = 0; k < size; k++) rgb.set(LAND, 3 * patch[k]);
  }
}

/** Lights the bed from the north-west. Slopes count against their mean, so that a flume and an ocean look alike. */
export function shadeRelief({ width, rgb }: Picture, bed: Float64Array): void {
  const rise = (pixel: number) => (pixel % width > 0 && pixel >= width ? bed[pixel] - bed[pixel - width - 1] : 0) || 0;
  let sum = 0;
  let count = 0;
  for (let pixel = 0; pixel < bed.length; pixel++) {
    const size = Math.abs(rise(pixel));
    sum += size;
    if (size > 1e-9) count++;
  }
  if (count === 0) return;
  for (let pixel = 0; pixel < bed.length; pixel++) {
    const slope = (rise(pixel) * count) / sum;
    const light = 1 + (0.2 * slope) / (1.5 + Math.abs(slope));
    for (let channel = 0; channel < 3; channel++) rgb[3 * pixel + channel] *= light;
  }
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
  for (let pixel = 0; pixel < owner.length; pixel++) {
    if (owner[pixel] < 0) continue;
    const a = triangles[3 * owner[pixel]];
    const b = triangles[3 * owner[pixel] + 1];
    const c = triangles[3 * owner[pixel] + 2];
    const twiceArea = 2 * signedArea(mesh, a, b, c) * perX * perY;
    const strength = Math.min(0.7, (Math.sqrt(twiceArea) - 4) / 12);
    if (strength <= 0) continue;
    // A corner's weight, times its altitude, is the distance in pixels to the opposite edge.
    const [wa, wb, wc] = [weights[3 * pixel], weights[3 * pixel + 1], weights[3 * pixel + 2]];
    const distance = twiceArea * Math.min(wa / length(b, c), wb / length(c, a), wc / length(a, b));
    if (distance < 1) darken(picture, pixel, strength * (1 - distance));
  }
}

function darken({ rgb }: Picture, pixel: number, share: number): void {
  for (let channel = 0; channel < 3; channel++)
    rgb[3 * pixel + channel] += share * (LINE[channel] - rgb[3 * pixel + channel]);
}
