// A grid in time in a NetCDF file, by the CF conventions: the wind, rain or pressure of a weather model.
import { statSync } from "node:fs";
import { InputError } from "../errors.ts";
import { longitudeNear } from "../mesh/sphere.ts";
import { unpackedPath } from "./file.ts";
import type { Interval } from "./grid.ts";
import { checkGrid } from "./limits.ts";
import { EASTING, isCalled, LATITUDE, LONGITUDE, NORTHING, named, valuesOf } from "./netcdf-conventions.ts";
import type { NetcdfVariable } from "./netcdf-file.ts";
import { mappingOf, placingOf } from "./netcdf-raster.ts";
import { checkCalendar, isTime } from "./netcdf-series.ts";
import { checkAxis, edgesOf, runsOf } from "./raster.ts";

export interface Wanted {
  /** The names that the case gives. */
  variable?: string;
  time?: string;
  /** What the variable is usually called, from the likeliest. Its standard name counts too. */
  names: RegExp[];
}

export type GridInTime = NonNullable<ReturnType<typeof gridInTime>>;

const listOf = (variables: NetcdfVariable[]): string => variables.map(({ name }) => name).join(", ");

/** The variable of positions along one of a variable's dimensions, and which dimension that is. */
function axisOf(variables: NetcdfVariable[], { dimensions, shape }: NetcdfVariable, ...patterns: RegExp[]) {
  for (const [index, dimension] of dimensions.entries()) {
    const along = variables.filter((each) => `${each.dimensions}` === dimension && isCalled(each, ...patterns));
    if (along.length > 0 && shape[index] > 1) return { index, axis: named(along, dimension) ?? along[0] };
  }
  return undefined;
}

function choose(grids: NetcdfVariable[], path: string, { variable, names }: Wanted): NetcdfVariable {
  const fitting = names
    .map((pattern) => grids.filter((each) => pattern.test(each.name) || pattern.test(each.text("standard_name"))))
    .find(({ length }) => length > 0);
  const found = variable === undefined ? (fitting ?? grids) : grids.filter(({ name }) => name === variable);
  if (found.length === 1) return found[0];
  const fault = variable === undefined ? "it is not clear which variable is meant" : `it has no grid "${variable}"`;
  throw new InputError(`${path}: ${fault}. Name one of: ${listOf(grids)}.`);
}

/** A forecast has the time at which it was made, the lead, and the time for which it holds. That last one is meant. */
function clockOf(variables: NetcdfVariable[], grid: NetcdfVariable, path: string, name?: string) {
  const isAlong = ({ dimensions }: NetcdfVariable) =>
    dimensions.length === 0 || (dimensions.length === 1 && grid.dimensions.includes(dimensions[0]));
  const along = variables.filter(isAlong);
  const tests: ((each: NetcdfVariable) => boolean)[] = [
    (each) => (name === undefined ? isTime({ ...each, shape: [1] }) : each.name === name),
    (each) => each.shape[0] > 1,
    (each) => !/^forecast_/.test(each.text("standard_name")),
    (each) => / since /.test(each.text("units")),
  ];
  let found = along.filter(tests[0]);
  for (const test of tests) if (found.some(test)) found = found.filter(test);
  if (found.length > 1 || (name !== undefined && found.length === 0)) {
    throw new InputError(`${path}: the time of "${grid.name}" is not clear. Set "time" to one of: ${listOf(along)}.`);
  }
  if (found[0]) checkCalendar(found[0], path);
  return found.at(0);
}

/** How far above the ground a variable says that it is [m]. */
function heightOf(variables: NetcdfVariable[], grid: NetcdfVariable): number | undefined {
  const names = [...grid.dimensions, ...grid.text("coordinates").split(/\s+/)];
  const heights = names
    .flatMap((name) => named(variables, name) ?? [])
    .filter((each) => /^height/i.test(each.name) && /^m(et(er|re)s?)?$/.test(each.text("units")));
  const [, said] = /(\d+)[ -]?m(et(er|re)s?)?\b/i.exec(grid.text("long_name")) ?? [];
  // A file that was merged lists the heights of all its variables.
  return said ? Number(said) : heights.length === 1 ? valuesOf(heights[0])[0] : undefined;
}

