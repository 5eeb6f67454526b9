// Tells the format of a field's file from its first bytes, and opens it.
import { existsSync } from "node:fs";
import { InputError } from "../errors.ts";
import { isEsriAscii, openEsriAscii } from "./esri-ascii.ts";
import { besides, firstBytes, libraryFault, refuseArchive, wholeFile } from "./file.ts";
import { isNetcdf, openNetcdf } from "./netcdf-file.ts";
import { netcdfRaster } from "./netcdf-raster.ts";
import type { Raster } from "./raster.ts";
import { type Column, readTable } from "./table.ts";
import { decodeText } from "./text.ts";
import { type Points, pointsOfTable, withoutRepeats } from "./xyz.ts";

export type SurfaceFile = { raster: Raster } | { points: Points; crs?: string; notes: string[] };

const OTHER_FORMATS: [name: string, signature: RegExp][] = [
  ["a Surfer grid", /^DS(AA|BB|RB)/],
  ["a LAS point cloud", /^LASF/],
  ["a Gmsh mesh", /^\$MeshFormat/],
];

/** Turns what a library throws at a damaged file into a message, now and whenever the raster is read. */
async function binary(path: string, format: string, openIt: () => Promise<Raster>): Promise<SurfaceFile> {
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
  return { raster: { ...raster, read } };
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

  const bytes = wholeFile(path);
  const sidecar = besides(path, ".prj");
  const crs = existsSync(sidecar) ? decodeText(wholeFile(sidecar), sidecar) : undefined;
  if (isEsriAscii(decodeText(head, path))) {
    if (variable === undefined) return { raster: { ...openEsriAscii(decodeText(bytes, path), path), crs } };
    throw new InputError(`${path}: an ASCII grid has just one variable. Remove "variable".`);
  }
  const table = readTable(bytes, path);
  const points = withoutRepeats(pointsOfTable(table, path, variable), table.lines, path);
  const repeats = table.rows - points.z.length;
  return {
    points,
    crs,
    notes: repeats ? [...table.notes, `${path}: dropped ${repeats} repeated points.`] : table.notes,
  };
}
