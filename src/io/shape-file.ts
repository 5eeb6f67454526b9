// Tells the format of a file of shapes by its first bytes (docs/reference/formats.md).
import { basename } from "node:path";
import { InputError } from "../errors.ts";
import { besides, isFile, libraryFault, wholeFile } from "./file.ts";
import { readGeoJson, type ShapeFile } from "./geojson.ts";
import { chooseLayer } from "./layer.ts";
import { readShapefile } from "./shapefile.ts";

async function readZipped(bytes: Buffer, path: string, layer?: string): Promise<ShapeFile> {
  const { unzipSync } = await import("fflate");
  const files = unzipSync(bytes, { filter: ({ name }) => /^(?!__MACOSX).*\.(shp|dbf|prj|cpg)$/i.test(name) });
  const stems = Object.keys(files).flatMap((name) => (/\.shp$/i.test(name) ? [name.slice(0, -4)] : []));
  if (stems.length === 0) throw new InputError(`${path}: the archive holds no shapefile. Unpack it first.`);
  const short = stems.map((stem) => basename(stem));
  const stem = stems[chooseLayer(new Set(short).size === stems.length ? short : stems, layer, path)];
  function sidecar(extension: string): Buffer | undefined {
    const found = files[stem + extension] ?? files[stem + extension.toUpperCase()];
    return found && Buffer.from(found);
  }
  return readShapefile(sidecar(".shp") as Buffer, sidecar, path);
}

export async function readShapeFile(path: string, layer?: string): Promise<ShapeFile> {
  const bytes = wholeFile(path);
  const startsWith = (text: string): boolean => bytes.toString("latin1", 0, text.length) === text;
  async function as(format: string, read: () => ShapeFile | Promise<ShapeFile>): Promise<ShapeFile> {
    try {
      return await read();
    } catch (error) {
      throw libraryFault(error, path, format);
    }
  }
  if (startsWith("PK")) return as("a zipped shapefile", () => readZipped(bytes, path, layer));
  if (startsWith("SQLite format 3")) {
    const { readGeoPackage } = await import("./geopackage.ts");
    return as("a GeoPackage", () => readGeoPackage(bytes, path, layer));
  }
  if (layer !== undefined) throw new InputError(`${path} has just one layer. Remove "layer".`);
  if (startsWith("\0\0\x27\x0a") && !/\.shx$/i.test(path)) {
    function sidecar(extension: string): Buffer | undefined {
      const found = [extension, extension.toUpperCase()].map((each) => besides(path, each)).find(isFile);
      return found === undefined ? undefined : wholeFile(found);
    }
    return as("a shapefile", () => readShapefile(bytes, sidecar, path));
  }
  if (/^[\s\0\xef\xbb\xbf\xfe\xff]*\{/.test(bytes.toString("latin1", 0, 1000))) return readGeoJson(bytes, path);
  throw new InputError(
    `${path} is not GeoJSON, a shapefile (.shp or .zip) or a GeoPackage. Convert it, as with ogr2ogr.`,
  );
}
