// Files of shapes, and cases that read them.
import { join } from "node:path";
import { loadCase } from "../../src/case/load.ts";
import { readShapes } from "../../src/setup/inputs/shapes.ts";
import { prepareCase } from "../../src/setup/prepare.ts";
import { basin, scratch } from "../helpers/cases.ts";

export const feature = (type, coordinates, properties = {}) => ({
  type: "Feature",
  properties,
  geometry: { type, coordinates },
});

export const geoJson = (features, crs = undefined) =>
  JSON.stringify({ type: "FeatureCollection", features, crs: crs && { type: "name", properties: { name: crs } } });

export const saved = (content, name = "shapes.geojson", others = {}) =>
  join(scratch({ [name]: content, ...others }), name);

/** Counter-clockwise and closed. */
export const box = (west, south, east, north) => [
  [west, south],
  [east, south],
  [east, north],
  [west, north],
  [west, south],
];

export async function read(spec, coordinates = "plane", centre = undefined) {
  const setup = { ...(await loadCase({ ...basin, coordinates })), notes: [], warnings: [], inputs: [] };
  return { features: await readShapes(setup, ["mesh"], spec, centre), notes: setup.notes, inputs: setup.inputs };
}

export const prepare = async (content) => prepareCase(await loadCase({ bed: -1, time: { end: 1 }, ...content }));

/** Records of one type, each a list of parts. */
export function shp(type, records) {
  const numbers = (kind, values) => Buffer.from(kind.from(values).buffer);
  const bodies = records.map((parts, k) => {
    const points = parts.flat();
    const starts = parts.map((_, part) => parts.slice(0, part).flat().length);
    const content = Buffer.concat([
      numbers(Int32Array, [type, ...Array(8).fill(0), parts.length, points.length, ...starts]),
      numbers(Float64Array, [...points.flatMap((point) => point.slice(0, 2)), 0, 0, ...points.map(([, , z]) => z)]),
    ]);
    return Buffer.concat([numbers(Int32Array, [k + 1, content.length / 2]).swap32(), content]);
  });
  const file = Buffer.concat([Buffer.alloc(100), ...bodies]);
  file.writeInt32BE(9994, 0);
  file.writeInt32BE(file.length / 2, 24);
  return file;
}

/** One column of text, "name", 8 bytes wide. Each row starts with a space, or with * if it is deleted. */
export function dbf(rows) {
  const head = Buffer.alloc(65);
  head.set([3, 0, 0, 0, rows.length, 0, 0, 0, 65, 0, 9]);
  head.write("name\0\0\0\0\0\0\0C\0\0\0\0\x08", 32);
  head[64] = 0x0d;
  return Buffer.concat([head, ...rows.map((row) => Buffer.from(row.padEnd(9), "latin1"))]);
}
