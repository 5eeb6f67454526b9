// The folder of a run: which one to take, and whether what is in it may be replaced.
import { accessSync, constants, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "../errors.ts";
import { isFile } from "../io/file.ts";
import { MAXIMUM_VARIABLES } from "../io/ugrid-variables.ts";

export const CHECKPOINT_FILE = "checkpoint.bin";
export const BODIES_FILE = "bodies.csv";
export const BACKGROUND_FILE = "maxima.nc";
export const PARAVIEW_FOLDER = "paraview";

/** What a run needs to go on. They are removed in this order, so that a kill leaves a folder that is still known. */
const FINAL_FILES = ["final.csv", "runup.csv", "spectra.csv", "landslide.csv", BACKGROUND_FILE, "report.html"];
const RUNNING_FILES = [CHECKPOINT_FILE, "gauges.csv", BODIES_FILE, "fields.nc", "case.yaml", "summary.json"];
const MAP_FILE = new RegExp(`-(${MAXIMUM_VARIABLES.map(({ name }) => name).join("|")})\\.tif(\\.aux\\.xml)?$`);
const PARAVIEW_FILE = /^(fields\.pvd|(maxima|frame-\d+)\.vtu)$/;

const isFolder = (path: string) => existsSync(path) && statSync(path).isDirectory();
const isFree = (folder: string) => !existsSync(folder) || (isFolder(folder) && readdirSync(folder).length === 0);

function filesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    return []; // not there yet, or not a folder that can be used, which is reported later
  }
}

/** The files that a run writes at its end. */
function finalFilesIn(folder: string): string[] {
  const frames = filesIn(join(folder, PARAVIEW_FOLDER)).filter((file) => PARAVIEW_FILE.test(file));
  const others = filesIn(folder).filter((file) => FINAL_FILES.includes(file) || MAP_FILE.test(file));
  return [...others, ...frames.map((file) => join(PARAVIEW_FOLDER, file))];
}

/** results/NAME, or else the first of results/NAME-2, results/NAME-3, … that holds nothing. To resume, the one before. */
export function defaultFolder(name: string, resume = false): string {
  const numbered = (count: number) => join("results", count === 1 ? name : `${name}-${count}`);
  let count = 1;
  while (!isFree(numbered(count))) count++;
  return numbered(resume ? Math.max(1, count - 1) : count);
}

function textOf(folder: string, file: string): string {
  return isFile(join(folder, file)) ? readFileSync(join(folder, file), "utf8") : "";
}

function clear(folder: string, files: string[]): void {
  try {
    mkdirSync(folder, { recursive: true });
    accessSync(folder, constants.W_OK);
    for (const file of files) rmSync(join(folder, file));
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    throw new InputError(`${folder} cannot be used as a folder for results (${code}). Name another with --out.`);
  }
}

/** Makes the folder ready. It removes an earlier run's files, if that ran the same case or may be overwritten. */
export function claimFolder(folder: string, isSameCase: (caseText: string) => boolean, overwrite: boolean): void {
  const present = [...finalFilesIn(folder), ...RUNNING_FILES.filter((file) => existsSync(join(folder, file)))];
  const summary = textOf(folder, "summary.json");
  if (present.length > 0 && !/^\{\s*"seiche":/.test(summary)) {
    throw new InputError(`${join(folder, present[0])} is not from a run, and would be lost. Name another --out.`);
  }
  const isUnfinished = summary.includes('"status": "unfinished"');
  const holdsResults = present.length > (isUnfinished ? 1 : 0);
  if (!overwrite && holdsResults && !isSameCase(textOf(folder, "case.yaml"))) {
    throw new InputError(`${folder} holds the results of a different case. Name another --out, or add --overwrite.`);
  }
  if (!overwrite && isUnfinished && present.includes(CHECKPOINT_FILE)) {
    throw new InputError(`${folder} holds an unfinished run. Add --resume to go on, or --overwrite to start afresh.`);
  }
  clear(folder, present);
}

/** For a run that goes on, and will write these files anew. */
export function removeFinalFiles(folder: string): void {
  clear(folder, finalFilesIn(folder));
}
