// What a NetCDF variable means by the CF conventions, whether it lies on a grid or on a mesh.
import { DEGREES, normalCrs, UNNAMED_PROJECTION } from "./crs.ts";
import { plainSystem } from "./crs-plain.ts";
import type { Interval } from "./grid.ts";
import type { NetcdfVariable } from "./netcdf-file.ts";
import { FILL_DOUBLE } from "./netcdf-writer.ts";
import { figureOfCf, projString, termsOfCf } from "./projections.ts";
import { type Statements, unpack } from "./raster.ts";

export const named = (variables: NetcdfVariable[], name: string) =>
  variables.find((variable) => variable.name === name);

/** What NetCDF leaves where nothing was written, by the type of array (netcdf.h). Bytes use all their values. */
const DEFAULT_FILLS: Record<string, number> = {
  ...{ Int16Array: -32767, Uint16Array: 65535, Int32Array: -2147483647, Uint32Array: 4294967295 },
  ...{ BigInt64Array: -(2 ** 63), BigUint64Array: 2 ** 64, Float32Array: FILL_DOUBLE, Float64Array: FILL_DOUBLE },
};
const UNSIGNED = { Int8Array: Uint8Array, Int16Array: Uint16Array, Int32Array: Uint32Array };

/** NaN for a fill, a missing value, or one outside the valid range. */
export function valuesOf(variable: NetcdfVariable, ranges = variable.shape.map((length): Interval => [0, length])) {
  let stored = variable.read(ranges);
  const isUnsigned = variable.text("_Unsigned").toLowerCase() === "true";
  const Unsigned = isUnsigned && UNSIGNED[stored.constructor.name as keyof typeof UNSIGNED];
  if (Unsigned) stored = new Unsigned(stored as Int32Array);
  const isWhole = !stored.constructor.name.startsWith("Float");
  const wrap = isUnsigned && isWhole ? 256 ** (stored as Int32Array).BYTES_PER_ELEMENT : 0;
  const asStored = (name: string) => variable.numbers(name).map((value) => (value < 0 ? value + wrap : value));

  const [fill = wrap ? Number.NaN : DEFAULT_FILLS[stored.constructor.name]] = asStored("_FillValue");
  const [[scale], [offset]] = [variable.numbers("scale_factor"), variable.numbers("add_offset")];
  const values = unpack(stored, [fill ?? Number.NaN, ...asStored("missing_value")], scale, offset);

  // Longitudes often run beyond the range that they claim.
  const limits = ["valid_range", "valid_min", "valid_max"].filter((name) => variable.numbers(name).length > 0);
  if (limits.length === 0 || isCalled(variable, LONGITUDE, LATITUDE, EASTING, NORTHING)) return values;
  // The range is of the stored numbers, unless those are whole and it is not (NetCDF User's Guide, appendix A).
  const isUnpacked = isWhole && limits.some((name) => variable.isReal?.(name));
  const limit = (name: string) =>
    isUnpacked
      ? variable.numbers(name)
      : asStored(name).map((value) => (stored instanceof Float32Array ? Math.fround(value) : value));
  const [low = limit("valid_min")[0], high = limit("valid_max")[0]] = limit("valid_range");
  const [tested, slack] = isUnpacked ? [values, Math.abs(scale ?? 0) / 2] : [stored, 0];
  for (let k = 0; k < values.length; k++)
    if (tested[k] < low - slack || tested[k] > high + slack) values[k] = Number.NaN;
  return values;
}

export function signOf(variable: NetcdfVariable): Statements["positive"] {
  const positive = variable.text("positive").toLowerCase();
  if (positive === "up" || positive === "down") return positive;
  return /^(sea_floor_depth|depth$|depth_below)/.test(variable.text("standard_name")) ? "down" : undefined;
}

export const LONGITUDE = /^(lon|long|longitude|degrees?_?e(ast)?)$/i;
export const LATITUDE = /^(lat|latitude|degrees?_?n(orth)?)$/i;
export const EASTING = /^(x|easting|projection_x_coordinate)$/i;
export const NORTHING = /^(y|northing|projection_y_coordinate)$/i;

export function isCalled(axis: NetcdfVariable, ...patterns: RegExp[]): boolean {
  const words = [axis.name, ...["units", "standard_name", "axis"].map((attribute) => axis.text(attribute))];
  return words.some((word) => patterns.some((pattern) => pattern.test(word)));
}

const DEFINITIONS = [
  "crs_wkt",
  "spatial_ref",
  "esri_pe_string",
  "wkt",
  "proj4",
  "proj4text",
  "proj4_params",
  "epsg_code",
  "EPSG_code",
  "epsg",
];

/** `metres` is the unit of the axes. */
export function projectionOf(mapping?: NetcdfVariable, metres = 1): string | undefined {
  if (!mapping) return undefined;
  const given = DEFINITIONS.map((name) => mapping.text(name)).find((text) => /[1-9]/.test(text));
  if (given) return plainSystem(given)?.inDegrees ? DEGREES : given.replace(/^\d+$/, normalCrs);
  const name = mapping.text("grid_mapping_name");
  if (name === "latitude_longitude") {
    const figure = figureOfCf(mapping.numbers);
    const isOld =
      figure && (figure.pm || figure.towgs84 || (figure.a && figure.a !== figure.b && figure.a !== 6378137));
    return isOld ? projString({ proj: "longlat", ...figure }) : DEGREES;
  }
  const terms = termsOfCf(name, mapping.numbers, metres);
  if (terms) return projString(terms);
  return /rotated|geostationary/.test(name) ? `the grid mapping ${name}` : UNNAMED_PROJECTION;
}
