// The files that a case names.
import type { KeyPath } from "../../case/case.ts";
import { publicFileAt } from "../../data/folder.ts";
import { InputError } from "../../errors.ts";
import { isFile, wholeFile } from "../../io/file.ts";

/** Each file that a case, or a part of one, names; with the key that names it. */
export function namedFiles(value: unknown, path: KeyPath = []): [KeyPath, string][] {
  if (typeof value === "string") return path.at(-1) === "file" || path.at(-1) === "geo" ? [[path, value]] : [];
  if (typeof value !== "object" || value === null) return [];
  return Object.entries(value).flatMap(([key, inner]) => namedFiles(inner, [...path, key]));
}

/** Whether a path is of public data that are not here. It is still `data:…` if its whole set was not found. */
export const isAbsentData = (path: string): boolean =>
  path.startsWith("data:") || (!isFile(path) && publicFileAt(path) !== undefined);

const NAME_THE_FOLDER = "the folder of public data that holds it with --data or SEICHE_DATA.";

export const DATA_REMEDY = `Download it with "seiche data get", or name ${NAME_THE_FOLDER}`;

function remedyFor(path: string): string {
  const file = publicFileAt(path);
  return file ? DATA_REMEDY.replace("data get", `data get ${file.set}`) : `Name ${NAME_THE_FOLDER}`;
}

/** The same path, once it is seen to be a file. */
export function existingFile(path: string): string {
  if (isAbsentData(path)) throw new InputError(`${path} was not found. ${remedyFor(path)}`);
  if (!isFile(path)) throw new InputError(`There is no file ${path}. Relative paths start at the case file's folder.`);
  return path;
}

export const readBytes = (path: string): Uint8Array => wholeFile(existingFile(path));
