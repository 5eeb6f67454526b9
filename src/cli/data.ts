import { readDocument } from "../case/document.ts";
import { bundledCases } from "../case/package.ts";
import { suggest } from "../case/suggest.ts";
import { type Catalogue, catalogue } from "../data/catalogue.ts";
import { download, stateOf } from "../data/download.ts";
import { dataFolder, dataPathsIn, type PublicFile, publicFiles } from "../data/folder.ts";
import { InputError, RunError } from "../errors.ts";
import { isFile } from "../io/file.ts";
import { decodeText } from "../io/text.ts";
import { readBytes } from "../setup/inputs/files.ts";
import { caseFlags, outputFlags, parseFlags } from "./flags.ts";

const dataPathsOf = (caseFile: string) =>
  dataPathsIn(readDocument(decodeText(readBytes(caseFile), caseFile), caseFile).content);

const setOf = (path: string) => path.split("/")[0];

const sizeOf = (bytes: number) => (bytes < 1e6 ? `${Math.ceil(bytes / 1e3)} kB` : `${(bytes / 1e6).toFixed(1)} MB`);

/** The sets that a name stands for: itself, or those that a case uses. */
function setsNamed(name: string, sets: Catalogue): string[] {
  if (Object.hasOwn(sets, name)) return [name];
  const caseFile = isFile(name) ? name : bundledCases().get(name);
  if (caseFile === undefined) {
    const names = new Set(["get", ...Object.keys(sets), ...bundledCases().keys()]);
    throw new InputError(`"${name}" is neither a data set nor a case. ${suggest(name, [...names])}`);
  }
  const paths = [...new Set(dataPathsOf(caseFile))];
  const known = publicFiles(sets).map(({ path }) => path);
  const unknown = paths.filter((path) => !known.includes(path));
  if (paths.length === 0) console.error(`${name} uses no public data.`);
  if (unknown.length > 0) console.error(`${name} uses files that must come from elsewhere: ${unknown.join(", ")}.`);
  return paths.filter((path) => known.includes(path)).map(setOf);
}

async function list(files: PublicFile[], folder: string, sets: Catalogue): Promise<number> {
  const cases = [...bundledCases()].map(([name, file]) => ({ name, uses: dataPathsOf(file).map(setOf) }));
  const width = Math.max(...files.map(({ path }) => path.length));
  const incomplete = new Set<string>();
  console.log(`Folder: ${folder}`);
  for (const set of new Set(files.map((file) => file.set))) {
    const users = cases.filter(({ uses }) => uses.includes(set)).map(({ name }) => name);
    console.log(`\n${set}${users.length > 0 ? `, for ${users.join(", ")}` : ""}`);
    console.log(`  ${sets[set].credit.replaceAll(/\. (?=[\w ]+:)/g, ".\n  ")}`);
    for (const file of files.filter((file) => file.set === set)) {
      const state = await stateOf(file, folder);
      if (state !== "present") incomplete.add(set);
      console.log(`  ${file.path.padEnd(width)}  ${sizeOf(file.bytes).padStart(6)}  ${state}`);
    }
  }
  if (incomplete.size > 0) console.log(`\nTo download the rest: seiche data get ${[...incomplete].join(" ")}`);
  return 0;
}

/** One file that fails does not stop the others. They get one try each until one succeeds, so a dead network is soon seen. */
async function get(files: PublicFile[], folder: string, sets: Catalogue, overwrite = false): Promise<number> {
  let present = 0;
  let hasFailed = false;
  for (const file of files) {
    try {
      const state = await stateOf(file, folder);
      if (state === "differs" && !overwrite) {
        throw new RunError(`${file.path} differs from the published file, and is kept. Replace it with --overwrite.`);
      }
      if (state !== "present") {
        console.error(`Downloading ${file.path} (${sizeOf(file.bytes)})`);
        const pauses = hasFailed ? [] : undefined;
        hasFailed = true;
        await download(file, folder, { pauses, onRetry: console.error });
        hasFailed = false;
      }
      present++;
    } catch (error) {
      if (error instanceof RunError) console.error(error.message);
      else if (!("syscall" in Object(error))) throw error;
      else throw new RunError(`${(error as Error).message}. Name a folder that you can write to with --data.`);
    }
  }
  for (const set of new Set(files.map((file) => file.set))) console.log(`${set}: ${sets[set].credit}`);
  console.log(`${present} of ${files.length} files are in ${folder}.`);
  return present === files.length ? 0 : 1;
}

export async function dataCommand(args: string[], sets: Catalogue = catalogue): Promise<number> {
  const { values, positionals } = parseFlags(args, { data: caseFlags.data, overwrite: outputFlags.overwrite });
  const isGet = positionals[0] === "get";
  const names = positionals.slice(isGet ? 1 : 0);
  const chosen = names.length > 0 ? names.flatMap((name) => setsNamed(name, sets)) : Object.keys(sets);
  const files = publicFiles(sets).filter(({ set }) => chosen.includes(set));
  const folder = dataFolder(values.data);
  return isGet ? get(files, folder, sets, values.overwrite) : list(files, folder, sets);
}
