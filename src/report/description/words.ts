// The values of a case in words. A key that no sentence has used is listed as it stands, so that none is left out.
import { basename } from "node:path";
import type { Case } from "../../case/case.ts";
import { isMapping, SUPPLIED } from "../../case/schema/values.ts";
import { type Content, type Markup, markup } from "../../plot/markup.ts";
import { formatNumber } from "../../plot/numbers.ts";
import type { RunResult } from "../../results/result.ts";

/** What is described. A study has no one summary. */
export interface Subject extends Pick<RunResult, "prepared">, Partial<Pick<RunResult, "summary">> {
  spec: Case["spec"];
  /** Of a study: the files of its scenarios too. */
  files?: string[];
}

/** Longer lists are counted. case.yaml has them whole. */
const MOST_ITEMS = 12;
const DIGITS = 7;

export const code = (text: string): Markup => markup`<code>${text}</code>`;

export const joined = (items: Content[], separator = ", "): Content =>
  items.filter(Boolean).map((item, k) => [k > 0 && separator, item]);

export const counted = (count: number, noun: string): string =>
  `${formatNumber(count, DIGITS)} ${noun}${count === 1 ? "" : "s"}`;

/** A path to a file or folder, by its last part. */
export const fileName = (path: string): Markup => markup`<code title="${path}">${basename(path)}</code>`;

/** As in "west, east and north". */
export const listed = (items: Content[]): Content =>
  items.length > 1 ? [joined(items.slice(0, -1)), " and ", items.at(-1)] : items;

const given = (keys: object) => Object.entries(keys).filter(([, value]) => value !== undefined);

/** As in "column: 6, shift: −28.3". */
export const settings = (keys: object): Content => joined(given(keys).map(([key, value]) => [key, ": ", plain(value)]));

/** Any value of a case, much as it would be written there. */
export function plain(value: unknown): Content {
  if (typeof value === "number") return formatNumber(value, DIGITS);
  if (Array.isArray(value)) {
    return value.length > MOST_ITEMS ? `a list of ${value.length}` : ["[", joined(value.map(plain)), "]"];
  }
  if (!isMapping(value)) return code(String(value));
  if (typeof value.file === "string") return fromFile(value);
  return ["{", settings(value), "}"];
}

function fromFile({ file, ...keys }: Record<string, unknown>): Content {
  const acting = given(keys).filter(
    ([key, value]) =>
      !((key === "offset" || key === "shift") && value === 0) && !/^(\{}|\[])$/.test(JSON.stringify(value)),
  );
  return [fileName(String(file)), acting.length > 0 && [" (", settings(Object.fromEntries(acting)), ")"]];
}

const WORDS: Record<string, string> = { exact: "that of the exact solution", [SUPPLIED]: "given by a program" };

/** A number, an expression, a file, or the layers of a field. */
export function amount(value: unknown, unit = ""): Content {
  if (typeof value === "number") return [plain(value), unit && ` ${unit}`];
  if (typeof value === "string") return Object.hasOwn(WORDS, value) ? WORDS[value] : [code(value), unit && ` ${unit}`];
  if (!Array.isArray(value)) return isMapping(value) && "file" in value ? ["read from ", plain(value)] : plain(value);
  return joined(
    value.map((layer) => amount(layer, unit)),
    ", and where that has no value, ",
  );
}

/** The words for a mapping, and after them each of its keys that they did not read. */
export function told<Keys extends object>(keys: Keys, words: (keys: Keys) => Content): Content {
  const read = new Set<PropertyKey>();
  const get = (_: Keys, key: PropertyKey) => read.add(key) && Reflect.get(keys, key);
  const said = words(new Proxy(keys, { get }));
  const others = given(keys).filter(([key]) => key !== "type" && !read.has(key));
  return [said, others.length > 0 && [" (", settings(Object.fromEntries(others)), ")"]];
}

/** The words for each `type` of a part. The compiler asks for all of them. */
export type ByType<Part extends { type: string }> = {
  [Type in Part["type"]]: (part: Part & { type: Type }) => Content;
};

export const byType = <Part extends { type: string }>(part: Part, words: ByType<Part>): Content =>
  told(part, words[part.type as Part["type"]] as (part: Part) => Content);

/** Each phrase as a sentence on a line of its own. */
export const lines = (...phrases: Content[]): Content =>
  phrases.filter(Boolean).map((phrase) => markup`<p>${phrase}.</p>`);
