// What a NetCDF variable means by the CF conventions, whether it lies on a grid or on a mesh.
import { DEGREES, UNNAMED_PROJECTION } from "./crs.ts";
import type { Interval } from "./grid.ts";
import type { NetcdfVariable } from "./netcdf-file.ts";
import { FILL_DOUBLE } from "./netcdf-writer.ts";
import { type Raster, unpack } from "./raster.ts";

export const named = (variables: NetcdfVariable[], name: string) =>
  variables.find((variable) => variable.name === name);

export function valuesOf(variable: NetcdfVariable, ranges = variable.shape.map((length): Interval => [0, length])) {
  const [fill = FILL_DOUBLE] = variable.numbers("_FillValue");
  const [[scale], [offset]] = [variable.numbers("scale_factor"), variable.numbers("add_offset")];
  return unpack(variable.read(ranges), [fill, ...variable.numbers("missing_value")], scale, offset);
}

export function signOf(variable: NetcdfVariable): Raster["positive"] {
  const positive = variable.text("positive").toLowerCase();
  if (positive === "up" || positive === "down") return positive;
  return variable.text("standard_name").startsWith("sea_floor_depth") ? "down" : undefined;
}

export const LONGITUDE = /^(lon|long|longitude|degrees?_?e(ast)?)$/i;
export const LATITUDE = /^(lat|latitude|degrees?_?n(orth)?)$/i;
export const EASTING = /^(x|easting|projection_x_coordinate)$/i;
export const NORTHING = /^(y|northing|projection_y_coordinate)$/i;

export function isCalled(axis: NetcdfVariable, ...patterns: RegExp[]): boolean {
  const words = [axis.name, ...["units", "standard_name", "axis"].map((attribute) => axis.text(attribute))];
  return words.some((word) => patterns.some((pattern) => pattern.test(word)));
}

export function projectionOf(mapping?: NetcdfVariable): string | undefined {
  if (!mapping) return undefined;
  if (mapping.text("grid_mapping_name") === "latitude_longitude") return DEGREES;
  const given = ["crs_wkt", "spatial_ref", "proj4", "epsg_code"].map((name) => mapping.text(name)).find(Boolean);
  return given?.replace(/^\d+$/, "EPSG:$&") ?? UNNAMED_PROJECTION;
}
