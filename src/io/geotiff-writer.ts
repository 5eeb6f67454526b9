// One band of float32 in deflated strips: TIFF 6.0 with the keys of GeoTIFF 1.0, and GDAL's tags for the rest.
import { writeFileSync } from "node:fs";
import { deflateSync } from "node:zlib";
import type { Georeference } from "./ugrid-variables.ts";

/** Square cells, in rows from the north-west. `west` and `north` are the outer edges. */
export interface Cells {
  west: number;
  north: number;
  cell: number;
  columns: number;
  rows: number;
}

export interface Band {
  /** NaN where there is no value. */
  values: Float32Array;
  title: string;
  units: string;
}

/** Lower than any sea floor, and exact in float32. */
export const NO_DATA = -99999;

const STRIP_CELLS = 1 << 16;
const HEADER_BYTES = 8;

/** A field of the TIFF directory. Typed arrays are little-endian wherever Node runs on x86 or Arm. */
type Field = [tag: number, type: number, count: number, bytes: Buffer];
const bytesOf = ({ buffer }: ArrayBufferView) => Buffer.from(buffer);
const ascii = (tag: number, text: string): Field => [tag, 2, Buffer.byteLength(text) + 1, Buffer.from(`${text}\0`)];
const shorts = (tag: number, values: number[]): Field => [tag, 3, values.length, bytesOf(Uint16Array.from(values))];
const longs = (tag: number, values: number[]): Field => [tag, 4, values.length, bytesOf(Uint32Array.from(values))];
const doubles = (tag: number, values: number[]): Field => [tag, 12, values.length, bytesOf(Float64Array.from(values))];

const escaped = (text: string) => text.replace(/[&<>]/g, (character) => `&#${character.charCodeAt(0)};`);
const evenLength = (bytes: Buffer) => (bytes.length % 2 ? Buffer.concat([bytes, Buffer.alloc(1)]) : bytes);

/** A system that has no EPSG code goes beside the file, in PATH.aux.xml, where GDAL and QGIS look for it. */
export function writeGeoTiff(path: string, cells: Cells, band: Band, system?: Georeference): void {
  const rowsInStrip = Math.ceil(STRIP_CELLS / cells.columns);
  const strips = Array.from({ length: Math.ceil(cells.rows / rowsInStrip) }, (_, k) => {
    const strip = band.values.subarray(k * rowsInStrip * cells.columns, (k + 1) * rowsInStrip * cells.columns);
    return deflateSync(bytesOf(strip.map((value) => (Number.isNaN(value) ? NO_DATA : value))));
  });
  const parts: Buffer[] = [];
  let end = HEADER_BYTES;
  function place(bytes: Buffer): number {
    const offset = end;
    parts.push(evenLength(bytes));
    end += parts[parts.length - 1].length;
    return offset;
  }

  const item = (role: string, text: string) =>
    `<Item name="${role.toUpperCase()}" sample="0" role="${role}">${escaped(text)}</Item>`;
  const lengths = strips.map(({ length }) => length);
  const fields = [
    longs(256, [cells.columns]),
    longs(257, [cells.rows]),
    shorts(258, [32]), // bits in a sample
    shorts(259, [8]), // deflate
    shorts(262, [1]), // black is zero
    longs(273, strips.map(place)),
    shorts(277, [1]), // samples in a cell
    longs(278, [rowsInStrip]),
    longs(279, lengths),
    shorts(284, [1]), // one plane
    shorts(339, [3]), // floating point
    doubles(33550, [cells.cell, cells.cell, 0]),
    doubles(33922, [0, 0, 0, cells.west, cells.north, 0]),
    shorts(34735, geoKeys(system)),
    ascii(42112, `<GDALMetadata>${item("description", band.title)}${item("unittype", band.units)}</GDALMetadata>`),
    ascii(42113, String(NO_DATA)),
  ];
  const directory = Buffer.alloc(2 + 12 * fields.length + 4);
  directory.writeUInt16LE(fields.length);
  for (const [k, [tag, type, count, bytes]] of fields.entries()) {
    const entry = directory.subarray(2 + 12 * k);
    entry.writeUInt16LE(tag);
    entry.writeUInt16LE(type, 2);
    entry.writeUInt32LE(count, 4);
    if (bytes.length <= 4) bytes.copy(entry, 8);
    else entry.writeUInt32LE(place(bytes), 8);
  }
  const header = Buffer.from("II*\0....", "latin1");
  header.writeUInt32LE(place(directory), 4);
  writeFileSync(path, Buffer.concat([header, ...parts]));
  if (system && system.epsg === undefined) {
    writeFileSync(`${path}.aux.xml`, `<PAMDataset><SRS>${escaped(system.definition)}</SRS></PAMDataset>\n`);
  }
}

function geoKeys(system?: Georeference): number[] {
  const cellIsArea = [1025, 1];
  let keys = [cellIsArea];
  if (system?.epsg !== undefined) {
    const [model, codeKey] = system.inDegrees ? [2, 2048] : [1, 3072];
    keys = [[1024, model], cellIsArea, [codeKey, system.epsg]];
  }
  return [1, 1, 0, keys.length, ...keys.flatMap(([key, value]) => [key, 0, 1, value])];
}
