// The folder of a run: which one to take, and whether what is in it may be replaced.
import { accessSync, constants, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "../errors.ts";
import { MAXIMUM_VARIABLES } from "../io/ugrid-variables.ts";
import { isFile } from "./files.ts";

const RESULT_FILES = ["summary.json", "case.yaml", "gauges.csv", "fields.nc", "final.csv", "runup.csv", "report.html"];
const MAP_FILE = new RegExp(`-(${MAXIMUM_VARIABLES.map(({ name }) => name).join("|")})\\.tif(\\.aux\\.xml)?$`);

const isFolder = (path: string) => existsSync(path) && statSync(path).isDirectory();
const isFree = (folder: string) => !existsSync(folder) || (isFolder(folder) && readdirSync(folder).length === 0);

function resultsIn(folder: string): string[] {
  try {
    return readdirSync(folder).filter((file) => RESULT_FILES.includes(file) || MAP_FILE.test(file));
  } catch {
    return []; // not there yet, or not a folder that can be used, which is reported later
  }
}

/** results/NAME, or else the first of results/NAME-2, results/NAME-3, … that holds nothing. */
export function defaultFolder(name: string): string {
  let folder = join("results", name);
  for (let count = 2; !isFree(folder); count++) folder = join("results", `${name}-${count}`);
  return folder;
}

function textOf(folder: string, file: string): string {
  return isFile(join(folder, file)) ? readFileSync(join(folder, file), "utf8") : "";
}

/** Makes the folder ready. It removes an earlier run's files, if that ran the same case or may be overwritten. */
export function claimFolder(folder: string, caseText: string, overwrite: boolean): void {
  const present = resultsIn(folder);
  if (present.length > 0) {
    if (!/^\{\s*"seiche":/.test(textOf(folder, "summary.json"))) {
      throw new InputError(`${join(folder, present[0])} is not from a run, and would be lost. Name another --out.`);
    }
    if (!overwrite && textOf(folder, "case.yaml") !== caseText) {
      throw new InputError(`${folder} holds the results of a different case. Name another --out, or add --overwrite.`);
    }
  }
  try {
    mkdirSync(folder, { recursive: true });
    accessSync(folder, constants.W_OK);
    for (const file of present) rmSync(join(folder, file));
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    throw new InputError(`${folder} cannot be used as a folder for results (${code}). Name another with --out.`);
  }
}
