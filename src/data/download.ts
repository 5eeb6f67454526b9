// Fetches a public file. Only the expected bytes ever appear under its name.
import { createHash, randomUUID } from "node:crypto";
import { mkdir, readFile, rename, rm, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { RunError } from "../errors.ts";
import { isFile } from "../io/file.ts";
import type { PublicFile } from "./folder.ts";

const sha256Of = (bytes: Uint8Array) => createHash("sha256").update(bytes).digest("hex");

export async function stateOf(file: PublicFile, folder: string): Promise<"present" | "missing" | "differs"> {
  const path = join(folder, file.path);
  if (!isFile(path)) return "missing";
  return sha256Of(await readFile(path)) === file.sha256 ? "present" : "differs";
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

/** The expected bytes. Git may keep a text with LF that its authors wrote, and a checkout has, with CR LF. */
function verified(bytes: Buffer, { sha256 }: PublicFile): Buffer {
  if (sha256Of(bytes) === sha256) return bytes;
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
    const bytes = await fetchBytes(address, file.bytes, patience)
      .then((bytes) => verified(bytes, file))
      .catch(({ message, cause }: Error) => {
        const detail = cause instanceof Error && cause.message ? ` (${cause.message})` : "";
        failures.push(`\n  ${address}: ${message}${detail}`);
      });
    if (bytes) return writeWhole(path, bytes);
  }
  throw new RunError(`${file.path} was not downloaded:${failures.join("")}\nTry again, or save a copy as ${path}.`);
}