/** Undefined if the file has no grid, as that of a station. */
export function gridInTime(variables: NetcdfVariable[], path: string, wanted: Wanted) {
  const axesOf = (each: NetcdfVariable) => [
    axisOf(variables, each, LONGITUDE, EASTING),
    axisOf(variables, each, LATITUDE, NORTHING),
  ];
  const isPlace = (each: NetcdfVariable) => isCalled(each, LONGITUDE, LATITUDE);
  const grids = variables.filter((each) => !isPlace(each) && axesOf(each).every(Boolean));
  if (grids.length === 0) {
    const bent = variables.find((each) => isPlace(each) && each.shape.filter((length) => length > 1).length > 1);
    if (!bent) return undefined;
    throw new InputError(
      `${path}: its positions, "${bent.name}", are not one list for x and one for y. ` +
        "Bring it to a grid of longitudes and latitudes, as with cdo remapbil.",
    );
  }

  const variable = choose(grids, path, wanted);
  const [across, up] = axesOf(variable) as NonNullable<ReturnType<typeof axisOf>>[];
  const clock = clockOf(variables, variable, path, wanted.time);
  const { dimensions, shape } = variable;
  const along = dimensions.indexOf(clock?.dimensions[0] ?? "");
  const other = dimensions.find((_, k) => shape[k] > 1 && ![across.index, up.index, along].includes(k));
  if (other) {
    throw new InputError(
      `${path}: "${variable.name}" has several layers along "${other}". Cut one out: ncks -d ${other},0 IN OUT. ` +
        'If that is its time, give it a variable with units such as "hours since 2020-01-01".',
    );
  }
  checkGrid(shape[across.index], shape[up.index], statSync(unpackedPath(path)).size, path);
  const [x, y] = [valuesOf(across.axis), valuesOf(up.axis)];
  // A part of a global grid may run from 350° to 10°.
  if (isCalled(across.axis, LONGITUDE)) for (let k = 1; k < x.length; k++) x[k] = longitudeNear(x[k], x[k - 1]);
  checkAxis(x, across.axis.name, path);
  checkAxis(y, up.axis.name, path);

  /** Frame by frame and row by row, in whatever order the file has its dimensions. */
  function read(frames: Interval, columns: Int32Array, rows: Int32Array): Float64Array {
    const values = new Float64Array((frames[1] - frames[0]) * rows.length * columns.length);
    const [{ inFile: band }] = runsOf(rows, Infinity);
    for (const { from, to, inFile } of runsOf(columns, Infinity)) {
      const ranges = shape.map((_, k): Interval => {
        return k === across.index ? inFile : k === up.index ? band : k === along ? frames : [0, 1];
      });
      const piece = valuesOf(variable, ranges);
      const [perFrame, perRow, perColumn] = [along, up.index, across.index].map((k) =>
        ranges.slice(k + 1).reduce((product, [first, end]) => product * (end - first), 1),
      );
      for (let line = 0; line < values.length / columns.length; line++) {
        const start = Math.floor(line / rows.length) * perFrame + (rows[line % rows.length] - band[0]) * perRow;
        for (let i = from; i < to; i++) {
          values[line * columns.length + i] = piece[start + (columns[i] - inFile[0]) * perColumn];
        }
      }
    }
    return values;
  }

  const bounds = clock && named(variables, clock.text("bounds"));
  return {
    ...{ variable, clock, x, y, read },
    extent: { x: edgesOf(x), y: edgesOf(y) },
    /** Two for each time, in its unit: when the value's interval starts and ends. */
    bounds: bounds && bounds.shape.at(-1) === 2 ? valuesOf(bounds) : undefined,
    height: heightOf(variables, variable),
    ...placingOf(across.axis, mappingOf(variables, variable), path),
  };
}
