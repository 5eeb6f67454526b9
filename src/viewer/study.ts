// A study's folder: its scenarios, and its envelope as a run that has maps and no frames.
import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import Papa from "papaparse";
import { parse } from "yaml";
import type { Constants } from "../case/expression/compile.ts";
import { evaluate } from "../case/schema/values.ts";
import { InputError } from "../errors.ts";
import { isFile } from "../io/file.ts";
import { openVariables, type Variables } from "../io/ugrid-reader.ts";
import { FOCUS_VARIABLE } from "../io/ugrid-variables.ts";
import { ENVELOPE_FILE } from "../results/study/envelope.ts";
import { followFolder, type Run, sortLayers } from "./folder.ts";
import { LAYERS } from "./layers.ts";
import { casePathOf, readDocument, settingsOf, summaryOf } from "./settings.ts";

export type Row = Record<string, string>;

/** A table that a run or a study wrote. */
export const rowsOf = (path: string): Row[] =>
  readDocument(path, (text) => Papa.parse<Row>(text, { header: true, delimiter: ",", skipEmptyLines: true }).data);

/** In their order. The table is written when the study ends, and until then the folders must tell. */
function scenariosOf(folder: string): Row[] {
  const table = join(folder, "scenarios.csv");
  return isFile(table)
    ? rowsOf(table)
    : readdirSync(folder)
        .sort()
        .map((name) => ({ name }));
}

const hasFrames = (folder: string, name: string) => isFile(join(folder, name, "fields.nc"));

/** What a folder offers, if it is a study's. An envelope is that of a return period [years], or of all. */
export function contentsOfStudy(
  folder: string,
): { envelopes: (string | undefined)[]; scenarios: string[] } | undefined {
  const summary = isFile(join(folder, "summary.json")) ? summaryOf(folder) : {};
  if (!summary.scenarios) return undefined;
  const hasEnvelope = summary.status !== "unfinished" && isFile(join(folder, ENVELOPE_FILE));
  return {
    envelopes: hasEnvelope ? [undefined, ...Object.keys(summary.returnPeriods ?? {})] : [],
    scenarios: scenariosOf(folder).flatMap(({ name }) => (hasFrames(folder, name) ? [name] : [])),
  };
}

/** A study keeps its case as it was written, with its expressions. */
function seaLevelOf(text: string): number {
  const { constants: written = {}, seaLevel = 0 } = parse(text);
  const constants: Constants = {};
  for (const [name, value] of Object.entries<string | number>(written)) {
    constants[name] = evaluate(value, "any", constants);
  }
  return evaluate(seaLevel, "length", constants);
}

/** The maps of a return period, under the names of the envelope's own. */
function ofPeriod(all: Variables, years: string): Variables {
  const named = (name: string) => (["bed", FOCUS_VARIABLE.name].includes(name) ? name : `${name}_${years}yr`);
  return { ...all, has: (name) => all.has(named(name)), read: (name) => all.read(named(name)) };
}

async function readEnvelope(folder: string, stamp: string, onNote: (note: string) => void, years?: string) {
  const seaLevel = readDocument(casePathOf(folder), seaLevelOf);
  const scenarios = scenariosOf(folder);
  const kept = scenarios.filter(({ name, status }) => status === "completed" && hasFrames(folder, name));
  const lender = kept.find(({ name }) => settingsOf(join(folder, name)).seaLevel === seaLevel) ?? kept[0];
  if (!lender) {
    throw new InputError(
      `The envelope of ${folder} stores no shoreline, and needs the folder of one of its scenarios.`,
    );
  }
  const scenario = await followFolder(join(folder, lender.name), onNote)();
  const all = openVariables(join(folder, ENVELOPE_FILE));
  const variables = years ? ofPeriod(all, years) : all;
  const { title, status, message } = summaryOf(folder);
  const info = {
    ...{ ...scenario.info, folder, title, status, message, stamp, seaLevel },
    ...{ times: [], moves: false, breaks: false, hasSurvey: false },
    ...sortLayers((layer) => {
      if (!layer.isMap) return "only in a scenario";
      if (layer.from.every(variables.has)) return undefined;
      return layer === LAYERS.timeOfHighest ? "not for a return period" : "";
    }),
    scenarios: scenarios.map(({ name }) => name),
    shoreOf: lender.name,
  };
  return { info, settings: { ...scenario.settings, seaLevel }, variables, mesh: scenario.mesh, scenario };
}

export function followEnvelope(folder: string, onNote: (note: string) => void, years?: string): () => Promise<Run> {
  let known: Run | undefined;
  return async () => {
    const path = join(folder, ENVELOPE_FILE);
    if (!isFile(path)) throw new InputError(`There is no ${path}. A study writes it when its last scenario ends.`);
    const stamp = [path, join(folder, "summary.json")].map((each) => statSync(each).mtimeMs).join();
    if (known?.info.stamp !== stamp) known = await readEnvelope(folder, stamp, onNote, years);
    return known;
  };
}
