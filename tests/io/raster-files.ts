// Small rasters in each binary format, of a plane with no symmetry.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { createNetcdf } from "../../src/io/netcdf-writer.ts";
import { outputOf, python } from "../helpers/programs.ts";
import { scratchFolder } from "../helpers/scratch.ts";

export const plane = (x, y) => -7 + 0.25 * x - 0.625 * y;
export const steps = (first, step, length) => Array.from({ length }, (_, k) => first + k * step);
export const table = (slow, fast, value) => slow.flatMap((a) => fast.map((b) => value(a, b)));

/** `variables` maps each name to [dimensions, values, attributes]. */
export function classic(dimensions, variables) {
  const path = join(scratchFolder(), "grid.nc");
  const entries = Object.entries(variables);
  const file = createNetcdf(path, {
    dimensions,
    attributes: {},
    variables: entries.map(([name, [dimensions, , attributes = {}]]) => ({
      name,
      type: "double",
      dimensions,
      attributes,
    })),
  });
  for (const [name, [, values]] of entries) file.write(name, values);
  file.close();
  return path;
}

/** One strip of float32, by the TIFF 6 layout. `keys` are GeoKeys, and `tags` hold doubles or text. */
export function tiff(
  width,
  values,
  tags,
  keys = {},
  { compression = 1, pack = (bytes) => bytes, shorts: changes = {} } = {},
) {
  const height = values.length / width;
  const pixels = pack(Buffer.from(Float32Array.from(values).buffer));
  const directory = [1, 1, 0, Object.keys(keys).length, ...Object.entries(keys).flatMap(([id, v]) => [+id, 0, 1, v])];
  const shorts = {
    256: width,
    257: height,
    258: 32,
    259: compression,
    273: 8,
    277: 1,
    278: height,
    279: pixels.length,
    339: 3,
  };
  const entries = [
    ...Object.entries({ ...shorts, ...changes, 34735: directory }).map(([id, v]) => [
      +id,
      3,
      Uint16Array.from([v].flat()),
    ]),
    ...Object.entries(tags).map(([id, v]) =>
      Array.isArray(v) ? [+id, 12, Float64Array.from(v)] : [+id, 2, new TextEncoder().encode(`${v}\0`)],
    ),
  ].sort(([a], [b]) => a - b);
  const file = Buffer.alloc(pixels.length + 2000);
  file.write("II*\0");
  let at = file.writeUInt32LE(8 + pixels.length, 4);
  at += pixels.copy(file, at);
  at = file.writeUInt16LE(entries.length, at);
  let spare = at + 12 * entries.length + 4;
  for (const [id, type, data] of entries) {
    at = file.writeUInt32LE(data.length, file.writeUInt16LE(type, file.writeUInt16LE(id, at)));
    if (data.byteLength <= 4) Buffer.from(data.buffer).copy(file, at);
    else {
      file.writeUInt32LE(spare, at);
      spare += Buffer.from(data.buffer).copy(file, spare);
    }
    at += 4;
  }
  const path = join(scratchFolder(), "grid.tif");
  writeFileSync(path, file.subarray(0, spare));
  return path;
}

/** Has GDAL write some rasters (write-with-gdal.py). Gives the `places` of each in its own system, by Debian's PROJ. */
export const writeWithGdal = (context, jobs) =>
  JSON.parse(
    outputOf(context, "gdal-bin", python, [join(import.meta.dirname, "write-with-gdal.py")], JSON.stringify(jobs)),
  );
