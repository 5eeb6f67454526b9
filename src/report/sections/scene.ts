// What the sections of a run's report share.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "yaml";
import type { RunResult } from "../../case/result.ts";
import type { Extent, Interval } from "../../io/grid.ts";
import { openResults } from "../../io/ugrid-reader.ts";
import type { Frame } from "../../io/ugrid-variables.ts";
import { type ColourScale, colourTable, RAMPS } from "../colours.ts";
import { createMapView, type MapView, mapFigure, type Place } from "../map.ts";
import type { Markup } from "../markup.ts";
import { drawable, rangeOf } from "../numbers.ts";
import { FIGURE_WIDTH } from "../page.ts";
import { blankPicture, paintLand, paintShoreline, paintValues } from "../paint.ts";
import type { Picture } from "../png.ts";
import { extentOf, type Raster, rasterise, sampleRaster, type Triangles } from "../raster.ts";

export interface Scene {
  result: RunResult;
  mesh: Triangles;
  extent: Extent;
  seaLevel: number;
  /** The depth from which the run counted a place as wet. */
  floodDepth: number;
  /** Whether the domain is so long and thin that profiles say more than maps. */
  isFlume: boolean;
  /** The large maps, with the final bed under them. */
  ground: Ground;
  /** The line down the middle of the domain, as a raster one pixel wide. */
  centreLine: { raster: Raster; along: "x" | "y"; positions: Float64Array; offset: number };
  /** A few frames, from the first to the last. `level` is NaN at dry vertices. */
  frames: { time: number; bed: Float64Array; level: Float64Array }[];
}

export interface Ground {
  view: MapView;
  /** At each pixel. */
  bed: Float64Array;
  land: Picture;
}

const FLUME_ASPECT = 5;
const FRAMES_SHOWN = 6;
const PROFILE_POINTS = 1000;

export function createScene(result: RunResult, folder: string): Scene {
  const { mesh, seaLevel } = result.prepared.problem;
  const { floodDepth } = parse(readFileSync(join(folder, "case.yaml"), "utf8")).output;
  const extent = extentOf(mesh);
  const aspect = (extent.x[1] - extent.x[0]) / (extent.y[1] - extent.y[0]);
  const view = createMapView(mesh, extent, FIGURE_WIDTH[aspect > 2.5 ? 1 : 2]);
  return {
    result,
    mesh,
    extent,
    seaLevel,
    floodDepth,
    isFlume: Math.max(aspect, 1 / aspect) >= FLUME_ASPECT,
    ground: createGround(view, result.fields.bed),
    centreLine: centreLine(mesh, extent, aspect > 1 / FLUME_ASPECT ? "x" : "y"),
    frames: readFrames(folder, floodDepth),
  };
}

export function createGround(view: MapView, bedAtVertices: Float64Array): Ground {
  const bed = sampleRaster(view.raster, bedAtVertices);
  const land = blankPicture(view.raster);
  paintLand(land, bed);
  return { view, bed, land };
}

function centreLine(mesh: Triangles, extent: Extent, along: "x" | "y"): Scene["centreLine"] {
  const [low, high] = extent[along];
  const [near, far] = extent[along === "x" ? "y" : "x"];
  const positions = Float64Array.from(
    { length: PROFILE_POINTS },
    (_, k) => low + ((k + 0.5) / PROFILE_POINTS) * (high - low),
  );
  const offset = (near + far) / 2;
  if (along === "x") return { raster: rasterise(mesh, extent, PROFILE_POINTS, 1), along, positions, offset };
  return { raster: rasterise(mesh, extent, 1, PROFILE_POINTS), along, positions: positions.reverse(), offset };
}

function readFrames(folder: string, floodDepth: number): Scene["frames"] {
  const { times, frame } = openResults(join(folder, "fields.nc"));
  const count = Math.min(FRAMES_SHOWN, times.length);
  const levelOf = ({ eta, depth }: Frame) => eta.map((level, k) => (depth[k] > floodDepth ? level : Number.NaN));
  return Array.from({ length: count }, (_, k) => {
    const index = Math.round((k * (times.length - 1)) / Math.max(1, count - 1));
    const state = frame(index);
    return { time: times[index], bed: state.bed, level: levelOf(state) };
  });
}

/** Values over shaded land, which shows wherever they are NaN. */
export function waterMap(
  { view, land }: Ground,
  title: string,
  values: Float64Array,
  scale: ColourScale,
  { places, colourBar = true }: { places?: Place[]; colourBar?: boolean } = {},
): Markup {
  const picture = { ...land, rgb: land.rgb.slice() };
  paintValues(picture, values, scale);
  paintShoreline(picture, view.raster, values);
  return mapFigure(view, { title, picture, places, scale: colourBar ? scale : undefined });
}

/** A scale whose palest colour is at `centre`, if the values lie on both sides of it; otherwise a plain one. */
export function scaleAbout(centre: number, label: string, pictures: Float64Array[]): ColourScale {
  const whole = rangeOf(...pictures);
  const [low, high] = bulkOf(pictures) ?? whole;
  const reach = Math.max(centre - low, high - centre);
  const isCentred = low - centre <= 0.05 * reach && centre - high <= 0.05 * reach;
  const range = drawable(isCentred ? [centre - reach, centre + reach] : [low, high]);
  const exceeded = whole[0] < range[0] - 0.01 * reach || whole[1] > range[1] + 0.01 * reach;
  return { label, range, exceeded, table: colourTable(isCentred ? RAMPS.diverging : RAMPS.water) };
}

/** The range of all but the outermost thousandths, so that a thin tongue of run-up does not pale the whole sea. */
function bulkOf(pictures: Float64Array[]): Interval | undefined {
  const sample: number[] = [];
  for (const values of pictures) {
    for (let pixel = 0; pixel < values.length; pixel += 23)
      if (Number.isFinite(values[pixel])) sample.push(values[pixel]);
  }
  const sorted = Float64Array.from(sample).sort();
  const outer = Math.floor(sorted.length / 1000);
  const bulk: Interval = [sorted[outer], sorted[sorted.length - 1 - outer]];
  return bulk[1] > bulk[0] ? bulk : undefined;
}
