// Opening users' files, with every failure turned into a message.
import { closeSync, openSync, readFileSync, readSync, statSync } from "node:fs";
import { extname } from "node:path";
import { InputError } from "../errors.ts";

function reading<T>(path: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === "ERR_FS_FILE_TOO_LARGE") {
      throw new InputError(`${path}: a file in this format may have up to 2 GB. Crop it, or convert it to NetCDF.`);
    }
    if (code === "ENOENT") throw new InputError(`${path}: there is no such file. Check the path.`);
    throw new InputError(`${path}: cannot be read (${code}). Check the path and its permissions.`);
  }
}

export const wholeFile = (path: string): Buffer => reading(path, () => readFileSync(path));

/** Enough to tell a format by. */
export const firstBytes = (path: string): Buffer =>
  reading(path, () => {
    const [file, buffer] = [openSync(path, "r"), Buffer.alloc(1000)];
    try {
      return buffer.subarray(0, readSync(file, buffer, 0, buffer.length, 0));
    } finally {
      closeSync(file);
    }
  });

/** The file of the same name with another extension. */
export const besides = (path: string, extension: string): string =>
  path.slice(0, path.length - extname(path).length) + extension;

export function refuseArchive(head: Buffer, path: string): void {
  if (head.toString("hex", 0, 2) === "1f8b" || extname(path).toLowerCase() === ".zip") {
    throw new InputError(`${path}: the file is compressed. Unpack it first.`);
  }
}

/** What a library throws at a damaged file, as a message. */
export function libraryFault(error: unknown, path: string, format: string): InputError {
  if (error instanceof InputError) return error;
  const reason = `${Object(error).message ?? error}`.split("\n")[0].slice(0, 100);
  return new InputError(`${path}: cannot be read as ${format} (${reason}). Download or export it again.`);
}

export function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}
