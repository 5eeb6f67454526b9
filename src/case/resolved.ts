// A case as a run has written it down, and which of a case's values its user chose.
import { parse } from "yaml";
import type { Case } from "./case.ts";
import { check, type Fault } from "./issues.ts";
import { isMapping, withScope } from "./schema/values.ts";
import { type CaseSpec, caseSchema } from "./schema.ts";

/** Reads the keys of a case whose constants are numbers already. Those that it lacks take today's defaults. */
export function readResolved(content: unknown): { value: CaseSpec } | { faults: Fault[] } {
  const { constants = {} } = Object(content);
  const result = withScope({ constants, folder: "." }, () => check(caseSchema, content));
  return "value" in result ? { value: { ...result.value, constants } } : result;
}

/** Undefined if the text is no case. */
export function specOfText(text: string): CaseSpec | undefined {
  try {
    const result = readResolved(parse(text));
    return "value" in result ? result.value : undefined;
  } catch {
    return undefined;
  }
}

function inside(written: unknown, key: string): unknown {
  if (typeof written === "string") return key === "type" ? written : undefined; // a part by its name alone
  if (isMapping(written) && key === "0" && !(key in written)) return written; // one item in place of a list
  return Object(written)[key];
}

/** The shortest start of a path for which the user wrote nothing, or "auto". Undefined if all of it is written. */
export function unwrittenPart({ content }: Case, path: string[]): string[] | undefined {
  let written = content;
  for (const [depth, key] of path.entries()) {
    written = inside(written, key);
    if (written === undefined || (key === "integrator" && written === "auto")) return path.slice(0, depth + 1);
  }
  return undefined;
}
