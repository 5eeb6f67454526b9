// Tells the format of a field's file from its first bytes, and opens it.
import { existsSync } from "node:fs";
import { open, readFile } from "node:fs/promises";
import { extname } from "node:path";
import { InputError } from "../errors.ts";
import { isEsriAscii, openEsriAscii } from "./esri-ascii.ts";
import { openClassic, openHdf5 } from "./netcdf-file.ts";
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

async function firstBytes(path: string): Promise<Buffer> {
  try {
    const file = await open(path);
    const { buffer, bytesRead } = await file.read(Buffer.alloc(1000), 0, 1000, 0).finally(() => file.close());
    return buffer.subarray(0, bytesRead);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    throw new InputError(
      `${path}: ${code === "ENOENT" ? "there is no such file" : `cannot be read (${code})`}. Check the path.`,
    );
  }
}

/** Turns what a library throws at a damaged file into a message, now and whenever the raster is read. */
async function binary(path: string, format: string, openIt: () => Promise<Raster>): Promise<SurfaceFile> {
  function refuse(error: unknown): never {
    if (error instanceof InputError) throw error;
    const reason = `${Object(error).message ?? error}`.split("\n")[0].slice(0, 100);
    throw new InputError(`${path}: cannot be read as ${format} (${reason}). Download or export it again.`);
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
  const head = await firstBytes(path);
  const start = head.toString("latin1", 0, 16);
  if (/^(II[*+]\0|MM\0[*+])/.test(start)) {
    return binary(path, "GeoTIFF", async () => (await import("./geotiff-reader.ts")).openGeotiff(path, variable));
  }
  if (start.startsWith("CDF\x05")) throw new InputError(`${path}: this is CDF-5. Convert it: nccopy -k nc4 IN OUT.`);
  if (/^(CDF[^ -~]|\x89HDF)/.test(start)) {
    const openNetcdf = start.startsWith("CDF") ? openClassic : openHdf5;
    return binary(path, "NetCDF", async () => netcdfRaster(await openNetcdf(path), path, variable));
  }
  if (start.startsWith("\x1f\x8b") || extname(path).toLowerCase() === ".zip") {
    throw new InputError(`${path}: the file is compressed. Unpack it first.`);
  }
  const [format] = OTHER_FORMATS.find(([, signature]) => signature.test(start)) ?? [];
  if (format) {
    throw new InputError(
      `${path}: this is ${format}, and fields are read from GeoTIFF, NetCDF, ASCII grids and XYZ tables. ` +
        "Convert it; for a raster, gdal_translate IN OUT.tif does so.",
    );
  }

  const bytes = await readFile(path).catch(() => {
    throw new InputError(`${path}: too large to read as text. Convert it: gdal_translate IN OUT.tif.`);
  });
  const sidecar = `${path.slice(0, path.length - extname(path).length)}.prj`;
  const crs = existsSync(sidecar) ? decodeText(await readFile(sidecar), sidecar) : undefined;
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
