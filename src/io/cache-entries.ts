// Plain data in a folder of files that several processes share. A file has the layout and the checksum of a checkpoint.
import { randomUUID } from "node:crypto";
import { appendFileSync, readdirSync, renameSync, rmSync, statSync, utimesSync } from "node:fs";
import { dirname, join } from "node:path";
import { Deserializer, Serializer } from "node:v8";
import { DRAFT } from "./atomic.ts";
import { type CheckpointArrays, checkpointParts, readCheckpointFile } from "./checkpoint-file.ts";

/** Takes the arrays out of a value, so that they are written without a copy. */
class Packer extends Serializer {
  readonly arrays: CheckpointArrays = {};

  constructor() {
    super();
    (
      this as unknown as { _setTreatArrayBufferViewsAsHostObjects(flag: boolean): void }
    )._setTreatArrayBufferViewsAsHostObjects(true);
    this.writeHeader();
  }

  _writeHostObject(values: unknown): void {
    if (!(values instanceof Float64Array || values instanceof Int32Array)) throw new Error("it has an unknown array");
    this.arrays[Object.keys(this.arrays).length] = values;
  }
}

/** Throws if the file is not there, or is damaged. */
export function readEntry(path: string): unknown {
  const { header, arrays } = readCheckpointFile<{ outline: string }>(path);
  const waiting = Object.values(arrays);
  const reader = Object.assign(new Deserializer(Buffer.from(header.outline, "base64")), {
    _readHostObject: () => waiting.shift(),
  });
  reader.readHeader();
  return reader.readValue();
}

export function markUsed(path: string): void {
  try {
    utimesSync(path, new Date(), new Date());
  } catch {
    // It has just been removed, or the cache can only be read.
  }
}

/** Removes the files that were used longest ago, until the folder has at most `room` bytes. */
function trim(folder: string, room: number): void {
  const files = readdirSync(folder).flatMap((name) => {
    const stats = statSync(join(folder, name), { throwIfNoEntry: false });
    return stats?.isFile() ? [{ name, size: stats.size, used: stats.mtimeMs }] : [];
  });
  for (const { name, size } of files.sort((a, b) => b.used - a.used)) {
    room -= size;
    if (room < 0) rmSync(join(folder, name), { force: true });
  }
}

/** The folder then has at most `room` bytes. */
export function writeEntry(path: string, value: unknown, room: number): void {
  const packer = new Packer();
  packer.writeValue(value);
  const parts = checkpointParts({
    header: { outline: packer.releaseBuffer().toString("base64") },
    arrays: packer.arrays,
  });
  const size = parts.reduce((sum, part) => sum + part.length, 0);
  if (size > room) throw new Error(`its ${Math.ceil(size / 1e6)} MB are more than the cache may hold`);
  trim(dirname(path), room - size);
  // Runs side by side each write under a name of their own, then rename.
  const draft = `${path}-${randomUUID()}${DRAFT}`;
  try {
    for (const part of parts) appendFileSync(draft, part);
    renameSync(draft, path);
  } finally {
    rmSync(draft, { force: true });
  }
}
