// Tells the format of a field's file from its first bytes, and opens it.
import { InputError } from "../errors.ts";
import { DEGREES, type Height } from "./crs.ts";
import { isEsriAscii, openEsriAscii } from "./esri-ascii.ts";
import { type Meaning, NO_SCALE, type Scale, scaleOfRaster } from "./field-values.ts";
import { firstBytes, libraryFault, refuseArchive, wholeFile } from "./file.ts";
import { isNetcdf, openNetcdf } from "./netcdf-file.ts";
import { netcdfRaster } from "./netcdf-raster.ts";
import { type Raster, type Statements, unpack } from "./raster.ts";
import { readAuxiliary, readPrj } from "./sidecars.ts";
import { type Column, readTable } from "./table.ts";
import { statedUnit, unitOf } from "./table-units.ts";
import { decodeText } from "./text.ts";
import { type Points, pointColumns, pointsOfTable, withoutRepeats } from "./xyz.ts";

export type SurfaceFile = ({ raster: Raster } | { points: Points }) &
  Statements & { notes: string[]; scale(meaning: Meaning, height: Height): Scale };

const OTHER_FORMATS: [name: string, signature: RegExp][] = [
  ["a Surfer grid", /^DS(AA|BB|RB)/],
  ["a LAS point cloud", /^LASF/],
  ["a Gmsh mesh", /^\$MeshFormat/],
];

const ofRaster = (raster: Raster & Statements, path: string): SurfaceFile => ({
  ...raster,
  raster,
  notes: [],
  scale: (meaning, height) => scaleOfRaster(path, raster.unit ?? "", height, meaning),
});

/** Turns what a library throws at a damaged file into a message, now and whenever the raster is read. */
async function binary(path: string, format: string, openIt: () => Promise<Raster & Statements>): Promise<SurfaceFile> {
  function refuse(error: unknown): never {
    throw libraryFault(error, path, format);
  }
  const raster = await openIt().catch(refuse);
  const read: Raster["read"] = async (columns, rows) => {
    try {
      return await raster.read(columns, rows);
    } catch (error) {
      return refuse(error);
    }
  };
  return ofRaster({ ...raster, read }, path);
}

export async function openSurfaceFile(path: string, variable?: Column): Promise<SurfaceFile> {
  const head = firstBytes(path);
  const start = head.toString("latin1", 0, 16);
  if (/^(II[*+]\0|MM\0[*+])/.test(start)) {
    return binary(path, "GeoTIFF", async () => (await import("./geotiff-reader.ts")).openGeotiff(path, variable));
  }
  if (isNetcdf(head)) return binary(path, "NetCDF", async () => netcdfRaster(await openNetcdf(path), path, variable));
  refuseArchive(head, path);
  const [format] = OTHER_FORMATS.find(([, signature]) => signature.test(start)) ?? [];
  if (format) {
    throw new InputError(
      `${path}: this is ${format}, and fields are read from GeoTIFF, NetCDF, ASCII grids and XYZ tables. ` +
        "Convert it; for a raster, gdal_translate IN OUT.tif does so.",
    );
  }

  if (!isEsriAscii(decodeText(head, path))) return openPoints(path, variable);
  if (variable !== undefined) throw new InputError(`${path}: an ASCII grid has just one variable. Remove "variable".`);
  const grid = openEsriAscii(decodeText(wholeFile(path), path), path);
  const [prj, { crs, unit, marker, scale, offset }] = [readPrj(path), readAuxiliary(path, 1)];
  const read: Raster["read"] = async (columns, rows) =>
    unpack(await grid.read(columns, rows), marker === undefined ? [] : [marker], scale, offset);
  const isPacked = (marker ?? scale ?? offset) !== undefined;
  const stated = { variable: "its grid", crs: async () => crs ?? prj.crs(), unit: unit ?? prj.unit };
  return ofRaster({ ...grid, ...(isPacked && { read }), ...stated }, path);
}

function openPoints(path: string, variable?: Column): SurfaceFile {
  const table = readTable(wholeFile(path), path);
  const columns = pointColumns(table, variable);
  const points = withoutRepeats(pointsOfTable(table, path, variable), table.lineOf, path);
  const repeats = table.rows - points.z.length;
  const [x, y, z] = [columns.x, columns.y, columns.z].map((column) => table.indexOf(column));
  const prj = readPrj(path);

  const [across, up] = [x, y].map((index) =>
    statedUnit(table.columns[index] ?? "", table.units[index] ?? "", "length"),
  );
  if (across.unknown ?? up.unknown ?? (across.unit && up.unit && across.unit.size !== up.unit.size)) {
    const names = [x, y].map((index) => `"${`${table.columns[index] ?? ""} ${table.units[index] ?? ""}`.trim()}"`);
    throw new InputError(
      `${path}: the unit of the positions ${names.join(" and ")} is not understood. Head both with one.`,
    );
  }
  const axis = across.unit ?? up.unit;
  const isLongitude = /^lon/i.test(table.columns[x] ?? "") && points.y.every((latitude) => Math.abs(latitude) <= 90);
  const inDegrees = axis ? axis.name === "deg" : isLongitude;

  function scale(meaning: Meaning, height: Height): Scale {
    if (meaning.dimension === "plain number") return NO_SCALE;
    const own = unitOf(table, columns.z, meaning.dimension, meaning.unit, "unit");
    return own.isStated || !(height.unit ?? prj.unit) ? own : scaleOfRaster(path, prj.unit ?? "", height, meaning);
  }
  return {
    points,
    variable: `columns ${[x, y, z].map((index) => (table.columns[index] ? `"${table.columns[index]}"` : index + 1)).join(", ")}`,
    crs: async () => (await prj.crs()) ?? (inDegrees ? DEGREES : undefined),
    axisMetres: axis?.dimension === "length" ? axis.size : undefined,
    scale,
    notes: repeats ? [...table.notes, `${path}: dropped ${repeats} repeated points.`] : table.notes,
  };
}
