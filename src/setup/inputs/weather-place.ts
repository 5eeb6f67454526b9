// Where a mesh lies on a grid of the weather.
import type { Setup } from "../../case/case.ts";
import type { WeatherFile } from "../../case/schema/forces.ts";
import { InputError } from "../../errors.ts";
import { type Chart, onHost, samplerOfChart } from "../../forcing/frames.ts";
import { DEGREES, PLANE, type Projection, reprojection } from "../../io/crs.ts";
import { about } from "../../io/file.ts";
import { cellAlong, type Extent, middleOf } from "../../io/grid.ts";
import type { GridInTime } from "../../io/netcdf-frames.ts";
import { linesWithin } from "../../io/raster.ts";
import { axisFactor, checkLatitudes, imageOf, type Route, routeTo } from "../../io/surface-route.ts";
import { formatPlace } from "../../mesh/geometry.ts";
import type { Mesh } from "../../mesh/mesh.ts";
import { metricOf } from "../../mesh/metric.ts";
import { longitudeNear } from "../../mesh/sphere.ts";
import { length, scale, type Vector } from "../../operators/vector.ts";
import { chartOf } from "./chart.ts";
import { crsOf, describeExtent, sphereOf } from "./frame.ts";

export interface Domain {
  mesh: Mesh;
  extent: Extent;
}

/** A grid covers half a cell beyond its outer points, give or take rounding. */
const REACH = 0.502;

function positionOn(axis: Float64Array, at: number): number {
  const cell = cellAlong(axis, at);
  return cell + (at - axis[cell]) / (axis[cell + 1] - axis[cell]);
}

/** By point of the grid: 1 if a value anywhere in the mesh depends on it. `positions` are those of the vertices. */
function neededPoints({ triangles }: Mesh, positions: Vector[], columns: number, rows: number): Uint8Array {
  const needed = new Uint8Array(columns * rows);
  for (let t = 0; t < triangles.length; t += 3) {
    const [a, b, c] = [positions[triangles[t]], positions[triangles[t + 1]], positions[triangles[t + 2]]];
    const span = (axis: keyof Vector, count: number): number[] => [
      Math.max(0, Math.floor(Math.min(a[axis], b[axis], c[axis]) + 1e-6)),
      Math.min(count - 1, Math.ceil(Math.max(a[axis], b[axis], c[axis]) - 1e-6)),
    ];
    const [[west, east], [south, north]] = [span("x", columns), span("y", rows)];
    for (let row = south; row <= north; row++) needed.fill(1, row * columns + west, row * columns + east + 1);
  }
  return needed;
}

export async function placeOnGrid(setup: Setup, spec: WeatherFile, grid: GridInTime, { mesh, extent }: Domain) {
  const { file } = spec;
  const crs = spec.crs ?? (await about(file, grid.crs()));
  const route = await routeTo(file, crs, crsOf(setup.spec));
  const stretch = axisFactor(file, grid.axisMetres, route, spec.crs !== undefined);
  const stretched = <T extends ArrayLike<number>>(values: T) => Float64Array.from(values, (each) => each * stretch);
  const [[west, east], [south, north]] = [stretched(grid.extent.x), stretched(grid.extent.y)];
  const covered: Extent = { x: [west, east], y: [south, north] };
  if (route.wraps) checkLatitudes(covered, file);
  const outside = (where: string) =>
    new InputError(
      `${file} does not cover ${where}. It has ${describeExtent(covered)}, and the mesh has ${describeExtent(extent)}. ` +
        'Take a larger part of the grid, or check its "crs".',
    );

  const window = imageOf(extent, route, true);
  if (!window) throw outside("the mesh");
  const axes = { x: stretched(grid.x), y: stretched(grid.y), extent: covered };
  const { columns, rows } = linesWithin(axes, { window, wraps: route.wraps });
  const centre = middleOf([columns.positions[0], columns.positions[columns.positions.length - 1]]);
  const turns = longitudeNear(middleOf(window.x), centre) - middleOf(window.x);
  const chart = chartOf(extent, (at) => {
    const [x, y] = route.project?.(at.x, at.y) ?? [at.x, at.y];
    const inRange = route.wraps ? (route.project ? longitudeNear(x, middleOf(window.x)) : x) + turns : x;
    return { x: positionOn(columns.positions, inRange), y: positionOn(rows.positions, y) };
  });

  const counts = { columns: columns.indices.length, rows: rows.indices.length };
  const positionOf = samplerOfChart(chart, onHost);
  const positions = Array.from(mesh.x, (x, i) => positionOf({ x, y: mesh.y[i] }));
  const isOff = (position: number, count: number) => !(position >= -REACH && position <= count - 1 + REACH);
  const stray = positions.findIndex(({ x, y }) => isOff(x, counts.columns) || isOff(y, counts.rows));
  if (stray >= 0) throw outside(formatPlace(mesh.x[stray], mesh.y[stray]));
  const needed = neededPoints(mesh, positions, counts.columns, counts.rows);
  return { crs, route, columns, rows, needed, grid: { ...counts, chart } };
}

/** In the case's axes, the unit vector along which the second coordinate of a map grows. Maps for the weather keep angles. */
function northOf(setup: Setup, extent: Extent, project: Projection): Chart {
  const { east, north } = metricOf(sphereOf(setup.spec));
  const step = 1e-4 * (extent.x[1] - extent.x[0]);
  return chartOf(extent, ({ x, y }) => {
    const rise = (dx: number, dy: number): number => project(x + dx, y + dy)[1] - project(x - dx, y - dy)[1];
    const slope = { x: rise(step, 0) / east(y), y: rise(0, step) / north };
    return scale(1 / length(slope), slope);
  });
}

/** The direction of a wind's v over the mesh, unless that is the case's own y. */
export async function directionOfV(
  setup: Setup,
  spec: WeatherFile,
  { variable }: GridInTime,
  { crs, route }: { crs?: string; route: Route },
  { extent }: Domain,
): Promise<Chart | undefined> {
  const [standard, [relative]] = [variable.text("standard_name"), variable.numbers("GRIB_uvRelativeToGrid")];
  const byName = /^(x_|y_|grid_)/.test(standard) ? "grid" : /^(east|north)ward/.test(standard) ? "earth" : undefined;
  // A converter from GRIB calls the wind eastward whatever the flag of its grid says.
  const axes = spec.axes ?? (relative === 1 ? "grid" : relative === 0 ? "earth" : byName);
  if (route.wraps || axes === "grid") return route.project && northOf(setup, extent, route.project);
  if (axes === undefined) {
    if (!route.project) return undefined;
    throw new InputError(
      `${spec.file} is projected, and does not say whether "${variable.name}" follows its grid or points east and north. ` +
        'Add "axes: grid" or "axes: earth".',
    );
  }
  const own = crsOf(setup.spec) === PLANE ? crs : crsOf(setup.spec);
  if (!own || own === PLANE || own === DEGREES) return undefined;
  return northOf(setup, extent, await about(spec.file, reprojection(own, DEGREES)));
}
