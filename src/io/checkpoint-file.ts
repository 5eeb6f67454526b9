// checkpoint.bin (docs/how-to/checkpoints.md): a line with the version, a line of JSON, arrays, and a checksum.
import { createHash } from "node:crypto";
import { closeSync, fstatSync, openSync, readSync } from "node:fs";
import { InputError } from "../errors.ts";
import { replaceFile } from "./atomic.ts";

export const CHECKPOINT_VERSION = 2;

export type CheckpointArrays = Record<string, Float64Array | Int32Array>;

export interface CheckpointFile<Header> {
  header: Header;
  arrays: CheckpointArrays;
}

const CHECKSUM_BYTES = 32;
const LONGEST_FIRST_LINE = 64;

const bytesOf = (values: ArrayBufferView) => new Uint8Array(values.buffer, values.byteOffset, values.byteLength);

/** The bytes of a file, without a copy of its arrays. */
export function checkpointParts({ header, arrays }: CheckpointFile<object>): Uint8Array[] {
  const lengths = Object.entries(arrays).map(([name, values]) => [
    name,
    values.length,
    ...(values instanceof Int32Array ? ["int32"] : []),
  ]);
  const json = Buffer.from(`${JSON.stringify({ ...header, arrays: lengths })}\n`);
  const parts = [
    Buffer.from(`seiche checkpoint ${CHECKPOINT_VERSION} ${json.length}\n`),
    json,
    ...Object.values(arrays).map(bytesOf),
  ];
  const checksum = parts.reduce((hash, part) => hash.update(part), createHash("sha256")).digest();
  return [...parts, checksum];
}

export function writeCheckpointFile(path: string, file: CheckpointFile<object>): void {
  replaceFile(path, ...checkpointParts(file));
}

export function readCheckpointFile<Header>(path: string): CheckpointFile<Header> & { format: number } {
  const damaged = new InputError(`${path} is damaged or cut short. Copy it again, or start afresh with --overwrite.`);
  const file = openSync(path, "r");
  const { size } = fstatSync(file);
  const hash = createHash("sha256");
  let position = 0;
  /** The next bytes. A length that the file cannot hold is refused before any memory is taken. */
  function take(length: number): Uint8Array {
    if (!(Number.isInteger(length) && length >= 0 && position + length <= size)) throw damaged;
    const bytes = new Uint8Array(length);
    for (let done = 0; done < length; ) {
      const got = readSync(file, bytes, done, length - done, position + done);
      if (got === 0) throw damaged;
      done += got;
    }
    position += length;
    hash.update(bytes);
    return bytes;
  }

  try {
    const start = Buffer.alloc(LONGEST_FIRST_LINE);
    readSync(file, start, 0, start.length, 0);
    const [line, version, headerBytes] = /^seiche checkpoint (\d+) (\d+)\n/.exec(start.toString("latin1")) ?? [];
    if (line === undefined) throw damaged;
    if (Number(version) > CHECKPOINT_VERSION) {
      throw new InputError(`${path}: its format, version ${version}, is newer than this seiche. Upgrade seiche.`);
    }
    take(line.length);
    const { arrays: lengths, ...header } = JSON.parse(new TextDecoder().decode(take(Number(headerBytes))));
    const arrays: CheckpointArrays = {};
    for (const [name, length, type] of lengths) {
      const Values = type === "int32" ? Int32Array : Float64Array;
      arrays[name] = new Values(take(Values.BYTES_PER_ELEMENT * length).buffer as ArrayBuffer);
    }
    if (!hash.copy().digest().equals(take(CHECKSUM_BYTES))) throw damaged;
    return { format: Number(version), header, arrays };
  } catch (error) {
    throw error instanceof InputError || "syscall" in Object(error) ? error : damaged;
  } finally {
    closeSync(file);
  }
}
