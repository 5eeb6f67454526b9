// A bed, or any other field, read from a file and sampled in the coordinates of a case (docs/formats.md).
import { InputError } from "../errors.ts";
import { boxOf } from "../mesh/geometry.ts";
import type { Point } from "../mesh/mesh.ts";
import { continuousLongitudes, longitudeNear } from "../mesh/sphere.ts";
import { DEGREES, normalCrs, PLANE, reprojection, UNNAMED_PROJECTION, unitOfCrs } from "./crs.ts";
import { averageGrid, type Extent, type Interval, middleOf, sampleGrid } from "./grid.ts";
import { checkAxis, cropRaster, metresIn, type Raster, rasterOfGrid } from "./raster.ts";
import { scatteredSurface } from "./scattered-surface.ts";
import { openSurfaceFile } from "./surface-file.ts";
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
}

export interface SurfaceOptions {
  /** Which values to take from a file that has several. */
  variable?: Column;
  /** A promise to sample only within this box, so that the rest need not be read. */
  window?: Extent;
  /** The file's coordinates, in place of what it says itself. */
  crs?: string;
  /** The coordinates of the window and the samples. By default they are the file's own. */
  frame?: string;
  /** The most values to keep in memory. */
  mostValues?: number;
}

/** From the caller's coordinates to the file's, if they differ, and whether the file's x is a longitude. */
interface Route {
  project?: (x: number, y: number) => Point;
  wraps: boolean;
}

export async function readSurface(path: string, options: SurfaceOptions = {}): Promise<Surface> {
  const file = await openSurfaceFile(path, options.variable);
  if ("points" in file) {
    const crs = options.crs ?? file.crs;
    const read = await ofPoints(file.points, await routeTo(path, crs, options.frame), path, options);
    return { ...read, kind: "points", crs, notes: [...file.notes, ...read.notes] };
  }
  const { raster } = file;
  try {
    const crs = options.crs ?? raster.crs;
    const read = await ofRaster(raster, await routeTo(path, crs, options.frame), path, options);
    return { ...read, kind: "grid", crs, positive: raster.positive };
  } finally {
    await raster.close?.();
  }
}

