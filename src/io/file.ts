// Opening users' files, with every failure turned into a message.
import {
  closeSync,
  existsSync,
  mkdtempSync,
  openSync,
  readFileSync,
  readSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { extname, join } from "node:path";
import { constants, gunzipSync, type ZlibOptions } from "node:zlib";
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

/** The most that a gzipped file may unpack to. */
const MOST_UNPACKED = 2 ** 31 - 1;

const isGzip = (head: Buffer): boolean => head[0] === 0x1f && head[1] === 0x8b;

function unpacked(bytes: Buffer, path: string, options: ZlibOptions): Buffer {
  try {
    return isGzip(bytes) ? gunzipSync(bytes, { maxOutputLength: MOST_UNPACKED, ...options }) : bytes;
  } catch (error) {
    if (!(error instanceof RangeError)) throw libraryFault(error, path, "gzip");
    throw new InputError(`${path} unpacks to over 2 GB. Unpack it first, or crop it.`);
  }
}

/** Unpacked, if it is gzipped. */
export const wholeFile = (path: string): Buffer =>
  unpacked(
    reading(path, () => readFileSync(path)),
    path,
    {},
  );

function packedStart(path: string): Buffer {
  return reading(path, () => {
    const [file, buffer] = [openSync(path, "r"), Buffer.alloc(4000)];
    try {
      return buffer.subarray(0, readSync(file, buffer, 0, buffer.length, 0));
    } finally {
      closeSync(file);
    }
  });
}

let scratch: string | undefined;

/** For a library that opens a file by itself: the path, or that of an unpacked copy which lasts as long as the process. */
export function unpackedPath(path: string): string {
  if (!isGzip(packedStart(path))) return path;
  if (!scratch) {
    const folder = mkdtempSync(join(tmpdir(), "seiche-"));
    process.once("exit", () => rmSync(folder, { recursive: true, force: true }));
    scratch = folder;
  }
  const { ino, mtimeMs, size } = statSync(path);
  const copy = join(scratch, `${ino}-${mtimeMs}-${size}`);
  if (!isFile(copy)) writeFileSync(copy, wholeFile(path));
  return copy;
}

/** Enough to tell a format by. */
export const firstBytes = (path: string): Buffer =>
  unpacked(packedStart(path), path, { finishFlush: constants.Z_SYNC_FLUSH }).subarray(0, 1000);

/** Without a last ".gz". */
export const extensionOf = (path: string): string => extname(path.replace(/\.gz$/i, ""));

/** The file of the same name with another extension, which may be gzipped as this one is. */
export function besides(path: string, extension: string): string {
  const bare = path.replace(/\.gz$/i, "");
  const other = bare.slice(0, bare.length - extname(bare).length) + extension;
  return bare !== path && !isFile(other) && isFile(`${other}.gz`) ? `${other}.gz` : other;
}

export function refuseArchive(head: Buffer, path: string): void {
  if (
    /^(504b0304|425a683|fd377a585a|28b52ffd)/.test(head.toString("hex", 0, 6)) ||
    extname(path).toLowerCase() === ".zip"
  ) {
    throw new InputError(`${path}: the file is compressed, and not by gzip. Unpack it first.`);
  }
}

/** What a library throws at a damaged file, as a message. */
export function libraryFault(error: unknown, path: string, format: string): InputError {
  if (error instanceof InputError) return error;
  const reason = `${Object(error).message ?? error}`.split("\n")[0].slice(0, 100);
  return new InputError(`${path}: cannot be read as ${format} (${reason}). Download or export it again.`);
}

/** Adds the file to a complaint that does not name it. */
export async function about<T>(path: string, work: T | Promise<T>, remedy = ""): Promise<T> {
  try {
    return await work;
  } catch (error) {
    if (!(error instanceof InputError) || error.message.startsWith(path)) throw error;
    throw new InputError(`${path}: ${error.message}${remedy}`);
  }
}

export function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

export const isFolder = (path: string): boolean => !isFile(path) && existsSync(path);
