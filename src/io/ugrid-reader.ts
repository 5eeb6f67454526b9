// Reads our own fields.nc a slab at a time, since the whole may not fit in memory.
import { closeSync, openSync, readSync } from "node:fs";
import { NetCDFReader } from "netcdfjs";
import { InputError } from "../errors.ts";
import type { Mesh } from "../mesh/mesh.ts";
import { FILL_DOUBLE } from "./netcdf-writer.ts";
import {
  BREAKING_VARIABLE,
  FORMAT_VERSION,
  FRAME_VARIABLES,
  type Frame,
  MAXIMUM_VARIABLES,
  type MaximumMaps,
  MESH,
  MOVED,
  VERSION_ATTRIBUTE,
} from "./ugrid-variables.ts";

/** The frames that the file held when it was opened. Nothing stays open between calls. */
export interface Results {
  mesh: Pick<Mesh, "x" | "y" | "triangles">;
  times: Float64Array;
  /** The frame at `times[index]`. */
  frame(index: number): Frame;
  maxima(): MaximumMaps;
}

/** Far more than any header of ours needs. */
const HEADER_BYTES = 1 << 18;

export function openResults(path: string): Results {
  const { variables, recordDimension } = readHeader(path);
  const slab = (name: string, record = 0): DataView => {
    const variable = variables.find((candidate) => candidate.name === name);
    if (!variable) throw new InputError(`${path}: the variable "${name}" is missing. Run the case again.`);
    const bytes = readBytes(path, variable.offset + record * (recordDimension.recordStep ?? 0), variable.size);
    if (bytes.length < variable.size) throw new InputError(`${path}: the file is cut short. Copy or make it again.`);
    return new DataView(bytes.buffer);
  };
  const doubles = (name: string, record?: number) => {
    const view = slab(name, record);
    const values = new Float64Array(view.buffer);
    for (let k = 0; k < values.length; k++) {
      const value = view.getFloat64(8 * k);
      values[k] = value === FILL_DOUBLE ? Number.NaN : value;
    }
    return values;
  };
  const corners = slab(MESH.triangles);
  const triangles = new Int32Array(corners.buffer);
  for (let k = 0; k < triangles.length; k++) triangles[k] = corners.getInt32(4 * k);
  const times = Float64Array.from({ length: recordDimension.length }, (_, record) => doubles("time", record)[0]);

  return {
    mesh: { x: doubles(MESH.x), y: doubles(MESH.y), triangles },
    times,
    frame(index) {
      if (!(index in times)) throw new RangeError(`${path} has ${times.length} frames, and none at index ${index}`);
      const frame = Object.fromEntries(FRAME_VARIABLES.map(({ key, name }) => [key, doubles(name, index)])) as Frame;
      const has = (wanted: string) => variables.some(({ name }) => name === wanted);
      return {
        ...frame,
        ...(has(MOVED.x) && { x: doubles(MOVED.x, index), y: doubles(MOVED.y, index) }),
        ...(has(BREAKING_VARIABLE.name) && { breaking: doubles(BREAKING_VARIABLE.name, index) }),
      };
    },
    maxima: () => Object.fromEntries(MAXIMUM_VARIABLES.map(({ key, name }) => [key, doubles(name)])) as MaximumMaps,
  };
}

function readHeader(path: string): NetCDFReader {
  let header: NetCDFReader;
  try {
    header = new NetCDFReader(readBytes(path, 0, HEADER_BYTES));
  } catch (error) {
    throw new InputError(`${path}: cannot be read (${(error as Error).message}). Give the fields.nc of a run.`);
  }
  const version = header.getAttribute(VERSION_ATTRIBUTE);
  if (version === null) throw new InputError(`${path}: seiche did not write this file. Give the fields.nc of a run.`);
  if (Number(version) > FORMAT_VERSION) {
    throw new InputError(`${path}: its format, version ${version}, is newer than this seiche. Upgrade seiche.`);
  }
  return header;
}

/** Fewer bytes than asked for only at the end of the file. */
function readBytes(path: string, position: number, length: number): Uint8Array {
  const bytes = new Uint8Array(length);
  const file = openSync(path, "r");
  try {
    let done = 0;
    for (let got = 1; got > 0 && done < length; done += got)
      got = readSync(file, bytes, done, length - done, position + done);
    return bytes.subarray(0, done);
  } finally {
    closeSync(file);
  }
}
