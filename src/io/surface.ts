// A bed, or any other field, read from a file and sampled in the coordinates of a case (docs/reference/formats.md).
import { formatPlace } from "../mesh/geometry.ts";
import type { Point } from "../mesh/mesh.ts";
import { continuousLongitudes, longitudeNear } from "../mesh/sphere.ts";
import { type Height, heightOfCrs, PLANE, type Projection } from "./crs.ts";
import { createScreen, type Meaning, NO_SCALE, type Scale, type Tally } from "./field-values.ts";
import { about } from "./file.ts";
import { averageGrid, cellValue, type Extent, type Interval, middleOf, sampleGrid } from "./grid.ts";
import { checkAxis, cropRaster, edgesOf, type Raster, rasterOfGrid } from "./raster.ts";
import { scatteredSurface } from "./scattered-surface.ts";
import { openSurfaceFile, type SurfaceFile } from "./surface-file.ts";
import { axisFactor, checkLatitudes, imageOf, type Route, routeTo } from "./surface-route.ts";
import type { Column } from "./table.ts";
import { latticeOf, type Points } from "./xyz.ts";

/** A grid is averaged over a box of this width and height round the point. NaN where the file has no value. */
type Sample = (x: number, y: number, width?: number, height?: number) => number;

export interface Surface {
  /** The form of the file: a list of points is "points" even if they lie on a lattice. */
  kind: "grid" | "points";
  /** The box round all that the file covers, in its own coordinates. */
  extent: Extent;
  /** Those coordinates, where the file or the caller names them. */
  crs?: string;
  /** Which way the file says that its values point. They are sampled with the sign that they have. */
  positive?: "up" | "down";
  sample: Sample;
  /** At a point, with diagonal ridges one cell wide unbroken. `up` is 1 if greater values are higher, or else -1. */
  crestAt(x: number, y: number, up: number): number;
  /** The distance between its values along x and along y, in the caller's coordinates. */
  spacing: Point;
  /** What was repaired or passed over, to tell the user. */
  notes: string[];
  warnings: string[];
  /** What was read, in which unit and in which coordinates, and who said so. */
  record: { read: string; unit?: string; crs: string };
  /** Of the part that was read, in SI. */
  tally: Tally;
}

export interface SurfaceOptions {
  /** Which values to take from a file that has several. */
  variable?: Column;
  /** A promise to sample only within this box, so that the rest need not be read. */
  window?: Extent;
  /** The part of the window in which a value that cannot be used is an error. Beyond it, that is a gap. */
  needed?: Extent;
  /** By default they are lengths. */
  meaning?: Meaning;
  /** The file's coordinates, in place of what it says itself. */
  crs?: string;
  /** The coordinates of the window and the samples. By default they are the file's own. */
  frame?: string;
  /** The most values to keep in memory. */
  mostValues?: number;
}

export async function readSurface(path: string, options: SurfaceOptions = {}): Promise<Surface> {
  const file = await openSurfaceFile(path, options.variable);
  try {
    return await surfaceOf(file, path, options);
  } finally {
    if ("raster" in file) await file.raster.close?.();
  }
}

/** What the case's `crs` says of heights, or else what the file does. */
async function heightOf(file: SurfaceFile, path: string, { crs, meaning }: SurfaceOptions): Promise<Height> {
  const given = crs ? await heightOfCrs(crs) : {};
  if (given.unit) return given;
  // What is not understood of the file does not matter where the case has spoken.
  const apart = await about(path, file.height?.(), ' Give "unit" and "positive".').catch((error) =>
    meaning?.unit ? {} : Promise.reject(error),
  );
  const within = async () => heightOfCrs((await file.crs()) ?? PLANE);
  return apart ?? within().catch((error) => (crs ? {} : Promise.reject(error)));
}

function doubtsOf(file: SurfaceFile, path: string, { system }: Route, meaning: Meaning, unit: Scale): string[] {
  const doubts: string[] = [];
  if (file.blanks && meaning.missing !== 0) {
    doubts.push(
      `${path} leaves ${file.blanks} of its tiles empty and has no no-data value, so they are read as 0, as GDAL does. ` +
        'If they are gaps, add "missing: 0".',
    );
  }
  const isInFeet = Math.min(system?.metres ?? 1, file.axisMetres ?? 1) < 1;
  if (isInFeet && meaning.dimension === "length" && !meaning.classes && !unit.isStated) {
    doubts.push(
      `${path} does not give its positions in metres, and does not state the unit of its values. ` +
        'They are taken as metres. State "unit: m", "unit: ft" or "unit: ftUS".',
    );
  }
  return doubts;
}

