// The files that a case names.
import { readFileSync, statSync } from "node:fs";
import { InputError } from "../errors.ts";

/** Whether a path is still `data:…`, because its data set was not found when the case was loaded. */
export const isAbsentData = (path: string): boolean => path.startsWith("data:");

export const DATA_REMEDY = "Name the folder of public data that holds it with --data or SEICHE_DATA.";

export function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** The same path, once it is seen to be a file. */
export function existingFile(path: string): string {
  if (isAbsentData(path)) throw new InputError(`${path} was not found. ${DATA_REMEDY}`);
  if (!isFile(path)) throw new InputError(`There is no file ${path}. Relative paths start at the case file's folder.`);
  return path;
}

export function readBytes(path: string): Uint8Array {
  existingFile(path);
  try {
    return readFileSync(path);
  } catch (error) {
    throw new InputError(`${path} cannot be read (${(error as NodeJS.ErrnoException).code}). Check its permissions.`);
  }
}
