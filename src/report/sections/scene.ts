// What the sections of a run's report share.
import { join } from "node:path";
import { openVariables } from "../../io/ugrid-reader.ts";
import { MOVED } from "../../io/ugrid-variables.ts";
import type { Point } from "../../mesh/mesh.ts";
import type { ColourScale } from "../../plot/colours.ts";
import { createMapView, type MapView, mapFigure } from "../../plot/map.ts";
import type { Marks } from "../../plot/map-marks.ts";
import type { Markup } from "../../plot/markup.ts";
import { rangeOf } from "../../plot/numbers.ts";
import { blankPicture, paintHatching, paintInland, paintLand, paintShoreline, paintValues } from "../../plot/paint.ts";
import type { Picture } from "../../plot/png.ts";
import { extentOf, sampleRaster, type Triangles } from "../../plot/raster.ts";
import { isFlume, type Region, spansOf } from "../../plot/region.ts";
import { coastEdges, firstLevel, shorelines } from "../../results/hazard.ts";
import type { RunResult } from "../../results/result.ts";
import { FIGURE_WIDTH } from "../page.ts";

/** A mesh, wherever its nodes are at the time, and the bed at them. */
export interface Terrain {
  mesh: Triangles;
  bed: Float64Array;
  /** With a focus: 1 at the vertices whose water is not known, and otherwise 0. */
  masked?: Float64Array;
}

/** From a level that is NaN only where it is not known. */
export const maskOf = (level: Float64Array): Float64Array | undefined =>
  level.some(Number.isNaN) ? level.map((each) => Number(Number.isNaN(each))) : undefined;

export interface ShownFrame extends Terrain {
  time: number;
  /** NaN at dry vertices. */
  level: Float64Array;
}

/** What the maps of maxima need: of one run, or of a study's envelope. */
export type Mapped = Pick<RunResult, "prepared" | "maxima" | "thresholds">;

export interface Scene<Result extends Mapped = RunResult> {
  result: Result;
  domain: Region;
  seaLevel: number;
  /** The depth from which the run counted a place as wet. */
  floodDepth: number;
  /** Whether the domain is so long and thin that profiles say more than maps. */
  isFlume: boolean;
  /** The places to which maxima refer, with the final bed. */
  fixed: Terrain;
  /** The level at those places at the start, NaN where they were dry. */
  firstLevel: Float64Array;
  /** The shore at the start. */
  coast: Point[][];
  /** By vertex: whether it was dry at the start, or lies on a wall that stands for the coast. */
  isLand: Uint8Array;
  /** The large maps of the fixed places. */
  ground: Ground;
  /** A few frames, from the first to the last. */
  frames: ShownFrame[];
}

export interface Ground {
  view: MapView;
  /** At each pixel. */
  bed: Float64Array;
  land: Picture;
}

const FRAMES_SHOWN = 6;

/** Without a folder it has no frames. */
export function createScene<Result extends Mapped>(result: Result, folder?: string): Scene<Result> {
  const { problem } = result.prepared;
  const { mesh, sphere, seaLevel } = problem;
  const { floodDepth } = result.thresholds;
  const domain = { extent: extentOf(mesh), sphere };
  const masked = problem.focus && Float64Array.from(problem.focus, (matters) => 1 - matters);
  const fixed = { mesh, bed: result.maxima.bed, masked };
  const level = firstLevel(problem, floodDepth);
  const isLand = new Uint8Array(level.length);
  for (let vertex = 0; vertex < level.length; vertex++) isLand[vertex] = +Number.isNaN(level[vertex]);
  for (const vertex of coastEdges(mesh)) isLand[vertex] = 1;
  return {
    result,
    domain,
    seaLevel,
    floodDepth,
    isFlume: isFlume(domain),
    fixed,
    firstLevel: level,
    coast: shorelines(mesh, level, problem.bed).map((line) => line.map(({ x, y }) => [x, y])),
    isLand,
    ground: createGround({ isLand }, fixed, domain),
    frames: folder === undefined ? [] : readFrames(folder, fixed, floodDepth),
  };
}

/** Large maps stand two in a row, unless the region is too wide for that. */
export function mapsInRow(region: Region): 1 | 2 {
  const [width, height] = spansOf(region);
  return width > 2.5 * height ? 1 : 2;
}

export function createGround(
  { isLand }: Pick<Scene, "isLand">,
  terrain: Terrain,
  region: Region,
  inRow: 1 | 2 | 3 = mapsInRow(region),
): Ground {
  const view = createMapView(terrain.mesh, region, FIGURE_WIDTH[inRow], Math.min(FIGURE_WIDTH[inRow], 760));
  const bed = sampleRaster(view.raster, terrain.bed);
  const land = blankPicture(view.raster);
  paintLand(land, bed);
  paintInland(land, view.raster, isLand);
  if (terrain.masked) paintHatching(land, sampleRaster(view.raster, terrain.masked));
  return { view, bed, land };
}

/** Frames in a row that have the same bed share it. */
function readFrames(folder: string, { mesh, bed }: Terrain, floodDepth: number): ShownFrame[] {
  const file = openVariables(join(folder, "fields.nc"));
  const { times } = file;
  const bytesOf = (values: Float64Array) => Buffer.from(values.buffer, values.byteOffset, values.byteLength);
  function read(index: number): ShownFrame {
    const [own, level] = [file.read("bed", index), file.read("eta", index)];
    if (!bytesOf(own).equals(bytesOf(bed))) bed = own;
    const masked = maskOf(level);
    hideDry(level, bed, floodDepth);
    const [x, y] = file.has(MOVED.x) ? [file.read(MOVED.x, index), file.read(MOVED.y, index)] : [];
    return { time: times[index], mesh: x && y ? { x, y, triangles: mesh.triangles } : mesh, bed, level, masked };
  }
  // A flat sea at the start is not worth a picture.
  const isFlat = ({ level }: ShownFrame) => rangeOf(level).reduce((low, high) => high - low) < floodDepth;
  const first = times.length > FRAMES_SHOWN && isFlat(read(0)) ? 1 : 0;
  const count = Math.min(FRAMES_SHOWN, times.length);
  const stride = (times.length - 1 - first) / Math.max(1, count - 1);
  return Array.from({ length: count }, (_, k) => read(first + Math.round(k * stride)));
}

function hideDry(level: Float64Array, bed: Float64Array, floodDepth: number): void {
  for (let vertex = 0; vertex < level.length; vertex++) {
    if (!(level[vertex] - bed[vertex] > floodDepth)) level[vertex] = Number.NaN;
  }
}

/** Values over shaded land, which shows wherever they are NaN. Without a `coast`, the edge of the values is drawn. */
export function waterMap(
  { view, land }: Ground,
  title: string,
  values: Float64Array,
  scale: ColourScale,
  { colourBar = true, ...marks }: Marks & { colourBar?: boolean } = {},
): Markup {
  const picture = { ...land, rgb: land.rgb.slice() };
  paintValues(picture, values, scale);
  if (!marks.coast) paintShoreline(picture, view.raster, values);
  return mapFigure(view, { title, picture, scale: colourBar ? scale : undefined, ...marks });
}

export const levelLabel = ({ seaLevel }: Scene<Mapped>): string =>
  seaLevel === 0 ? "water level (m)" : "water level above sea level (m)";
