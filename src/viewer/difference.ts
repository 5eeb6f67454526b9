// One run less another, on the vertices of the first. The second is interpolated linearly in space, and never in time.
import { InputError } from "../errors.ts";
import { createLocator } from "../mesh/locate.ts";
import { extentOf, type Raster, sampleRaster, sampleWater, type Triangles } from "../plot/raster.ts";
import { asMesh } from "./derived.ts";
import { meshOf, type Run } from "./folder.ts";
import { type Layer, lastsWhenDry } from "./layers.ts";
import { type ExactSheet, sheetOf } from "./sheets.ts";
import { commonTimes, frameAt } from "./timeline.ts";

/** What one map shows. */
export interface Subject {
  run: Run;
  minus?: Run;
}

/** Those of its first run that can be shown. */
export function framesOf({ run: { info }, minus }: Subject): number[] {
  const common = new Set(minus ? commonTimes(info.times, minus.info.times) : info.times);
  return info.times.flatMap((time, frame) => (common.has(time) ? [frame] : []));
}

/** Heights are subtracted on the bed's datum, so a difference of sea levels is part of the difference. */
export const offsetOf = (run: Run, minus: Run, { isHeight }: Pick<Layer, "isHeight">): number =>
  isHeight ? run.info.seaLevel - minus.info.seaLevel : 0;

const areSame = (a: Triangles, b: Triangles) =>
  a.x.length === b.x.length && a.x.every((x, k) => x === b.x[k] && a.y[k] === b.y[k]);

/** A raster of the second mesh, with a pixel at each vertex of the first. */
function locateVertices({ x, y }: Triangles, mesh: Triangles): Raster {
  const { locate } = createLocator(asMesh(mesh));
  const [owner, weights] = [new Int32Array(x.length).fill(-1), new Float32Array(3 * x.length)];
  for (let k = 0; k < x.length; k++) {
    const location = locate(x[k], y[k]);
    if (!location) continue;
    owner[k] = location.triangle;
    weights.set(location.weights, 3 * k);
  }
  return { mesh, extent: extentOf(mesh), width: x.length, height: 1, owner, weights };
}

const rasters = new WeakMap<Triangles, Raster>();

/** A sheet of one mesh at the vertices of another. Outside the mesh it is masked. */
function carried(sheet: ExactSheet, layer: Layer, from: Triangles, to: Triangles): ExactSheet {
  if (areSame(from, to)) return sheet;
  const known = rasters.get(to);
  const raster = known?.mesh === from ? known : locateVertices(to, from);
  rasters.set(to, raster);
  const bed = sampleRaster(raster, sheet.bed);
  const level = sampleWater(raster, sheet.level, bed);
  const ifWet = (values: Float64Array) =>
    sampleRaster(raster, values).map((value, k) => (Number.isNaN(level[k]) ? Number.NaN : value));
  const masked = sheet.masked && sampleRaster(raster, sheet.masked);
  return {
    ...{ bed, level, value: lastsWhenDry(layer) ? sampleRaster(raster, sheet.value) : ifWet(sheet.value) },
    mask: sheet.mask && sampleRaster(raster, sheet.mask),
    masked: bed.map((_, k) => Number(raster.owner[k] < 0 || (masked?.[k] ?? 0) > 0)),
    ...(sheet.u && sheet.v && { u: ifWet(sheet.u), v: ifWet(sheet.v) }),
  };
}

/** Land that stayed dry was flooded to a depth of zero. */
function comparable({ value, level, mask, masked }: ExactSheet, { covers }: Layer): Float64Array {
  if (covers !== "flood" || !mask) return value;
  return value.map((own, k) => (masked?.[k] || mask[k] > 0 ? Number.NaN : Number.isNaN(level[k]) ? 0 : own));
}

function subtract(first: ExactSheet, second: ExactSheet, layer: Layer, offset: number): ExactSheet {
  const [a, b] = [comparable(first, layer), comparable(second, layer)];
  const value = a.map((own, k) => own - b[k] + offset);
  const { giver: _, u, v, mask, ...ground } = first;
  return {
    ...ground,
    value,
    // Water is drawn wherever either run has it.
    level: first.level.map((own, k) => (Number.isNaN(own) ? first.bed[k] + second.level[k] - second.bed[k] : own)),
    masked: value.map((own, k) =>
      Number(Number.isNaN(own) && Boolean(!Number.isNaN(a[k]) || !Number.isNaN(b[k]) || first.masked?.[k])),
    ),
    ...(layer.isMap && { mask }),
    ...(u && { u: u.map((own, k) => own - (second.u as Float64Array)[k]) }),
    ...(v && { v: v.map((own, k) => own - (second.v as Float64Array)[k]) }),
  };
}

/** `frame` is the first run's. */
export function sheetOfSubject({ run, minus }: Subject, layer: Layer, frame: number, hasArrows = false): ExactSheet {
  const first = sheetOf(run, layer, frame, hasArrows);
  if (!minus) return first;
  const time = run.info.times[frame];
  if (!layer.isMap && commonTimes([time], minus.info.times).length === 0) {
    throw new InputError(`${minus.info.folder} has no frame at ${time} s, so there is no difference at that time.`);
  }
  const other = layer.isMap ? 0 : frameAt(minus.info.times, time);
  const [from, to] = [meshOf(minus, layer, other), meshOf(run, layer, frame)];
  const second = carried(sheetOf(minus, layer, other, hasArrows), layer, from, to);
  return subtract(first, second, layer, offsetOf(run, minus, layer));
}
