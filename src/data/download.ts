// Fetches a public file. Only the expected bytes ever appear under its name.
import { createHash, randomUUID } from "node:crypto";
import { mkdir, readFile, rename, rm, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { InputError, RunError } from "../errors.ts";
import { isFile } from "../io/file.ts";
import type { PublicFile } from "./folder.ts";
import { BusyError, fetchBytes, LastingError } from "./transfer.ts";

const sha256Of = (bytes: Uint8Array) => createHash("sha256").update(bytes).digest("hex");

/** What is published may be this many times as long as a file that was converted from it. */
const MOST_SHRINKAGE = 10;

/** Of the first band of a GeoTIFF, as 32-bit floats. */
async function sha256OfValues(bytes: Buffer): Promise<string> {
  const { fromArrayBuffer } = await import("geotiff");
  const [band] = await (await fromArrayBuffer(new Uint8Array(bytes).buffer)).readRasters();
  return sha256Of(new Uint8Array(Float32Array.from(band as ArrayLike<number>).buffer));
}

async function isExpected(bytes: Buffer, { sha256, conversion }: PublicFile): Promise<boolean> {
  if (sha256Of(bytes) === sha256) return true;
  if (!conversion || !("valuesSha256" in conversion)) return false;
  return (await sha256OfValues(bytes).catch(() => "not a GeoTIFF")) === conversion.valuesSha256;
}

export async function stateOf(file: PublicFile, folder: string): Promise<"present" | "missing" | "differs"> {
  const path = join(folder, file.path);
  if (!isFile(path)) return "missing";
  return (await isExpected(await readFile(path), file)) ? "present" : "differs";
}

/** The file at an address, or else made from the sources beside that address. */
async function fetchFile({ bytes, conversion }: PublicFile, address: string, patience: number): Promise<Buffer> {
  const most = conversion ? MOST_SHRINKAGE * bytes : bytes;
  if (!conversion || !("make" in conversion)) return fetchBytes(address, most, patience);
  const sources = conversion.sources.map((name) => fetchBytes(new URL(name, address).href, most, patience));
  return conversion.make(await Promise.all(sources));
}

/** The expected bytes. Git may keep a text with LF that its authors wrote, and a checkout has, with CR LF. */
async function verified(bytes: Buffer, file: PublicFile): Promise<Buffer> {
  const { sha256 } = file;
  if (await isExpected(bytes, file)) return bytes;
  const restored = Buffer.from(bytes.toString("latin1").replaceAll("\n", "\r\n"), "latin1");
  if (sha256Of(restored) === sha256) return restored;
  throw new LastingError(`its SHA-256 is ${sha256Of(bytes)}, not ${sha256}`);
}

async function writeWhole(path: string, bytes: Buffer): Promise<void> {
  const partial = `${path}.${randomUUID()}.part`;
  await mkdir(dirname(path), { recursive: true });
  try {
    await writeFile(partial, bytes, { flush: true });
    await rename(partial, path);
  } finally {
    await rm(partial, { force: true });
  }
}

/** With its deepest cause, since fetch says only that it failed. */
function reasonOf(error: Error): string {
  let cause = error;
  while (cause.cause instanceof Error && cause.cause.message) cause = cause.cause;
  return cause === error ? error.message : `${error.message} (${cause.message})`;
}

export interface Persistence {
  /** Seconds of silence after which a try has failed. */
  patience?: number;
  /** Seconds before each further try. */
  pauses?: number[];
  onRetry?(note: string): void;
}

/** A server may ask for a pause of up to this many seconds. */
const LONGEST_PAUSE = 60;

/** Tries each address in turn, and again those whose failure may pass. If none serves, the RunError says what was wrong. */
export async function download(file: PublicFile, folder: string, persistence: Persistence = {}): Promise<void> {
  const { patience = 30, pauses = [1, 3, 9], onRetry } = persistence;
  const path = join(folder, file.path);
  const failures = new Map<string, Error>();
  const worthTrying = () => file.addresses.filter((address) => !(failures.get(address) instanceof LastingError));
  for (const pause of [...pauses, undefined]) {
    for (const address of worthTrying()) {
      const bytes = await fetchFile(file, address, patience)
        .then((bytes) => verified(bytes, file))
        .catch((error: Error) => {
          if (error instanceof InputError) throw error;
          failures.set(address, error);
        });
      if (bytes) return writeWhole(path, bytes);
    }
    const passing = worthTrying().map((address) => failures.get(address) as Error);
    if (pause === undefined || passing.length === 0) break;
    const asked = Math.max(...passing.map((error) => (error instanceof BusyError ? error.retryAfter : 0)));
    const seconds = Math.max(pause, Math.min(asked, LONGEST_PAUSE));
    onRetry?.(`${file.path}: ${reasonOf(passing[0])}. Trying again in ${seconds} s.`);
    await sleep(1000 * seconds);
  }
  const reasons = [...failures].map(([address, error]) => `\n  ${address}: ${reasonOf(error)}`);
  const { conversion } = file;
  const made = conversion && "make" in conversion ? `\nIt is made from ${conversion.sources.join(", ")} there.` : "";
  const remedy = `Try again, or save a copy as ${path}.`;
  throw new RunError(`${file.path} was not downloaded:${reasons.join("")}${made}\n${remedy}`);
}
