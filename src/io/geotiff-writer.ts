// One band of float32 in deflated tiles: TIFF 6.0 with the keys of GeoTIFF 1.0, and GDAL's tags for the rest.
import { appendFileSync, writeFileSync } from "node:fs";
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
  path: string;
  title: string;
  units: string;
}

/** Lower than any sea floor, and exact in float32. */
export const NO_DATA = -99999;

/** The side of a tile, in cells. */
const TILE = 256;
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

/**
 * Writes a file for each band, a tile at a time. `valuesAt` gives the value of each band in a cell: NaN, or nothing, where
 * there is none. A system that has no EPSG code goes beside the file, in PATH.aux.xml, where GDAL and QGIS look for it.
 */
export function writeGeoTiffs(
  bands: Band[],
  cells: Cells,
  valuesAt: (column: number, row: number) => ArrayLike<number> | undefined,
  system?: Georeference,
): void {
  const files = bands.map((band) => ({ band, tile: new Float32Array(TILE * TILE), lengths: [] as number[] }));
  for (const { path } of bands) writeFileSync(path, Buffer.alloc(HEADER_BYTES));
  for (let top = 0; top < cells.rows; top += TILE) {
    for (let left = 0; left < cells.columns; left += TILE) {
      for (const { tile } of files) tile.fill(NO_DATA);
      for (let row = 0; row < Math.min(TILE, cells.rows - top); row++) {
        for (let column = 0; column < Math.min(TILE, cells.columns - left); column++) {
          const values = valuesAt(left + column, top + row);
          for (let k = 0; values && k < files.length; k++) {
            if (!Number.isNaN(values[k])) files[k].tile[row * TILE + column] = values[k];
          }
        }
      }
      for (const { band, tile, lengths } of files) {
        const bytes = deflateSync(bytesOf(tile));
        appendFileSync(band.path, evenLength(bytes));
        lengths.push(bytes.length);
      }
    }
  }
  for (const { band, lengths } of files) writeDirectory(band, cells, lengths, system);
}

/** The files that one band leaves. */
export const filesOfGeoTiff = (path: string, system?: Georeference): string[] =>
  system && system.epsg === undefined ? [path, `${path}.aux.xml`] : [path];

/** Finishes a file that holds tiles of these lengths. */
function writeDirectory(band: Band, cells: Cells, lengths: number[], system?: Georeference): void {
  const { path } = band;
  let end = HEADER_BYTES;
  function reserve(length: number): number {
    const offset = end;
    end += length + (length % 2);
    return offset;
  }
  const offsets = lengths.map(reserve);
  function place(bytes: Buffer): number {
    appendFileSync(path, evenLength(bytes));
    return reserve(bytes.length);
  }

  const item = (role: string, text: string) =>
    `<Item name="${role.toUpperCase()}" sample="0" role="${role}">${escaped(text)}</Item>`;
  const fields = [
    longs(256, [cells.columns]),
    longs(257, [cells.rows]),
    shorts(258, [32]), // bits in a sample
    shorts(259, [8]), // deflate
    shorts(262, [1]), // black is zero
    shorts(277, [1]), // samples in a cell
    shorts(284, [1]), // one plane
    shorts(322, [TILE]),
    shorts(323, [TILE]),
    longs(324, offsets),
    longs(325, lengths),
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
  writeFileSync(path, header, { flag: "r+" });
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