async function routeTo(path: string, crs?: string, frame?: string): Promise<Route> {
  const [from, to] = [frame, crs ?? frame].map((name) => name && normalCrs(name));
  if (!from || !to || from === to) return { wraps: from === DEGREES };
  if (from === PLANE) {
    // A plane with no name is taken to be the file's own projection, whatever that is.
    const unit = to === UNNAMED_PROJECTION ? "metres" : await unitOfCrs(to).catch(() => "metres");
    if (unit === "metres") return { wraps: false };
    throw new InputError(
      `${path} is ${unit === "degrees" ? "in degrees" : "not in metres"}, and the case is in metres. ` +
        'Add "coordinates: sphere", or name the projection of the case, as in "coordinates: {type: plane, crs: EPSG:32654}".',
    );
  }
  try {
    return { project: await reprojection(from, to), wraps: (await unitOfCrs(to)) === "degrees" };
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${path}: ${error.message}`) : error;
  }
}

type Sampled = Pick<Surface, "extent" | "sample" | "crestAt" | "spacing" | "notes">;

function checkLatitudes({ y }: Extent, path: string): void {
  if (y[0] > -100 && y[1] < 100) return;
  const remedy = 'Give its projection, as in "crs: EPSG:32654", or put longitude first.';
  throw new InputError(`${path}: y runs from ${y[0]} to ${y[1]}, which are not latitudes. ${remedy}`);
}

async function ofRaster(raster: Raster, route: Route, path: string, options: SurfaceOptions): Promise<Sampled> {
  checkAxis(raster.x, "x", path);
  checkAxis(raster.y, "y", path);
  const { toAxes } = raster;
  const project: Route["project"] = toAxes ? (x, y) => toAxes(...(route.project?.(x, y) ?? [x, y])) : route.project;
  const wraps = route.wraps && !toAxes;
  if (wraps) checkLatitudes(raster.extent, path);
  const window = options.window && project ? imageOf(options.window, project, wraps) : options.window;
  const { grid, block } = await cropRaster(raster, { window, wraps, mostValues: options.mostValues });

  const notes: string[] = [];
  if (block > 1) {
    const remedy = "Where the mesh needs more detail, list a smaller piece of it first.";
    notes.push(`${path}: the part that is needed is large, so it was averaged ${block} × ${block}. ${remedy}`);
  }
  const metres = metresIn(raster.unit);
  if (metres !== 1) notes.push(`${path}: converted the values from ${raster.unit} to metres.`);

  const centre = middleOf(Number.isFinite(grid.extent.x[0]) ? grid.extent.x : (window ?? raster.extent).x);
  const sample: Sample = (x, y, width = 0, height = 0) => {
    const own = wraps ? longitudeNear(x, centre) : x;
    return metres * (width || height ? averageGrid(grid, own, y, width, height) : sampleGrid(grid, own, y));
  };
  function crestAt(x: number, y: number, up: number): number {
    const at = project?.(x, y);
    const u = at ? at[0] : x;
    return metres * sampleGrid(grid, wraps ? longitudeNear(u, centre) : u, at ? at[1] : y, up);
  }
  const [dx, dy] = [grid.x, grid.y].map((axis) => (axis[axis.length - 1] - axis[0]) / (axis.length - 1));
  const spacing = spacingThrough([dx, dy], project, options.window);
  return { extent: raster.extent, notes, spacing, crestAt, sample: through(sample, { project, wraps }) };
}

function ofPoints(given: Points, route: Route, path: string, options: SurfaceOptions): Promise<Sampled> | Sampled {
  const points = route.wraps ? { ...given, x: continuousLongitudes(given.x) } : given;
  const lattice = latticeOf(points);
  if (lattice) return ofRaster(rasterOfGrid(lattice), route, path, options);
  const { extent, sample } = scatteredSurface(points, path);
  if (route.wraps) checkLatitudes(extent, path);
  const wrapped: Sample = (x, y) => sample(route.wraps ? longitudeNear(x, middleOf(extent.x)) : x, y);
  const step = Math.sqrt(((extent.x[1] - extent.x[0]) * (extent.y[1] - extent.y[0])) / points.x.length);
  const spacing = spacingThrough([step, step], route.project, options.window);
  const routed = through(wrapped, route);
  return { extent, notes: [], spacing, crestAt: (x, y) => routed(x, y), sample: routed };
}

/** The steps along the caller's axes that cross one cell of the file, in the middle of the window. */
function spacingThrough([du, dv]: Point, project: Route["project"], window?: Extent): Point {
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

const WINDOW_STATIONS = 33;

/** A box round the image of a window, or none if the projection does not reach all of it. */
function imageOf({ x, y }: Extent, project: (x: number, y: number) => Point, wraps: boolean): Extent | undefined {
  const station = ([low, high]: Interval, k: number) => low + ((high - low) * k) / (WINDOW_STATIONS - 1);
  const images = Array.from({ length: WINDOW_STATIONS ** 2 }, (_, k) =>
    project(station(x, k % WINDOW_STATIONS), station(y, Math.floor(k / WINDOW_STATIONS))),
  );
  const [centre] = images[images.length >> 1];
  const { left, bottom, width, height } = boxOf(
    images.map(([u]) => (wraps ? longitudeNear(u, centre) : u)),
    images.map(([, v]) => v),
  );
  if (!Number.isFinite(width + height)) return undefined;
  const padded = (low: number, span: number): Interval => [
    low - span / WINDOW_STATIONS,
    low + span + span / WINDOW_STATIONS,
  ];
  return { x: padded(left, width), y: padded(bottom, height) };
}
