// Classic NetCDF and NetCDF-4 behind one face, which reads any part of a variable without the rest of the file.
import { closeSync, fstatSync, openSync, readSync, statSync } from "node:fs";
import { resolve } from "node:path";
import { InputError } from "../errors.ts";
import { firstBytes, unpackedPath } from "./file.ts";
import type { Interval } from "./grid.ts";
import { checkBlock } from "./limits.ts";

export interface NetcdfVariable {
  name: string;
  dimensions: string[];
  shape: number[];
  chunk?: number[];
  /** An attribute; empty if there is none. */
  text(attribute: string): string;
  numbers(attribute: string): number[];
  /** Whether an attribute is of a floating-point type. */
  isReal?(attribute: string): boolean;
  /** The stored numbers, from [first, one past the last] of each dimension. The last dimension runs fastest. */
  read(ranges: Interval[]): ArrayLike<number | bigint>;
}

export interface NetcdfFile {
  variables: NetcdfVariable[];
  close(): void;
}

function attributeReaders(find: (name: string) => unknown): Pick<NetcdfVariable, "text" | "numbers"> {
  return {
    text: (name) => `${find(name) ?? ""}`.replaceAll("\0", "").trim(),
    numbers: (name) => [find(name) ?? []].flat().map(Number),
  };
}

const ARRAYS = { byte: Int8Array, short: Int16Array, int: Int32Array, float: Float32Array, double: Float64Array };
const UNSIGNED = { byte: Uint8Array, short: Uint16Array, int: Uint32Array, float: Float32Array, double: Float64Array };
const SWAPS = { 2: "swap16", 4: "swap32", 8: "swap64" } as const;
const H5T_FLOAT = 1;
const LONGEST_HEADER = 2 ** 22;

const countOf = (ranges: Interval[]): number => ranges.reduce((product, [from, to]) => product * (to - from), 1);

export const isNetcdf = (head: Buffer): boolean => /^(CDF[^ -~]|\x89HDF)/.test(head.toString("latin1", 0, 4));

export function openNetcdf(path: string): Promise<NetcdfFile> {
  const start = firstBytes(path).toString("latin1", 0, 4);
  if (start === "CDF\x05") throw new InputError(`${path}: this is CDF-5. Convert it: nccopy -k nc4 IN OUT.`);
  return start.startsWith("CDF") ? openClassic(path) : openHdf5(path);
}

async function openClassic(path: string): Promise<NetcdfFile> {
  const { NetCDFReader } = await import("netcdfjs");
  const file = openSync(unpackedPath(path), "r");
  const close = () => closeSync(file);
  const fileBytes = fstatSync(file).size;
  const start = Buffer.alloc(Math.min(fileBytes, LONGEST_HEADER));
  readSync(file, start, 0, start.length, 0);
  let header: InstanceType<typeof NetCDFReader>;
  try {
    header = new NetCDFReader(start);
  } catch (error) {
    close();
    throw error;
  }
  const { dimensions, recordDimension } = header;
  const numeric = (header.variables ?? []).filter(({ type }) => type !== "undefined");

  const variables = numeric.map(({ name, type, offset, record, dimensions: ids, attributes }): NetcdfVariable => {
    const find = (wanted: string) =>
      (attributes as { name: string; type: string; value: unknown }[]).find(({ name }) => name === wanted);
    const isReal = (wanted: string) => /float|double/.test(find(wanted)?.type ?? "");
    const readers = attributeReaders((wanted) => {
      const found = find(wanted);
      // The library reads bytes without their sign.
      return found?.type === "byte" && !isUnsigned() ? [...Int8Array.from(found.value as number[])] : found?.value;
    });
    const isUnsigned = (): boolean => readers.text("_Unsigned") === "true";
    const Stored = (isUnsigned() ? UNSIGNED : ARRAYS)[type as keyof typeof ARRAYS] ?? Uint8Array;
    const size = Stored.BYTES_PER_ELEMENT;
    const shape = ids.map((id) => dimensions[id].size || recordDimension.length);
    const strides = shape.map((_, k) => shape.slice(k + 1).reduce((product, length) => product * length, size));
    if (record && numeric.filter((other) => other.record).length > 1) strides[0] = recordDimension.recordStep ?? 0;

    function read(ranges: Interval[]) {
      const cutShort = () => new InputError(`${path}: the file ends within "${name}". Download or export it again.`);
      if (countOf(ranges) * size > fileBytes) throw cutShort();
      const stored = new Stored(countOf(ranges));
      const bytes = Buffer.from(stored.buffer);
      let filled = 0;
      function copy(position: number, length: number): void {
        if (readSync(file, bytes, filled, length, position) < length) throw cutShort();
        filled += length;
      }
      function walk(dimension: number, position: number): void {
        const [[from, to], stride] = [ranges[dimension] ?? [0, 1], strides[dimension] ?? size];
        if (stride === size) copy(position + from * size, (to - from) * size);
        else for (let k = from; k < to; k++) walk(dimension + 1, position + k * stride);
      }
      walk(0, offset);
      if (size > 1) bytes[SWAPS[size as keyof typeof SWAPS]](); // the file is big-endian
      return stored;
    }
    return { name, dimensions: ids.map((id) => dimensions[id].name), shape, ...readers, isReal, read };
  });
  return { variables, close };
}

async function openHdf5(path: string): Promise<NetcdfFile> {
  const { Dataset, File, ready } = await import("h5wasm/node");
  (await ready).activate_throwing_error_handler();
  const file = new File(resolve(unpackedPath(path)), "r");
  const fileBytes = statSync(unpackedPath(path)).size;
  const variables: NetcdfVariable[] = [];
  for (const name of file.keys()) {
    const dataset = file.get(name);
    if (!(dataset instanceof Dataset)) continue;
    const { attrs } = dataset;
    const readers = attributeReaders((wanted) => attrs[wanted]?.json_value);
    if (readers.text("NAME").startsWith("This is a netCDF dimension but not")) continue;
    const shape = dataset.shape ?? [];
    // A variable that has no scale attached is itself the scale of its dimension.
    const dimensions = shape.map((_, k) => dataset.get_attached_scales(k)[0]?.replace(/^\//, "") ?? name);
    const chunk = dataset.metadata.chunks ?? undefined;
    const read = (ranges: Interval[]) => {
      checkBlock(Math.max(countOf(ranges), countOf((chunk ?? []).map((length) => [0, length]))), fileBytes, path);
      if (shape.length === 0) return [dataset.value as number | bigint];
      return dataset.slice(ranges as [number, number][]) as ArrayLike<number | bigint>;
    };
    const isReal = (wanted: string) => attrs[wanted]?.metadata.type === H5T_FLOAT;
    variables.push({ name, dimensions, shape, chunk, ...readers, isReal, read });
  }
  return { variables, close: () => void file.close() };
}
