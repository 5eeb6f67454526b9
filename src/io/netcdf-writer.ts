// Classic NetCDF with 64-bit offsets (CDF-2): a header, the fixed variables, then one record after another.
import { closeSync, ftruncateSync, openSync, readSync, write, writeSync } from "node:fs";
import { promisify } from "node:util";
import { InputError } from "../errors.ts";

/** Numbers are written as doubles, and `{int}` as a 32-bit integer. */
export type Attributes = Record<string, string | number | number[] | { int: number }>;

export interface Variable {
  name: string;
  type: "int" | "double";
  /** A variable whose first dimension is unlimited has a slab in every record. */
  dimensions: string[];
  attributes: Attributes;
}

export interface Definition {
  dimensions: Record<string, number | "unlimited">;
  attributes: Attributes;
  variables: Variable[];
}

export interface NetcdfWriter {
  /** Writes, or writes again, the whole of a fixed variable. NaN becomes the variable's `_FillValue`, if it has one. */
  write(name: string, values: ArrayLike<number>): void;
  /**
   * Adds a record, from the values of every record variable. The file is valid before, during and after.
   * A large one is written by another thread: wait for `written` before the next, and before closing.
   */
  append(record: Record<string, ArrayLike<number>>): void;
  /** Throws if the last record could not be written. */
  written(): Promise<void>;
  close(): void;
}

/** NetCDF's default fill value for doubles. */
export const FILL_DOUBLE = 9.969209968386869e36;

const TYPES = { char: { code: 2, bytes: 1 }, int: { code: 4, bytes: 4 }, double: { code: 6, bytes: 8 } };
const TAGS = { dimensions: 10, variables: 11, attributes: 12 };
const RECORD_COUNT_OFFSET = 4;
/** A shorter record is written sooner than it is handed to a thread. */
const LARGE_RECORD = 1 << 18;

/** A variable with its place in the file. `bytes` is the size of one slab for a record variable. */
type Placed = Variable & { inRecord: boolean; bytes: number; offset: number };

/** With `kept`, the file is there already with this definition, and goes on after that many of its records. */
export function createNetcdf(path: string, definition: Definition, kept?: number): NetcdfWriter {
  const variables = definition.variables.map((variable): Placed => {
    const sizes = variable.dimensions.map((name) => definition.dimensions[name]);
    const length = sizes.reduce<number>((product, size) => (size === "unlimited" ? product : product * size), 1);
    return { ...variable, inRecord: sizes[0] === "unlimited", bytes: length * TYPES[variable.type].bytes, offset: 0 };
  });
  const fixed = variables.filter((variable) => !variable.inRecord);
  const recorded = variables.filter((variable) => variable.inRecord);
  let end = encodeHeader(definition, variables).length;
  for (const variable of [...fixed, ...recorded]) {
    variable.offset = end;
    end += variable.bytes;
  }
  const recordBytes = recorded.reduce((sum, variable) => sum + variable.bytes, 0);

  let file: number | undefined = openSync(path, kept === undefined ? "w" : "r+");
  let records = kept ?? 0;
  function descriptor(): number {
    if (file === undefined) throw new Error(`${path} is closed`);
    return file;
  }
  function put(bytes: Buffer, position: number): void {
    for (let done = 0; done < bytes.length; )
      done += writeSync(descriptor(), bytes, done, bytes.length - done, position + done);
  }
  async function putAside(bytes: Buffer, position: number): Promise<void> {
    for (let done = 0; done < bytes.length; )
      done += (await promisify(write)(descriptor(), bytes, done, bytes.length - done, position + done)).bytesWritten;
  }
  const header = encodeHeader(definition, variables);
  header.set(int(records), RECORD_COUNT_OFFSET);
  if (kept !== undefined && !startsWith(file, header)) {
    closeSync(file);
    throw new InputError(`${path} is not the file that this run began. Put that back, or start afresh.`);
  }
  put(header, 0);
  ftruncateSync(file, end + (records - 1) * recordBytes);

  const record = Buffer.alloc(recordBytes);
  let writing: Promise<void> | undefined;
  // The count rises only once the record is whole, so a run that is killed leaves a readable file.
  function count(): void {
    put(int(++records), RECORD_COUNT_OFFSET);
    writing = undefined;
  }

  return {
    write(name, values) {
      const variable = fixed.find((candidate) => candidate.name === name);
      if (!variable) throw new Error(`${path} has no fixed variable ${name}`);
      const bytes = Buffer.allocUnsafe(variable.bytes);
      encodeValues(variable, values, bytes);
      put(bytes, variable.offset);
    },
    append(values) {
      if (writing) throw new Error(`${path} has not finished its last record`);
      const first = end - recordBytes;
      for (const variable of recorded) {
        encodeValues(variable, values[variable.name], record.subarray(variable.offset - first));
      }
      if (recordBytes < LARGE_RECORD) {
        put(record, first + records * recordBytes);
        count();
      } else {
        writing = putAside(record, first + records * recordBytes).then(count);
        writing.catch(() => undefined); // it is for `written` to throw
      }
    },
    written: async () => writing,
    close() {
      if (file !== undefined) closeSync(file);
      file = undefined;
    },
  };
}

