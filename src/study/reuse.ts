// Keeps finished runs, so that a study that grows runs only what is new.
import { createHash, type Hash } from "node:crypto";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { deserialize, serialize } from "node:v8";
import { version } from "../case/package.ts";
import type { Backend } from "../kernel/choose.ts";
import type { Folder } from "../results/folder.ts";
import type { RunResult } from "../results/result.ts";
import { integratorOf } from "../setup/integrator.ts";
import type { PreparedCase } from "../setup/prepare.ts";

export const KEPT_FILE = "result.bin";

/** Functions are passed over: the text that they were made from is in the case. */
function absorb(hash: Hash, value: unknown): void {
  if (ArrayBuffer.isView(value)) {
    hash.update(`${value.byteLength}:`).update(new Uint8Array(value.buffer, value.byteOffset, value.byteLength));
  } else if (typeof value === "object" && value !== null) {
    const entries = Object.entries(value).filter(([, inner]) => inner !== undefined);
    for (const [key, inner] of entries.sort(([a], [b]) => (a < b ? -1 : 1))) absorb(hash.update(`{${key}:`), inner);
    hash.update("}");
  } else if (typeof value !== "function") hash.update(`${JSON.stringify(value)},`);
}

/**
 * A name for all that decides a run's results and its time. Input files count through the numbers that
 * were read from them, which covers the files that a Gmsh geometry includes as well.
 */
export function fingerprint(
  prepared: PreparedCase,
  { name, precision, threads }: Backend,
  isRepeatable = true,
): string {
  const { problem, gauges } = prepared;
  const spec = { ...prepared.case.spec, compare: undefined };
  const hash = createHash("sha256");
  absorb(hash, { version, name, precision, threads, spec, problem, gauges, hasCallbacks: !isRepeatable || undefined });
  return hash.digest("hex").slice(0, 16);
}

/** A run, with each time that its steps have taken. */
export interface Timed {
  result: RunResult;
  times: number[];
}

export function keepRun(folder: Folder, { result: { summary, fields, maxima, gauges }, times }: Timed): void {
  folder.write(KEPT_FILE, serialize({ summary, fields, maxima, gauges, times }));
}

export function keptRun(folder: string, prepared: PreparedCase): Timed | undefined {
  const path = join(folder, KEPT_FILE);
  if (!existsSync(path)) return undefined;
  try {
    const { times = [], ...kept } = deserialize(readFileSync(path));
    // The runs of 0.1.0 name no integrator, and have no times.
    const summary = { ...kept.summary, integrator: integratorOf(prepared.problem) };
    return { result: { ...kept, summary, prepared, folder }, times };
  } catch {
    return undefined; // cut short, or written by a later Node: the run is made again
  }
}