async function surfaceOf(file: SurfaceFile, path: string, options: SurfaceOptions): Promise<Surface> {
  const { meaning = { dimension: "length" } } = options;
  const crs = options.crs ?? (await about(path, file.crs()));
  const route = await routeTo(path, crs, options.frame);
  const isLength = meaning.dimension === "length" && !meaning.classes;
  const height = isLength ? await heightOf(file, path, options) : {};
  const unit: Scale = meaning.classes ? NO_SCALE : file.scale(meaning, height);
  const positive = meaning.classes ? undefined : (file.positive ?? height.positive);
  const sign = (meaning.positive ?? (meaning.isLevel && positive)) === "down" ? -1 : 1;
  const { screen, finish, tally } = createScreen(path, meaning, sign * unit.scale);

  const stretch = axisFactor(path, file.axisMetres, route, options.crs !== undefined);
  const reading: Reading = { path, route, options, scale: unit.scale, screen };
  const sampled = await ("points" in file
    ? ofPoints(file.points, stretch, reading)
    : ofRaster(stretched(file.raster, stretch), reading));

  const source = options.crs ? "the case" : "the file";
  return {
    ...sampled,
    kind: "points" in file ? "points" : "grid",
    crs,
    positive,
    notes: [...file.notes, ...sampled.notes, ...unit.notes, ...finish()],
    warnings: [...unit.warnings, ...doubtsOf(file, path, route, meaning, unit)],
    record: {
      read: file.variable,
      unit: unit.said,
      crs: crs ? `${route.system?.name}, by ${source}` : "the case's, assumed",
    },
    tally: { ...tally, low: unit.scale * tally.low, high: unit.scale * tally.high },
  };
}

type Sampled = Pick<Surface, "extent" | "sample" | "crestAt" | "spacing" | "notes">;

interface Reading {
  path: string;
  route: Route;
  options: SurfaceOptions;
  /** What brings the values to SI. */
  scale: number;
  screen: ReturnType<typeof createScreen>["screen"];
}

function stretched(raster: Raster, factor: number): Raster {
  if (factor === 1) return raster;
  const [x, y] = [raster.x, raster.y].map((axis) => axis.map((position) => factor * position));
  return { ...raster, x, y, extent: { x: edgesOf(x), y: edgesOf(y) } };
}

/** Whether a place in the file lies within `reach` of the box that is needed. */
function neededBy({ needed, window }: SurfaceOptions, route: Route, reach: Point): (x: number, y: number) => boolean {
  const box = imageOf(needed ?? window, route, false);
  if (!box) return () => true;
  const isIn = ([low, high]: Interval, at: number, by: number) => at > low - by && at < high + by;
  return (x, y) =>
    isIn(box.x, route.wraps ? longitudeNear(x, middleOf(box.x)) : x, reach[0]) && isIn(box.y, y, reach[1]);
}

const stepOf = (axis: Float64Array): number => (axis[axis.length - 1] - axis[0]) / (axis.length - 1);

