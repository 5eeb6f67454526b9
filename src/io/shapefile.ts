// ESRI shapefiles: lines and polygons in .shp (ESRI's Technical Description, 1998), and their properties in .dbf.
import { isUtf8 } from "node:buffer";
import { InputError } from "../errors.ts";
import { ringArea } from "../mesh/geometry.ts";
import type { Point } from "../mesh/mesh.ts";
import { boundsOf, indexPolygons, isInside } from "../mesh/polygons.ts";
import type { Geometry, ShapeFile } from "./geojson.ts";
import { decodeText, parseNumber } from "./text.ts";

/** The bytes of the file that has the shapefile's name and this extension, if there is one. */
export type Sidecar = (extension: string) => Buffer | undefined;

const NULL_SHAPE = 0;
const POINTS = [1, 11, 21];
const MULTIPOINTS = [8, 18, 28];
const LINES = [3, 13, 23];
const POLYGONS = [5, 15, 25];
const WITH_Z = [13, 15];
const MULTIPATCH = 31;

/** A ring is a hole of the smallest ring round it, unless that is a hole. Not all programs wind rings as they should. */
function nested(rings: Point[][]): Point[][][] {
  if (rings.length < 2) return rings.map((ring) => [ring]);
  const sorted = rings
    .map((ring) => ({ ring, area: Math.abs(ringArea(ring)) }))
    .sort((a, b) => b.area - a.area)
    .map(({ ring }) => ring);
  const index = indexPolygons(sorted.map((ring) => [ring]));
  const polygons = new Map<number, Point[][]>();
  sorted.forEach((ring, k) => {
    const [x, y] = [0, 1].map((axis) => (ring[0][axis] + ring[1][axis]) / 2); // a corner may touch the outer ring
    const around = index.search(...boundsOf(ring), (other) => other < k && isInside([sorted[other]], x, y));
    if (!polygons.get(Math.max(...around))?.push(ring)) polygons.set(k, [ring]);
  });
  return [...polygons.values()];
}

/** After the type and a box come the numbers of parts and points, each part's start, x and y, and a range and z. */
function geometryOf(record: Buffer): Geometry | null {
  const type = record.readInt32LE(0);
  if (type === NULL_SHAPE) return null;
  const pointAt = (offset: number) => [record.readDoubleLE(offset), record.readDoubleLE(offset + 8)];
  if (POINTS.includes(type)) return { type: "Point", coordinates: pointAt(4) };
  if (MULTIPOINTS.includes(type)) {
    const length = Math.min(record.readUInt32LE(36), record.length); // a damaged count fails at the record's end
    return { type: "MultiPoint", coordinates: Array.from({ length }, (_, k) => pointAt(40 + 16 * k)) };
  }
  if (![...LINES, ...POLYGONS].includes(type)) return { type: type === MULTIPATCH ? "MultiPatch" : "Point" };
  const [parts, count] = [record.readUInt32LE(36), record.readUInt32LE(40)];
  const xyAt = 44 + 4 * parts;
  const zAt = xyAt + 16 * count + 16;
  if (zAt - 16 > record.length) throw new RangeError("a shape is longer than its record");
  const points = Array.from({ length: count }, (_, k) => {
    const point = pointAt(xyAt + 16 * k);
    if (WITH_Z.includes(type)) point.push(record.readDoubleLE(zAt + 8 * k));
    return point as unknown as Point;
  });
  const starts = Array.from({ length: parts }, (_, k) => record.readInt32LE(44 + 4 * k));
  const lines = starts.map((start, k) => points.slice(start, starts[k + 1]));
  if (LINES.includes(type)) return { type: "MultiLineString", coordinates: lines };
  return { type: "MultiPolygon", coordinates: nested(lines) };
}

function geometriesOf(shp: Buffer): (Geometry | null)[] {
  const end = 2 * shp.readUInt32BE(24); // lengths are in words of two bytes
  if (end > shp.length) throw new RangeError("it is cut short");
  const geometries: (Geometry | null)[] = [];
  for (let at = 100; at < end; ) {
    const next = at + 8 + 2 * shp.readUInt32BE(at + 4);
    geometries.push(geometryOf(shp.subarray(at + 8, next)));
    at = next;
  }
  return geometries;
}

/** Code pages whose number is not that of a "windows-" encoding. */
const CODE_PAGES: Record<string, string> = { 65001: "utf-8", 932: "shift_jis", 936: "gbk", 949: "euc-kr", 950: "big5" };
/** The language drivers of a .dbf file's header that name those code pages. */
const DRIVERS: Record<number, string> = { 19: "932", 77: "936", 78: "949", 79: "950", 200: "1250", 201: "1251" };

function decoderOf(page: string, path: string): (bytes: Buffer) => string {
  if (!page) return (bytes) => bytes.toString(isUtf8(bytes) ? "utf8" : "latin1");
  const number = /^(?:ansi|oem|cp|windows)?[ -]?(\d+)$/i.exec(page)?.[1];
  const label = number?.startsWith("8859") ? `iso-8859-${number.slice(4)}` : number && `windows-${number}`;
  try {
    const decoder = new TextDecoder(CODE_PAGES[number ?? ""] ?? label ?? page.replace(/^8859/, "iso-8859"));
    return (bytes) => decoder.decode(bytes);
  } catch {
    throw new InputError(`${path}: its .cpg file names the encoding "${page}", which is not known. Save it as UTF-8.`);
  }
}

/** The rows of a dBase table. One that is marked as deleted is undefined. */
function rowsOf(dbf: Buffer, cpg: string, path: string): (Record<string, unknown> | undefined)[] {
  const decode = decoderOf(cpg || DRIVERS[dbf[29]], path);
  const textAt = (at: number, length: number) =>
    decode(dbf.subarray(at, at + length))
      .split("\0")[0]
      .trim();
  const [count, first, width] = [dbf.readUInt32LE(4), dbf.readUInt16LE(8), dbf.readUInt16LE(10)];
  if (width === 0 || first + count * width > dbf.length) throw new RangeError("its .dbf file is cut short");
  const columns: { name: string; type: string; offset: number; length: number }[] = [];
  for (let at = 32, offset = 1; at + 32 <= first && dbf[at] !== 0x0d; offset += dbf[at + 16], at += 32) {
    columns.push({ name: textAt(at, 11), type: textAt(at + 11, 1), offset, length: dbf[at + 16] });
  }
  return Array.from({ length: count }, (_, row) => {
    const at = first + row * width;
    if (textAt(at, 1) === "*") return undefined;
    const cells = columns.map(({ name, type, offset, length }) => {
      const text = textAt(at + offset, length);
      if (/^[*?]*$/.test(text)) return [name, null];
      if (type === "L") return [name, /^[ty]/i.test(text)];
      return [name, "NF".includes(type) ? parseNumber(text) : text];
    });
    return Object.fromEntries(cells);
  });
}

export function readShapefile(shp: Buffer, sidecar: Sidecar, path: string): ShapeFile {
  const [prj, cpg] = [".prj", ".cpg"].map((name) => decodeText(sidecar(name) ?? Buffer.alloc(0), path).trim());
  const dbf = sidecar(".dbf");
  const geometries = geometriesOf(shp);
  const rows = dbf ? rowsOf(dbf, cpg, path) : geometries.map(() => ({}));
  if (rows.length !== geometries.length) {
    throw new InputError(`${path} has ${geometries.length} shapes, and its .dbf file ${rows.length}. Export it again.`);
  }
  const features = rows.flatMap((properties, k) => (properties ? [{ geometry: geometries[k], properties }] : []));
  return { features, crs: prj ? [prj] : [] };
}
