// The options of a run that goes on: the checkpoint's, wherever the user's case leaves a key to a default.
import { isDeepStrictEqual } from "node:util";
import type { Case } from "../case/case.ts";
import { bundledCases } from "../case/package.ts";
import { readResolved, specOfText, unwrittenPart } from "../case/resolved.ts";
import { isMapping } from "../case/schema/values.ts";
import type { CaseSpec } from "../case/schema.ts";
import { caseText } from "../results/files.ts";
import { withIntegrator } from "../setup/integrator.ts";

/** Keys that change nothing that a run has done so far, or that are compared by their digests. */
const FREE_KEYS =
  /^(description|compare|parts|time\.end|output\.(checkpoint|credit|csv|paraview|maps|zones|survey|runup|gauges|waves\.profiles))$/;
/** Files count by the numbers that were read from them, so that a case may move to another folder or machine. */
const PATH_KEYS = /\.(file|geo)$|^boundaries\..*\.from$/;
/** By default these follow from the depth, and are not known yet. So keeping them is no news to the user. */
const THRESHOLDS = /^output\.(floodDepth|arrival)$/;

const show = (value: unknown): string => (value === undefined ? "not given" : JSON.stringify(value).slice(0, 80));
const valueAt = (root: unknown, path: string[]): unknown => path.reduce((value, key) => Object(value)[key], root);

function withValue<T>(root: T, [key, ...rest]: string[], value: unknown): T {
  if (key === undefined) return value as T;
  const inner = withValue(Object(root)[key], rest, value);
  if (Array.isArray(root)) return root.with(Number(key), inner) as T;
  const { [key]: _, ...others } = Object(root);
  return inner === undefined ? others : { ...root, [key]: inner };
}

/** With the defaults that the set-up fills in. */
const resolved = (spec: CaseSpec) => specOfText(caseText(spec)) as CaseSpec;

/** A short form gives keys that are not written, so the value must also be the one that comes back without the key. */
function isDefault(loaded: Case, now: CaseSpec, path: string[]): boolean {
  const part = unwrittenPart(loaded, path);
  if (!part) return false;
  if (path[0] === "title") return now.title === loaded.name;
  const without = readResolved(withValue(loaded.spec, part, undefined));
  return "value" in without && isDeepStrictEqual(valueAt(resolved(without.value), path), valueAt(now, path));
}

/** A later release may space a bundled case's frames otherwise. Unless --set gives them, that is not the user's choice. */
function isBundledSpacing({ name, file, place }: Case, path: string[]): boolean {
  if (path.join(".") !== "output.every" || file === undefined) return false;
  return file === bundledCases().get(name) && place(path).startsWith(file);
}

/** `changes` are the keys that the user states differently, a line for each. `notes` name those that were kept. */
export function keepOptions(before: CaseSpec, loaded: Case): { loaded: Case; changes: string[]; notes: string[] } {
  const now = resolved(loaded.spec);
  const today = withIntegrator(loaded).spec;
  const [changes, notes]: string[][] = [[], []];
  let { spec } = loaded;

  function compare(path: string[]): void {
    const [name, a, b] = [path.join("."), valueAt(before, path), valueAt(now, path)];
    if (FREE_KEYS.test(name) || (PATH_KEYS.test(name) && typeof a === typeof b) || isDeepStrictEqual(a, b)) return;
    const isList = Array.isArray(a) && Array.isArray(b) && a.length === b.length;
    const isGroup = isList || (isMapping(a) && isMapping(b));
    const isOtherType = isGroup && Object(a).type !== Object(b).type;
    if (isGroup && !(isOtherType && unwrittenPart(loaded, path))) {
      const keys = isOtherType && !unwrittenPart(loaded, [...path, "type"]) ? { type: 0 } : { ...a, ...b };
      for (const key of Object.keys(keys)) compare([...path, key]);
    } else if (isDefault(loaded, now, path) || isBundledSpacing(loaded, path)) {
      // `now` has the parts that a case may leave out whole, such as breaking.
      const whole = Object(spec)[path[0]] === undefined ? withValue(spec, [path[0]], Object(now)[path[0]]) : spec;
      spec = withValue(whole, path, a);
      if (THRESHOLDS.test(name) || isDeepStrictEqual(a, valueAt(today, path))) return;
      notes.push(`${name} stays ${a === undefined ? "out" : show(a)}, as in the checkpoint.`);
    } else changes.push(`${name} was ${show(a)}, and is ${show(b)}`);
  }
  compare([]);
  return { loaded: { ...loaded, spec }, changes, notes };
}