async function ofRaster(raster: Raster, { path, options, scale, screen, route: given }: Reading): Promise<Sampled> {
  checkAxis(raster.x, "x", path);
  checkAxis(raster.y, "y", path);
  const { turned } = raster;
  const route: Route = turned
    ? { project: (x, y) => turned.toAxes(...(given.project?.(x, y) ?? [x, y])), wraps: false }
    : given;
  const { project, wraps } = route;
  if (wraps) checkLatitudes(raster.extent, path);
  const window = imageOf(options.window, route, true);
  const isNeeded = neededBy(options, route, [Math.abs(stepOf(raster.x)), Math.abs(stepOf(raster.y))]);
  const read: Raster["read"] = async ([west, east], rows) => {
    const values = await raster.read([west, east], rows);
    function placeOf(k: number): string | undefined {
      const at: Point = [raster.x[west + (k % (east - west))], raster.y[rows[0] + Math.floor(k / (east - west))]];
      return isNeeded(...at) ? formatPlace(...(turned?.fromAxes(...at) ?? at)) : undefined;
    }
    return screen(values, placeOf);
  };
  const { grid, block } = await cropRaster({ ...raster, read }, { window, wraps, mostValues: options.mostValues });

  const notes: string[] = [];
  if (block > 1) {
    const remedy = "Where the mesh needs more detail, list a smaller piece of it first.";
    notes.push(`${path}: the part that is needed is large, so it was averaged ${block} × ${block}. ${remedy}`);
  }
  const centre = middleOf(Number.isFinite(grid.extent.x[0]) ? grid.extent.x : (window ?? raster.extent).x);
  const isByCells = options.meaning?.classes !== undefined;
  const sample: Sample = (x, y, width = 0, height = 0) => {
    const own = wraps ? longitudeNear(x, centre) : x;
    if (isByCells) return cellValue(grid, own, y, width, height);
    return scale * (width || height ? averageGrid(grid, own, y, width, height) : sampleGrid(grid, own, y));
  };
  function crestAt(x: number, y: number, up: number): number {
    const at = project?.(x, y);
    const u = at ? at[0] : x;
    if (isByCells) return sample(u, at ? at[1] : y);
    return scale * sampleGrid(grid, wraps ? longitudeNear(u, centre) : u, at ? at[1] : y, up);
  }
  const spacing = spacingThrough([stepOf(grid.x), stepOf(grid.y)], project, options.window);
  return { extent: raster.extent, notes, spacing, crestAt, sample: through(sample, route) };
}

function ofPoints(given: Points, stretch: number, reading: Reading): Promise<Sampled> | Sampled {
  const { path, route, options, scale, screen } = reading;
  const [x, y] = [given.x, given.y].map((axis) => (stretch === 1 ? axis : axis.map((position) => stretch * position)));
  const points = { x: route.wraps ? continuousLongitudes(x) : x, y, z: given.z };
  const lattice = latticeOf(points);
  if (lattice) return ofRaster(rasterOfGrid(lattice), reading);
  const { extent, sample } = scatteredSurface(points, path);
  if (route.wraps) checkLatitudes(extent, path);
  const step = Math.sqrt(((extent.x[1] - extent.x[0]) * (extent.y[1] - extent.y[0])) / points.x.length);
  const isNeeded = neededBy(options, route, [step, step]);
  screen(points.z, (k) => (isNeeded(x[k], y[k]) ? formatPlace(given.x[k], given.y[k]) : undefined));
  const wrapped: Sample = (x, y) => scale * sample(route.wraps ? longitudeNear(x, middleOf(extent.x)) : x, y);
  const spacing = spacingThrough([step, step], route.project, options.window);
  const routed = through(wrapped, route);
  return { extent, notes: [], spacing, crestAt: (x, y) => routed(x, y), sample: routed };
}

/** The steps along the caller's axes that cross one cell of the file, in the middle of the window. */
function spacingThrough([du, dv]: Point, project?: Projection, window?: Extent): Point {
  if (!project || !window) return [du, dv];
  const [x, y, step] = [middleOf(window.x), middleOf(window.y), 1e-4 * (window.y[1] - window.y[0])];
  const [[u, v], ...ahead] = [project(x, y), project(x + step, y), project(x, y + step)];
  const [dx, dy] = ahead.map((end) => step / Math.hypot((end[0] - u) / du, (end[1] - v) / dv));
  return [dx, dy];
}

/** Samples in other coordinates. The box goes with the point, and keeps its spread along each of the file's axes. */
function through(sample: Sample, { project, wraps }: Route): Sample {
  if (!project) return sample;
  return (x, y, width = 0, height = 0) => {
    const [u, v] = project(x, y);
    const value = sample(u, v);
    if (Number.isNaN(value) || !(width || height)) return value;
    const [east, north] = [project(x + width, y), project(x, y + height)];
    const [eastU, northU] = [east[0], north[0]].map((end) => (wraps ? longitudeNear(end, u) : end) - u);
    const [across, up] = [Math.hypot(eastU, northU), Math.hypot(east[1] - v, north[1] - v)];
    return Number.isFinite(across + up) ? sample(u, v, across, up) : value;
  };
}
