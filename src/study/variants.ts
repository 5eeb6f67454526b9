// The runs of a study: every combination of the values of its --vary flags.
import { InputError } from "../errors.ts";

export interface Variation {
  /** A key path of the case, such as "mesh.size". */
  key: string;
  /** As they would follow `--set key=`. */
  values: string[];
}

/** Splits at the commas that are outside brackets and quotes. Undefined if one of those is left open. */
function splitAtCommas(text: string): string[] | undefined {
  const items = [""];
  let depth = 0;
  for (const [token] of text.matchAll(/"(?:[^"\\]|\\.)*"|'[^']*'|./gs)) {
    if ("([{".includes(token)) depth++;
    if (")]}".includes(token)) depth--;
    if (depth < 0 || token === '"') return undefined;
    if (token === "," && depth === 0) items.push("");
    else items[items.length - 1] += token;
  }
  return depth === 0 ? items.map((item) => item.trim()) : undefined;
}

function readVariation(text: string): Variation {
  const refusal = (remedy: string) => new InputError(`--vary ${text}: ${remedy}`);
  const [, key, list] = /^\s*([^=]+?)\s*=(.*)$/s.exec(text) ?? [];
  if (key === undefined) throw refusal("Write key.path=a,b,c, as in --vary mesh.size=0.2,0.1.");
  if (key.split(".")[0] === "compare") throw refusal("All runs share one reference and quantity. Use --set.");
  const values = splitAtCommas(list);
  if (!values) throw refusal("The brackets or quotes do not match. Close each one.");
  if (values.includes("")) throw refusal("A value is empty. Put one between each pair of commas.");
  const repeated = values.find((value, i) => values.indexOf(value) < i);
  if (repeated) throw refusal(`"${repeated}" is there twice. Keep one.`);
  return { key, values };
}

/** Reads texts of the form `key.path=a,b,c`. They are applied in order, so none may undo an earlier one. */
export function readVariations(texts: string[]): Variation[] {
  const variations = texts.map(readVariation);
  for (const [i, { key }] of variations.entries()) {
    const undone = variations.slice(0, i).find((earlier) => `${earlier.key}.`.startsWith(`${key}.`));
    if (!undone) continue;
    const remedy = undone.key === key ? "Give all its values in one --vary." : "Put this one first.";
    throw new InputError(`--vary ${texts[i]}: This would replace the earlier --vary of ${undone.key}. ${remedy}`);
  }
  return variations;
}

/** One value of each variation for each run. The last variation changes fastest. */
export function combinations(variations: Variation[]): string[][] {
  return variations.reduce<string[][]>(
    (rows, { values }) => rows.flatMap((row) => values.map((value) => [...row, value])),
    [[]],
  );
}
