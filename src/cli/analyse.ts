import { join } from "node:path";
import { parse } from "yaml";
import { suggest } from "../case/suggest.ts";
import { InputError } from "../errors.ts";
import { type Sheet, writeAnalysis } from "../report/analysis.ts";
import { integratorsSheet, modelsSheet, schemesSheet } from "../report/analysis-theory.ts";
import { meshSheet, trianglesSheet } from "../report/analysis-triangles.ts";
import { plainTable } from "../study/tables.ts";
import { expectArguments, parseFlags } from "./flags.ts";

const wave = ["depth", "distance", "period", "wavelength", "loss", "lag", "gravity"];
const trial = ["model", "scheme", "jitter", "backend"];
const lists = ["kh", "z", "froude", "steps", "edges", "model", "scheme"];

/** Each checks its own options. */
const topics: Record<string, { flags: string[]; sheet(options: never): Sheet | Promise<Sheet> }> = {
  mesh: { flags: [...wave, ...trial], sheet: meshSheet },
  models: { flags: ["model", "kh"], sheet: modelsSheet },
  schemes: { flags: ["kh", "z", "courant", "froude"], sheet: schemesSheet },
  integrators: { flags: ["model", "kh", "steps"], sheet: integratorsSheet },
  triangles: { flags: [...trial, "kh", "edges"], sheet: trianglesSheet },
};

const flagNames = [...new Set(Object.values(topics).flatMap(({ flags }) => flags)), "out"];
const flags = Object.fromEntries(flagNames.map((name) => [name, { type: "string", multiple: true } as const]));

/** Values are written as in a case, with commas between them. */
function valuesOf(flag: string, texts: string[]): unknown[] {
  return texts.flatMap((text) => {
    try {
      return parse(`[${text}]`);
    } catch {
      throw new InputError(
        `--${flag} ${text}: This cannot be read. Put commas between values, and close each bracket.`,
      );
    }
  });
}

function optionsFor(topic: string, given: Record<string, string[] | undefined>): Record<string, unknown> {
  const entries = topics[topic].flags.flatMap((flag) => {
    if (!given[flag]) return [];
    const values = valuesOf(flag, given[flag]);
    const isList = flag === "model" ? topic === "models" : lists.includes(flag);
    if (!isList && values.length !== 1) throw new InputError(`--${flag} takes one value for "${topic}". Give one.`);
    const key = isList && (flag === "model" || flag === "scheme") ? `${flag}s` : flag;
    return [[key, isList ? values : values[0]]];
  });
  return Object.fromEntries(entries);
}

export async function analyseCommand(args: string[]): Promise<number> {
  const { values, positionals } = parseFlags(args, flags);
  const [topic] = positionals.length ? expectArguments(positionals, 1, "analyse [TOPIC]") : [];
  if (topic !== undefined && !Object.hasOwn(topics, topic)) {
    throw new InputError(
      `There is no topic "${topic}". ${suggest(topic, Object.keys(topics))} For a case, use seiche check.`,
    );
  }
  const [, ...general] = Object.keys(topics);
  const chosen = topic ? [topic] : wave.some((flag) => flag in values) ? ["mesh"] : general;
  const known = ["out", ...chosen.flatMap((name) => topics[name].flags)];
  const stray = Object.keys(values).find((flag) => !known.includes(flag));
  if (stray) throw new InputError(`--${stray} means nothing to "${chosen[0]}". Its flags are --${known.join(", --")}.`);

  const sheets: Sheet[] = [];
  for (const options of chosen.map((name) => optionsFor(name, values))) {
    sheets.push(await topics[chosen[sheets.length]].sheet(options as never));
  }
  for (const { title, table, caption } of sheets) console.log(`${title}\n\n${plainTable(table)}\n\n${caption}\n`);
  const folder = values.out?.at(-1) ?? join("results", "analysis");
  console.log(`Plots, with the tables beside them: ${await writeAnalysis(sheets, folder)}`);
  return 0;
}
