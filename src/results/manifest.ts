// The list of the files in a folder that seiche wrote, and so may replace (docs/reference/results.md).
import { createHash } from "node:crypto";
import { closeSync, fstatSync, openSync, readFileSync, readSync } from "node:fs";
import { join } from "node:path";
import { z } from "zod";
import { version } from "../case/package.ts";
import { InputError } from "../errors.ts";
import { isFile } from "../io/file.ts";

export const MANIFEST_FILE = "seiche-manifest.json";

/** By the name of each file, its stamp as it was left. That is null until the command has finished with it. */
export type Listing = Record<string, string | null>;

/** By the command that wrote them. */
export type Manifest = Record<string, Listing>;

const isInside = (name: string) => name.split(/[/\\]/).every((part) => !["", ".", ".."].includes(part));
const schema = z.object({ files: z.record(z.string(), z.record(z.string().refine(isInside), z.string().nullable())) });

export function readManifest(folder: string): Manifest {
  const path = join(folder, MANIFEST_FILE);
  if (!isFile(path)) return {};
  try {
    return schema.parse(JSON.parse(readFileSync(path, "utf8"))).files;
  } catch {
    throw new InputError(`${path} is damaged. Remove it, and the results will be recognised by their content.`);
  }
}

export const manifestText = (files: Manifest): string => `${JSON.stringify({ seiche: version, files }, null, 2)}\n`;

/** So much of each end of a file is read. */
const END_BYTES = 1 << 18;

/** Tells a file from one that has taken its place, and stays true in a copy: the size, and a checksum of both ends. */
export function stampOf(path: string): string {
  const [file, buffer, hash] = [openSync(path, "r"), Buffer.allocUnsafe(END_BYTES), createHash("sha256")];
  try {
    const { size } = fstatSync(file);
    for (const start of [0, Math.max(END_BYTES, size - END_BYTES)]) {
      hash.update(buffer.subarray(0, readSync(file, buffer, 0, END_BYTES, start)));
    }
    return `${size} ${hash.digest("hex").slice(0, 16)}`;
  } finally {
    closeSync(file);
  }
}
