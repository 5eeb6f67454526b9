// Grids in NetCDF: the CF and COARDS conventions (GEBCO, ETOPO, GMT, GDAL, GeoClaw), and GMT's old one-dimensional form.
import { statSync } from "node:fs";
import { InputError } from "../errors.ts";
import { DEGREES } from "./crs.ts";
import type { Interval } from "./grid.ts";
import { checkGrid } from "./limits.ts";
import {
  EASTING,
  isCalled,
  LATITUDE,
  LONGITUDE,
  NORTHING,
  named,
  projectionOf,
  signOf,
  valuesOf,
} from "./netcdf-conventions.ts";
import type { NetcdfFile, NetcdfVariable } from "./netcdf-file.ts";
import { edgesOf, type Raster } from "./raster.ts";
import type { Column } from "./table.ts";

export function netcdfRaster({ variables, close }: NetcdfFile, path: string, wanted?: Column): Raster {
  try {
    const isOldGmt = ["x_range", "y_range", "dimension", "z"].every((name) => named(variables, name));
    const { variable, ...raster } = isOldGmt ? oldGmtGrid(variables, path) : conventionalGrid(variables, path, wanted);
    const extent = { x: edgesOf(raster.x), y: edgesOf(raster.y) };
    return { ...raster, extent, positive: signOf(variable), unit: variable.text("units"), close };
  } catch (error) {
    close();
    throw error;
  }
}

type Layout = Pick<Raster, "x" | "y" | "read" | "chunk" | "crs"> & { variable: NetcdfVariable };

function conventionalGrid(variables: NetcdfVariable[], path: string, wanted?: Column): Layout {
  function axisOf(dimension: string): NetcdfVariable | undefined {
    const along = variables.filter(({ dimensions }) => dimensions.length === 1 && dimensions[0] === dimension);
    return named(along, dimension) ?? along.find((axis) => isCalled(axis, LONGITUDE, LATITUDE, EASTING, NORTHING));
  }
  const longDimensions = ({ shape }: NetcdfVariable) => [...shape.keys()].filter((k) => shape[k] > 1);
  const grids = variables.filter((variable) => {
    const long = longDimensions(variable);
    return long.length === 2 && long.every((k) => axisOf(variable.dimensions[k]));
  });
  const variable = wanted === undefined && grids.length === 1 ? grids[0] : named(grids, `${wanted}`);
  if (grids.length === 0) {
    const need = "just two dimensions longer than 1, each with a variable of positions";
    throw new InputError(`${path}: no variable has ${need}. Export one layer, on a grid of straight lines.`);
  }
  if (!variable) {
    const fault = wanted === undefined ? "it holds several grids" : `it has no grid "${wanted}"`;
    throw new InputError(`${path}: ${fault}. Set "variable" to one of: ${grids.map(({ name }) => name).join(", ")}.`);
  }

  const [slow, fast] = longDimensions(variable);
  const axis = (k: number) => axisOf(variable.dimensions[k]) as NetcdfVariable;
  const isTurned = isCalled(axis(slow), LONGITUDE, EASTING) || isCalled(axis(fast), LATITUDE, NORTHING);
  const [across, up] = isTurned ? [slow, fast] : [fast, slow];
  const positions = (k: number) =>
    valuesOf(axis(k)).map((value) => (axis(k).text("units") === "km" ? 1000 : 1) * value);

  function read(columns: Interval, rows: Interval): Float64Array {
    const ranges = grid.shape.map((_, k): Interval => (k === across ? columns : k === up ? rows : [0, 1]));
    const values = valuesOf(grid, ranges);
    if (!isTurned) return values;
    const [width, height] = [columns[1] - columns[0], rows[1] - rows[0]];
    return values.map((_, k) => values[(k % width) * height + Math.floor(k / width)]);
  }
  const grid = variable;
  checkGrid(grid.shape[across], grid.shape[up], statSync(path).size, path);
  const chunk = variable.chunk ?? variable.shape.map((length, k) => (k === fast ? length : 1));
  const crs = isCalled(axis(across), LONGITUDE)
    ? DEGREES
    : projectionOf(named(variables, variable.text("grid_mapping")));
  return { variable, x: positions(across), y: positions(up), read, chunk: [chunk[across], chunk[up]], crs };
}

/** One long variable, row by row from the north. With `node_offset` its ranges are the outer edges of cells. */
function oldGmtGrid(variables: NetcdfVariable[], path: string): Layout {
  const get = (name: string) => named(variables, name) as NetcdfVariable;
  const variable = get("z");
  const [width, height] = valuesOf(get("dimension"));
  if (width * height !== variable.shape[0]) throw new Error("its dimensions do not fit its values");
  checkGrid(width, height, statSync(path).size, path);
  const [inset = 0] = variable.numbers("node_offset");
  const positions = ([low, high]: Float64Array, length: number) =>
    Float64Array.from({ length }, (_, k) => low + ((high - low) * (k + inset / 2)) / (length - 1 + inset));
  function read([west, east]: Interval, [first, end]: Interval): Float64Array {
    const values = new Float64Array((east - west) * (end - first));
    for (let row = first; row < end; row++) {
      values.set(valuesOf(variable, [[row * width + west, row * width + east]]), (row - first) * (east - west));
    }
    return values;
  }
  const [x, y] = [positions(valuesOf(get("x_range")), width), positions(valuesOf(get("y_range")), height).reverse()];
  return { variable, x, y, read, crs: isCalled(get("x_range"), LONGITUDE) ? DEGREES : undefined };
}
