// The costly parts of a set-up, kept between runs (docs/how-to/speed.md#the-cache).

import { existsSync } from "node:fs";
import { join } from "node:path";
import type { InputRecord } from "../../case/case.ts";
import { InputError } from "../../errors.ts";
import { markUsed, readEntry, writeEntry } from "../../io/cache-entries.ts";
import { projectsAsReleased } from "../../io/crs-plain.ts";
import { cacheFolder, cacheRoot } from "../../kernel/cache-folder.ts";
import { digestOf, digestOfCode } from "./digests.ts";
import type { Reads, Watch } from "./watch.ts";

const FOLDER = "setups";
const DEFAULT_GIGABYTES = 2;
/** Less is made about as fast as it is found and checked. */
const FEWEST_VERTICES = 50_000;
/** Files that are larger, for each vertex, take longer to checksum than the work does. */
const MOST_BYTES_A_VERTEX = 4000;

export interface Part<Value> {
  /** As a note calls it: "mesh". */
  name: string;
  /** As plain data, all that the work uses which does not come from the watched case. */
  given: unknown;
  /** The size of the mesh: known, or from the outcome. */
  vertices: number | ((value: Value) => number);
  /** Gives plain data. It may add notes, warnings and inputs, and change nothing else. */
  work(): Value | Promise<Value>;
}

interface Entry<Value> {
  reads: Reads;
  /** Of the code, and of those reads. */
  digest: string;
  value: Value;
  notes: string[];
  warnings: string[];
  inputs: InputRecord[];
}

function roomInBytes(): number {
  const given = process.env.SEICHE_SETUP_CACHE_GB;
  const gigabytes = given ? Number(given) : DEFAULT_GIGABYTES;
  if (gigabytes >= 0) return 1e9 * gigabytes;
  throw new InputError(`SEICHE_SETUP_CACHE_GB cannot be "${given}". Give a number of gigabytes, or 0 for no cache.`);
}

const reasonOf = (error: unknown): string => (error as NodeJS.ErrnoException).code ?? (error as Error).message;

/** The outcome of some work, with its notes and warnings: from the cache, if all that it read there is still the same. */
export async function cached<Value>(watch: Watch, { name, given, vertices, work }: Part<Value>): Promise<Value> {
  const room = projectsAsReleased() ? 0 : roomInBytes();
  // A program's function has no checksum.
  if (watch.setup.supplied || room === 0 || (typeof vertices === "number" && vertices < FEWEST_VERTICES)) return work();
  const { spec, notes, warnings, inputs } = watch.setup;
  const digest = (reads: Reads): string => digestOf([digestOfCode(), watch.digest(reads)]);
  // The name needs no file to be read. Whether the entry holds is for its digest to say.
  const file = `${name.replaceAll(" ", "-")}-${digestOf([given, watch.reads().keys.map((key) => [key, spec[key]])]).slice(0, 32)}`;

  const remarks: string[] = [];
  try {
    const path = existsSync(join(cacheRoot(), FOLDER, file)) && join(cacheFolder(FOLDER), file);
    const entry = path && (readEntry(path) as Entry<Value>);
    if (entry && entry.digest === digest(entry.reads)) {
      markUsed(path);
      notes.push(...entry.notes, `The ${name} came from the cache.`);
      warnings.push(...entry.warnings);
      inputs.push(...entry.inputs);
      return entry.value;
    }
  } catch (error) {
    const reason = error instanceof InputError ? "its file is damaged" : reasonOf(error);
    remarks.push(`The ${name} in the cache cannot be used (${reason}), and was made again.`);
  }

  const [firstNote, firstWarning, firstInput] = [notes.length, warnings.length, inputs.length];
  const value = await work();
  const count = typeof vertices === "number" ? vertices : vertices(value);
  try {
    const reads = watch.reads();
    if (count >= FEWEST_VERTICES && watch.bytes(reads) <= MOST_BYTES_A_VERTEX * count) {
      const said = {
        notes: notes.slice(firstNote),
        warnings: warnings.slice(firstWarning),
        inputs: inputs.slice(firstInput),
      };
      const entry: Entry<Value> = { reads, digest: digest(reads), value, ...said };
      writeEntry(join(cacheFolder(FOLDER), file), entry, room);
    }
  } catch (error) {
    remarks.push(`The ${name} cannot be kept in ${join(cacheRoot(), FOLDER)} (${reasonOf(error)}).`);
  }
  notes.push(...remarks);
  return value;
}
