// The values of a picture along a line or at a place.
import type { Point } from "../../mesh/mesh.ts";
import { type Raster, rasteriseLine, sampleRaster, sampleWater } from "../../plot/raster.ts";
import type { Layer } from "../layers.ts";
import { type Line, placedMesh, type Still } from "./picture.ts";

/** The last raster of each length, for as long as the vertices stay where they are. */
const rasters = new WeakMap<Float32Array, Map<number, { line: string; raster: Raster }>>();

function rasterOf(still: Still, line: Line, count: number): Raster {
  const mesh = placedMesh(still);
  const known = rasters.get(mesh.x) ?? new Map();
  rasters.set(mesh.x, known);
  if (known.get(count)?.line !== `${line}`) {
    const [from, to] = line.map(([x, y]): Point => [x - still.run.origin[0], y - still.run.origin[1]]);
    known.set(count, { line: `${line}`, raster: rasteriseLine(mesh, from, to, count) });
  }
  return known.get(count).raster;
}

/** `value` is NaN wherever the map does not colour it. */
export function sampleLine(still: Still, { covers }: Layer, line: Line, count: number) {
  const { sheet } = still;
  const raster = rasterOf(still, line, count);
  const bed = sampleRaster(raster, sheet.bed);
  const level = sampleWater(raster, sheet.level, bed);
  const firstDepth = covers === "flood" && sheet.mask ? sampleRaster(raster, sheet.mask) : [];
  const isShown = (k: number) => covers === "ground" || !(Number.isNaN(level[k]) || firstDepth[k] > 0);
  return { bed, level, value: sampleRaster(raster, sheet.value).map((value, k) => (isShown(k) ? value : Number.NaN)) };
}
