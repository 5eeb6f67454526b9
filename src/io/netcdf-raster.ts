// Grids in NetCDF: the CF and COARDS conventions (GEBCO, ETOPO, GMT, GDAL, GeoClaw), and GMT's old one-dimensional form.
import { statSync } from "node:fs";
import { InputError } from "../errors.ts";
import { DEGREES, describeCrs } from "./crs.ts";
import { NO_UNIT } from "./field-values.ts";
import { unpackedPath } from "./file.ts";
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
import { edgesOf, type Raster, type Statements } from "./raster.ts";
import type { Column } from "./table.ts";
import { unitSpelled } from "./units.ts";

export function netcdfRaster({ variables, close }: NetcdfFile, path: string, wanted?: Column): Raster & Statements {
  try {
    const isOldGmt = ["x_range", "y_range", "dimension", "z"].every((name) => named(variables, name));
    const { variable, ...raster } = isOldGmt ? oldGmtGrid(variables, path) : conventionalGrid(variables, path, wanted);
    const extent = { x: edgesOf(raster.x), y: edgesOf(raster.y) };
    const stated = {
      variable: `variable "${variable.name}"`,
      positive: signOf(variable),
      unit: variable.text("units"),
    };
    return { ...raster, extent, ...stated, close };
  } catch (error) {
    close();
    throw error;
  }
}

type Placing = Pick<Statements, "crs" | "axisMetres">;
type Layout = Pick<Raster, "x" | "y" | "read" | "chunk"> & Placing & { variable: NetcdfVariable };

/** From the unit of the x axis, which may be a multiple such as "0.3048 metre", and from the grid mapping. */
export function placingOf(x: NetcdfVariable, mapping: NetcdfVariable | undefined, path: string): Placing {
  const [text, multiple = 1, word] = /^(?:([\d.]+) +)?(.*)$/s.exec(x.text("units")) as string[];
  const unit = unitSpelled(word);
  const inDegrees = isCalled(x, LONGITUDE) || unit?.name === "deg";
  const axisMetres = !inDegrees && unit?.dimension === "length" ? Number(multiple) * unit.size : undefined;
  const stated = projectionOf(mapping, axisMetres);
  async function crs(): Promise<string | undefined> {
    if (!inDegrees && !axisMetres && !NO_UNIT.test(text)) {
      throw new InputError(
        `${path}: its positions are in "${text}", which is not understood. Set "crs" to their system.`,
      );
    }
    // A grid that has been brought to degrees may keep the mapping that it had before.
    return inDegrees && !(stated && (await describeCrs(stated)).unit === "degrees") ? DEGREES : stated;
  }
  return { crs, axisMetres };
}

/** The variable whose attributes give the coordinate system of a grid. */
export function mappingOf(variables: NetcdfVariable[], grid: NetcdfVariable): NetcdfVariable | undefined {
  // The attribute may go on to name the coordinates: "crs: x y".
  const mapping = named(variables, grid.text("grid_mapping").split(":")[0]);
  // ArcGIS puts the system on the variable itself, and xarray may drop the link to it.
  return mapping ?? (grid.text("esri_pe_string") ? grid : named(variables, "spatial_ref"));
}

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

  function read(columns: Interval, rows: Interval): Float64Array {
    const ranges = grid.shape.map((_, k): Interval => (k === across ? columns : k === up ? rows : [0, 1]));
    const values = valuesOf(grid, ranges);
    if (!isTurned) return values;
    const [width, height] = [columns[1] - columns[0], rows[1] - rows[0]];
    return values.map((_, k) => values[(k % width) * height + Math.floor(k / width)]);
  }
  const grid = variable;
  checkGrid(grid.shape[across], grid.shape[up], statSync(unpackedPath(path)).size, path);
  const chunk = variable.chunk ?? variable.shape.map((length, k) => (k === fast ? length : 1));
  const placing = placingOf(axis(across), mappingOf(variables, variable), path);
  return {
    variable,
    x: valuesOf(axis(across)),
    y: valuesOf(axis(up)),
    read,
    chunk: [chunk[across], chunk[up]],
    ...placing,
  };
}

/** One long variable, row by row from the north. With `node_offset` its ranges are the outer edges of cells. */
function oldGmtGrid(variables: NetcdfVariable[], path: string): Layout {
  const get = (name: string) => named(variables, name) as NetcdfVariable;
  const variable = get("z");
  const [width, height] = valuesOf(get("dimension"));
  if (width * height !== variable.shape[0]) throw new Error("its dimensions do not fit its values");
  checkGrid(width, height, statSync(unpackedPath(path)).size, path);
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
  return { variable, x, y, read, crs: async () => (isCalled(get("x_range"), LONGITUDE) ? DEGREES : undefined) };
}
