// Files that survive a kill or a power cut.
import { closeSync, fsyncSync, openSync, renameSync, rmSync, writeFileSync } from "node:fs";

/** Ends the name of a file while it is being written. */
export const DRAFT = ".part";

/** Returns once the disk holds all that was written to the file. */
export function flushFile(path: string): void {
  const file = openSync(path, "r+");
  try {
    fsyncSync(file);
  } finally {
    closeSync(file);
  }
}

/** At every moment the file is either as it was, or whole. */
export function replaceFile(path: string, ...parts: (string | Uint8Array)[]): void {
  const draft = path + DRAFT;
  try {
    for (const [k, part] of parts.entries()) writeFileSync(draft, part, { flag: k === 0 ? "w" : "a" });
    flushFile(draft);
    renameSync(draft, path);
  } finally {
    rmSync(draft, { force: true });
  }
}
