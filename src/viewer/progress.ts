// A run that has not ended: whether it has begun, and how far it has come.
import { closeSync, fstatSync, openSync, readdirSync, readSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "../errors.ts";
import { isFile, isFolder } from "../io/file.ts";
import { isInUse, isLockFile } from "../results/lock.ts";
import type { RunInfo, ShownRun } from "./protocol.ts";

/** There is nothing to show yet, but there is going to be. */
export class NotYet extends InputError {}

/** The error for a folder that has no frame. `fault` is what to say if no run is the reason. */
export function withoutFrames(folder: string, fault: string): InputError {
  if (isInUse(folder)) return new NotYet(`The run in ${folder} is being set up. It is shown from its first frame on.`);
  const wasBegun = isFolder(folder) && readdirSync(folder).some(isLockFile);
  return new InputError(wasBegun ? `The run in ${folder} was stopped during its set-up. Run it again.` : fault);
}

/** Two rows of some thousands of gauges fit in this many bytes. */
const TAIL = 1 << 20;

/** Of the last whole row of a table that is still being written. NaN if it has none. */
function lastTimeIn(path: string): number {
  if (!isFile(path)) return Number.NaN;
  const file = openSync(path, "r");
  try {
    const { size } = fstatSync(file);
    const tail = Buffer.alloc(Math.min(TAIL, size));
    readSync(file, tail, 0, tail.length, size - tail.length);
    return Number.parseFloat(tail.toString("latin1").split("\n").slice(1, -1).at(-1) ?? "");
  } finally {
    closeSync(file);
  }
}

/** gauges.csv has a row for each sample, with gauges or without, and so is ahead of the frames. */
export function progressOf({ folder, status, times }: RunInfo): ShownRun["progress"] {
  if (status !== "unfinished") return undefined;
  const time = Math.max(times[times.length - 1], lastTimeIn(join(folder, "gauges.csv")) || 0);
  return { time, isRunning: isInUse(folder) };
}
