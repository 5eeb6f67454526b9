// Finds what a part of the set-up depends on, by watching what it reads. So no list of keys has to be kept true.
import { readdirSync, statSync } from "node:fs";
import { basename, dirname, isAbsolute, join, parse } from "node:path";
import type { KeyPath, Setup } from "../../case/case.ts";
import { type CaseSpec, caseKeys } from "../../case/schema.ts";
import { isFile } from "../../io/file.ts";
import { digestOf, digestOfFiles } from "./digests.ts";

export interface Reads {
  keys: (keyof CaseSpec)[];
  /** The values whose places in the case file were asked for, as for a warning. */
  places: KeyPath[];
}

export interface Watch {
  /** Work must reach the case through this alone. It has neither the case's name nor its text. */
  setup: Setup;
  /** So far. */
  reads(): Reads;
  /** Of the files that some keys name. */
  bytes(reads: Reads): number;
  /** Of all that was read, with the content of the files. Throws if one has changed since its key was first read. */
  digest(reads: Reads): string;
}

/** Cases often share a name with their data, and no format has them as a companion. */
const CASE_FILE = /\.(ya?ml|json)$/i;

/** The files that a value names, and those that differ from one only in extension, as a .prj, a .dbf or a .tif.msk does. */
export function filesIn(value: unknown): string[] {
  if (typeof value === "object") return Object.values(value ?? {}).flatMap(filesIn);
  if (typeof value !== "string" || !isAbsolute(value) || !isFile(value)) return [];
  const stem = parse(value.replace(/\.gz$/i, "")).name;
  const isCompanion = (name: string) =>
    `${name}.`.startsWith(`${basename(value)}.`) ||
    (parse(name.replace(/\.gz$/i, "")).name === stem && !CASE_FILE.test(name));
  const companions = readdirSync(dirname(value)).filter(isCompanion);
  return [...new Set([value, ...companions.sort().map((name) => join(dirname(value), name))])].filter(isFile);
}

/** Changes whenever one of the files does. */
function stampOf(value: unknown): string | undefined {
  try {
    const stats = filesIn(value).map((path) => statSync(path, { bigint: true }));
    return stats.map(({ ino, size, mtimeNs, ctimeNs }) => [ino, size, mtimeNs, ctimeNs].join()).join(" ");
  } catch {
    return undefined;
  }
}

export function watch({ spec, supplied, place, notes, warnings, inputs }: Setup): Watch {
  const stamps = new Map<keyof CaseSpec, string | undefined>();
  const places: KeyPath[] = [];
  const watched = {} as Setup["spec"];
  for (const key of caseKeys) {
    function get() {
      if (!stamps.has(key)) stamps.set(key, stampOf(spec[key]));
      return spec[key];
    }
    const set = (value: unknown) => Object.assign(spec, { [key]: value });
    Object.defineProperty(watched, key, { get, set, enumerable: true });
  }
  function watchedPlace(path: KeyPath): string {
    places.push(path);
    return place(path);
  }
  const filesOf = ({ keys }: Reads): string[] => keys.flatMap((key) => filesIn(spec[key]));
  const contents = new Map<keyof CaseSpec, string>();
  function digestOfKey(key: keyof CaseSpec): string {
    const value = watched[key];
    if (!contents.has(key)) contents.set(key, digestOfFiles(filesIn(value)));
    if (stamps.get(key) !== (stampOf(value) ?? "gone")) throw new Error(`a file under "${key}" has changed meanwhile`);
    return digestOf([key, value, contents.get(key)]);
  }

  return {
    setup: { name: "", spec: watched, supplied, place: watchedPlace, notes, warnings, inputs },
    reads: () => ({ keys: [...stamps.keys()].sort(), places: [...places] }),
    bytes: (reads) => filesOf(reads).reduce((sum, path) => sum + statSync(path).size, 0),
    digest: (reads) => digestOf([reads.keys.map(digestOfKey), reads.places.map(place)]),
  };
}