/** Whether a file has this header, whatever its count of records. */
function startsWith(file: number, header: Buffer): boolean {
  const found = Buffer.alloc(header.length);
  readSync(file, found, 0, found.length, 0);
  return found.subarray(RECORD_COUNT_OFFSET + 4).equals(header.subarray(RECORD_COUNT_OFFSET + 4));
}

function encodeValues({ name, type, bytes, attributes }: Placed, values: ArrayLike<number>, out: Buffer): void {
  const length = bytes / TYPES[type].bytes;
  if (values.length !== length) throw new Error(`${name} takes ${length} values, not ${values.length}`);
  const view = new DataView(out.buffer, out.byteOffset, bytes);
  const fill = typeof attributes._FillValue === "number" ? attributes._FillValue : Number.NaN;
  if (type === "int") encodeInts(view, values instanceof Int32Array ? values : Int32Array.from(values));
  else encodeDoubles(view, values instanceof Float64Array ? values : Float64Array.from(values), fill);
}

function encodeInts(view: DataView, values: Int32Array): void {
  for (let k = 0; k < values.length; k++) view.setInt32(4 * k, values[k]);
}

function encodeDoubles(view: DataView, values: Float64Array, fill: number): void {
  for (let k = 0; k < values.length; k++) view.setFloat64(8 * k, Number.isNaN(values[k]) ? fill : values[k]);
}

function encodeHeader({ dimensions, attributes }: Definition, variables: Placed[]): Buffer {
  const names = Object.keys(dimensions);
  const encodeVariable = (variable: Placed) => [
    text(variable.name),
    int(variable.dimensions.length),
    ...variable.dimensions.map((name) => int(names.indexOf(name))),
    encodeAttributes(variable.attributes),
    int(TYPES[variable.type].code),
    int(variable.bytes),
    int(Math.floor(variable.offset / 2 ** 32)),
    int(variable.offset % 2 ** 32),
  ];
  return Buffer.concat([
    Buffer.from("CDF\x02"),
    int(0),
    list(
      TAGS.dimensions,
      Object.entries(dimensions).map(([name, size]) => [text(name), int(size === "unlimited" ? 0 : size)]),
    ),
    encodeAttributes(attributes),
    list(TAGS.variables, variables.map(encodeVariable)),
  ]);
}

function encodeAttributes(attributes: Attributes): Buffer {
  const encode = (value: Attributes[string]) => {
    if (typeof value === "string") return [int(TYPES.char.code), text(value)];
    if (typeof value === "object" && "int" in value) return [int(TYPES.int.code), int(1), int(value.int)];
    const doubles = Float64Array.from([value].flat());
    return [int(TYPES.double.code), int(doubles.length), Buffer.from(doubles.buffer).swap64()];
  };
  return list(
    TAGS.attributes,
    Object.entries(attributes).map(([name, value]) => [text(name), ...encode(value)]),
  );
}

function list(tag: number, items: Buffer[][]): Buffer {
  return Buffer.concat([int(items.length > 0 ? tag : 0), int(items.length), ...items.flat()]);
}

function int(value: number): Buffer {
  const bytes = Buffer.alloc(4);
  bytes.writeUInt32BE(value >>> 0);
  return bytes;
}

/** A length, then UTF-8 padded to a multiple of four bytes. */
function text(value: string): Buffer {
  const bytes = Buffer.from(value);
  return Buffer.concat([int(bytes.length), bytes, Buffer.alloc(-bytes.length & 3)]);
}
