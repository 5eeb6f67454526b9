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

/** The variables of the same file, one at a time. */
export interface Variables {
  times: Float64Array;
  has(name: string): boolean;
  /** By vertex, with NaN where there is no value. `frame` is for a variable that changes in time. */
  read(name: string, frame?: number): Float64Array;
  /** The same at one vertex, without reading the rest. */
  readAt(name: string, frame: number, vertex: number): number;
  mesh(): Results["mesh"];
}

/** Far more than any header of ours needs. */
const HEADER_BYTES = 1 << 18;

export function openVariables(path: string): Variables {
  const { variables, recordDimension } = readHeader(path);
  const slab = (name: string, record = 0, skipped = 0, wanted?: number): DataView => {
    const variable = variables.find((candidate) => candidate.name === name);
    if (!variable) throw new InputError(`${path}: the variable "${name}" is missing. Run the case again.`);
    const length = wanted ?? variable.size;
    const bytes = readBytes(path, variable.offset + record * (recordDimension.recordStep ?? 0) + skipped, length);
    if (bytes.length < length) throw new InputError(`${path}: the file is cut short. Copy or make it again.`);
    return new DataView(bytes.buffer);
  };
  const doubles = (view: DataView) => {
    const values = new Float64Array(view.buffer);
    for (let k = 0; k < values.length; k++) {
      const value = view.getFloat64(8 * k);
      values[k] = value === FILL_DOUBLE ? Number.NaN : value;
    }
    return values;
  };
  const read = (name: string, frame?: number) => doubles(slab(name, frame));
  return {
    times: Float64Array.from({ length: recordDimension.length }, (_, frame) => read("time", frame)[0]),
    has: (wanted) => variables.some(({ name }) => name === wanted),
    read,
    readAt: (name, frame, vertex) => doubles(slab(name, frame, 8 * vertex, 8))[0],
    mesh() {
      const corners = slab(MESH.triangles);
      const triangles = new Int32Array(corners.buffer);
      for (let k = 0; k < triangles.length; k++) triangles[k] = corners.getInt32(4 * k);
      return { x: read(MESH.x), y: read(MESH.y), triangles };
    },
  };
}

/** Those that a file of release 0.1.0 lacks have no values. */
export function maximaIn({ has, read }: Variables): MaximumMaps {
  const valuesOf = (name: string) => (has(name) ? read(name) : read(MESH.x).fill(Number.NaN));
  return Object.fromEntries(MAXIMUM_VARIABLES.map(({ key, name }) => [key, valuesOf(name)])) as MaximumMaps;
}

export function openResults(path: string): Results {
  const variables = openVariables(path);
  const { times, has, read, mesh } = variables;
  return {
    mesh: mesh(),
    times,
    frame(index) {
      if (!(index in times)) throw new RangeError(`${path} has ${times.length} frames, and none at index ${index}`);
      const frame = Object.fromEntries(FRAME_VARIABLES.map(({ key, name }) => [key, read(name, index)])) as Frame;
      return {
        ...frame,
        ...(has(MOVED.x) && { x: read(MOVED.x, index), y: read(MOVED.y, index) }),
        ...(has(BREAKING_VARIABLE.name) && { breaking: read(BREAKING_VARIABLE.name, index) }),
      };
    },
    maxima: () => maximaIn(variables),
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
