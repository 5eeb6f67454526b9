// The text of a case as plain data, changed by --set, with a way back from each value to where it was written.
import { isMap, isNode, isScalar, isSeq, type YAMLError } from "yaml";
import { InputError } from "../errors.ts";
import type { Change, KeyPath } from "./case.ts";
import { isMapping } from "./schema/values.ts";
import { parseYaml } from "./yaml.ts";

export interface CaseDocument {
  content: unknown;
  /** "bay.yaml:12:5", or the nearest place that there is. */
  origin(path: KeyPath): string;
}

const LONGEST_PATH = 50;

const QUOTE_IT = 'Put quotes round a value that holds ": ", as in "x < 0 ? 1 : 2", and line up the keys of one level.';
const remedies: Partial<Record<YAMLError["code"], string>> = {
  BLOCK_AS_IMPLICIT_KEY: QUOTE_IT,
  BLOCK_IN_FLOW: QUOTE_IT,
  DUPLICATE_KEY: "Keep one of them.",
  TAB_AS_INDENT: "Indent with spaces.",
  TAG_RESOLVE_FAILED: 'Remove the word that starts with "!".',
};

/** Undoes what old editors and copying from a page do to a text. Every character keeps its line and column. */
const tidied = (text: string): string =>
  text
    .replace(/\r(?!\n)/g, "\n")
    .replaceAll("\u00a0", " ")
    .replace(/^(```|\/\/)/gm, (mark) => "#".repeat(mark.length));

/** Reads YAML, of which JSON is a part. */
export function readDocument(text: string, source: string): CaseDocument {
  const { document, at } = parseYaml(tidied(text), source);
  const [fault] = [...document.errors, ...document.warnings];
  if (fault) {
    const remedy = remedies[fault.code] ?? "Check the indentation, brackets and quotes on this line and the one above.";
    throw new InputError(`${at(fault.pos[0])}: This is not valid YAML. ${fault.message}. ${remedy}`);
  }

  function origin(path: KeyPath): string {
    let node: unknown = document.contents;
    let marker = node;
    for (const key of path) {
      const pair = isMap(node) ? node.items.find((item) => isScalar(item.key) && item.key.value === key) : undefined;
      const item = isSeq(node) && typeof key === "number" ? node.items[key] : undefined;
      // A key that is not there may be one that a short form leaves out, as "at" is in a gauge [x, y].
      if (pair) [node, marker] = [pair.value, pair.key];
      else if (item) [node, marker] = [item, item];
      else if (!isSeq(node)) break;
    }
    return at((isNode(marker) && marker.range?.[0]) || 0);
  }

  try {
    return { content: document.toJS({ maxAliasCount: -1 }), origin };
  } catch (error) {
    throw new InputError(`${source}: ${(error as Error).message}. Write the value out in place of its alias.`);
  }
}

/** A copy of `parent` with one value replaced. Copying keeps a change from reaching YAML aliases of that value. */
function replaced(parent: unknown, [key, ...rest]: string[], value: unknown, source: string): unknown {
  if (key === undefined) return value;
  const removes = value === null && rest.length === 0;
  if (Array.isArray(parent)) {
    const index = /^\d+$/.test(key) ? Number(key) : Infinity;
    if (index >= parent.length) {
      throw new InputError(`${source}: "${key}" is no place in a list. Count from 0 to ${parent.length - 1}.`);
    }
    return removes ? parent.toSpliced(index, 1) : parent.with(index, replaced(parent[index], rest, value, source));
  }
  const mapping = isMapping(parent) ? parent : typeof parent === "string" ? { type: parent } : {};
  const isThere = Object.hasOwn(mapping, key);
  if (removes && isThere) return Object.fromEntries(Object.entries(mapping).filter(([other]) => other !== key));
  // Removing what is not there leaves its key with no value, so that a misspelt one is still refused.
  return { ...mapping, [key]: removes ? undefined : replaced(isThere ? mapping[key] : undefined, rest, value, source) };
}

/** A value that is given as text. It is YAML, except that an expression needs no quotes. */
export const readValue = (text: string, source: string): unknown =>
  /^[[{"']|^[\w.+-]+$/.test(text) ? readDocument(text, source).content : text;

/** Applies one `key.path=value`. */
export function applySetting(document: CaseDocument, setting: string): CaseDocument {
  const origin = `--set ${setting}`;
  const [, keys, text] = /^([^=]+)=\s*(\S.*)$/s.exec(setting) ?? [];
  const key = keys?.trim();
  if (!key || key.split(".").includes("")) {
    throw new InputError(`${origin}: Write key.path=value, as in --set mesh.size=0.1.`);
  }
  return applyChange(document, { key, value: readValue(text, origin), origin });
}

export function applyChange(document: CaseDocument, { key, value, origin: source }: Change): CaseDocument {
  const path = key.split(".");
  if (path.length > LONGEST_PATH) throw new InputError(`${source.slice(0, 60)}…: No key is nested so deeply.`);
  const isAffected = (other: KeyPath) =>
    other.length > 0 &&
    path.every((key, i) => key === String(other[i]) || (i >= other.length && !holds(document.content, other)));
  // Other short forms give a `type`, and this one a file.
  const { parts } = Object(document.content);
  const content =
    typeof parts === "string" ? { ...Object(document.content), parts: { file: parts } } : document.content;
  return {
    content: replaced(content, path, value, source),
    origin: (other) => (isAffected(other) ? source : document.origin(other)),
  };
}

function holds(content: unknown, [key, ...rest]: KeyPath): boolean {
  return key === undefined ? content !== undefined : holds(Object(content)[key], rest);
}
