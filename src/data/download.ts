// Fetches a public file. Only the expected bytes ever appear under its name.
import { createHash, randomUUID } from "node:crypto";
import { mkdir, readFile, rename, rm, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { RunError } from "../errors.ts";
import { isFile } from "../io/file.ts";
import type { PublicFile } from "./folder.ts";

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

/** Gives up after `patience` seconds of silence. */
async function fetchBytes(address: string, most: number, patience: number): Promise<Buffer> {
  const controller = new AbortController();
  const silence = setTimeout(() => controller.abort(new Error(`no answer for ${patience} s`)), 1000 * patience);
  try {
    const response = await fetch(address, { signal: controller.signal });
    if (!response.ok) throw new Error(`the server answered ${response.status} ${response.statusText}`);
    const chunks: Uint8Array[] = [];
    let size = 0;
    for await (const chunk of response.body ?? []) {
      silence.refresh();
      chunks.push(chunk);
      size += chunk.length;
      if (size > most) throw new Error(`it is longer than the ${most} bytes expected`);
    }
    return Buffer.concat(chunks);
  } finally {
    clearTimeout(silence);
    controller.abort();
  }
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
  throw new Error(`its SHA-256 is ${sha256Of(bytes)}, not ${sha256}`);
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

/** Tries each address in turn. If none serves, the RunError says what was wrong with each. */
export async function download(file: PublicFile, folder: string, patience = 30): Promise<void> {
  const path = join(folder, file.path);
  const failures: string[] = [];
  for (const address of file.addresses) {
    const bytes = await fetchFile(file, address, patience)
      .then((bytes) => verified(bytes, file))
      .catch(({ message, cause }: Error) => {
        const detail = cause instanceof Error && cause.message ? ` (${cause.message})` : "";
        failures.push(`\n  ${address}: ${message}${detail}`);
      });
    if (bytes) return writeWhole(path, bytes);
  }
  const { conversion } = file;
  const made = conversion && "make" in conversion ? `\nIt is made from ${conversion.sources.join(", ")} there.` : "";
  const remedy = `Try again, or save a copy as ${path}.`;
  throw new RunError(`${file.path} was not downloaded:${failures.join("")}${made}\n${remedy}`);
}
