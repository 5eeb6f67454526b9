// All that one picture shows, loaded and ready to draw.
import type { Interval } from "../../io/grid.ts";
import type { Point } from "../../mesh/mesh.ts";
import type { ColourScale } from "../../plot/colours.ts";
import { formatNumber } from "../../plot/numbers.ts";
import type { Raster } from "../../plot/raster.ts";
import type { Region } from "../../plot/region.ts";
import type { Layer, LayerName } from "../layers.ts";
import type { Overlay, Sheet, ShownRun, SurveyMark } from "../protocol.ts";
import { type Line, rasterAlong, sampleSheet } from "../sampling.ts";

/** Positions count from the run's origin. */
export interface PlacedMesh {
  x: Float32Array;
  y: Float32Array;
  triangles: Int32Array;
}

/** One map of the picture. */
export interface Still {
  run: ShownRun;
  minus?: ShownRun;
  /** What tells it from the other map. */
  name: string;
  time: number;
  /** With the vertices at their first places. */
  mesh: PlacedMesh;
  sheet: Sheet;
  survey: SurveyMark[];
}

export type DrawnOverlay = Overlay & { bitmap?: ImageBitmap };

export interface Picture {
  domain: Region;
  layerName: LayerName;
  /** As it is shown: perhaps a difference, and in another unit. */
  layer: Layer;
  scale: ColourScale;
  /** The range that the colours have if none is typed, and the speed of the longest arrow in the same way. */
  fitted: { range: Interval; speed?: number };
  /** Of the water through the run, by which the 3D view scales heights. */
  levels: Interval;
  time: number;
  stills: Still[];
  overlays: DrawnOverlay[];
}

export const placedMesh = ({ mesh, sheet }: Still): PlacedMesh => ({
  x: sheet.x ?? mesh.x,
  y: sheet.y ?? mesh.y,
  triangles: sheet.triangles ?? mesh.triangles,
});

/** Keeps the last few things that were made from an array, for as long as that array lives. */
export function keeping<T>(most: number): (owner: object, key: string, make: () => T) => T {
  const all = new WeakMap<object, Map<string, T>>();
  return (owner, key, make) => {
    const known = all.get(owner) ?? new Map<string, T>();
    const made = known.get(key) ?? make();
    all.set(owner, known);
    known.delete(key);
    known.set(key, made);
    for (const old of [...known.keys()].slice(0, -most)) known.delete(old);
    return made;
  };
}

const rasters = keeping<Raster>(16);

export function sampleLine(still: Still, layer: Layer, line: Line, count: number) {
  const mesh = placedMesh(still);
  const local = line.map(([x, y]): Point => [x - still.run.origin[0], y - still.run.origin[1]]) as Line;
  const raster = rasters(mesh.x, `${line} ${count}`, () => rasterAlong(mesh, local, count));
  return { raster, ...sampleSheet(raster, still.sheet, layer) };
}

/** The value at a place with its unit, or why there is none. */
export function readingAt(still: Still, layer: Layer, at: Point): string {
  const { raster, value, level } = sampleLine(still, layer, [at, at], 1);
  const { owner, weights, mesh } = raster;
  if (owner[0] < 0) return "outside the mesh";
  const corners = [...mesh.triangles.subarray(3 * owner[0], 3 * owner[0] + 3)];
  const { masked, giver } = still.sheet;
  if (Number.isNaN(value[0])) {
    if (corners.some((vertex) => masked?.[vertex])) return still.minus ? "no value in one run" : "outside the focus";
    return Number.isNaN(level[0]) ? "dry" : "no value";
  }
  const nearestFirst = [0, 1, 2].sort((a, b) => weights[b] - weights[a]);
  const number = nearestFirst.map((k) => giver?.[corners[k]]).find(Boolean);
  return `${formatNumber(value[0], 4)} ${layer.unit}${number ? ` (${still.run.scenarios?.[number - 1]})` : ""}`;
}
