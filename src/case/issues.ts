// Zod's findings, in words that say what to write instead.
import { z } from "zod";
import type { KeyPath } from "./case.ts";
import { isMapping } from "./schema/values.ts";
import { suggest } from "./suggest.ts";

type Issue = z.core.$ZodIssue;

export interface Fault {
  path: KeyPath;
  message: string;
}

const kinds: Record<string, string> = {
  number: "a number",
  int: "a whole number",
  string: "text",
  boolean: "true or false",
  array: "a list",
  tuple: "a list",
  object: "keys and values",
  record: "keys and values",
};

function wrongKind(expected: string[], input: unknown): string {
  if (input === undefined) return "This is required, and is missing. Add it.";
  if (input === null) return "This has no value. Give it one, or remove the key.";
  const text = typeof input === "string" ? `"${input}"` : String(input);
  const found = Array.isArray(input) ? kinds.array : isMapping(input) ? kinds.object : text;
  return `Expected ${[...new Set(expected.map((kind) => kinds[kind] ?? kind))].join(" or ")}, but found ${found}.`;
}

const notAChoice = (input: unknown, choices: readonly unknown[]) =>
  typeof input === "object"
    ? `Give one of ${choices.join(", ")}.`
    : `"${input}" is not available. ${suggest(String(input), choices.map(String))}`;

function limit(origin: string, bound: string, size: number | bigint): string {
  return origin === "array" ? `Give ${bound} ${size} items.` : `Give a number that is ${bound} ${size}.`;
}

/** The message of an issue whose schema gives none of its own. */
const wording: z.core.$ZodErrorMap = (issue) => {
  switch (issue.code) {
    case "invalid_type":
      return wrongKind([issue.expected], issue.input);
    case "invalid_value":
      return notAChoice(issue.input, issue.values);
    case "unrecognized_keys": {
      const valid = issue.inst instanceof z.ZodObject ? Object.keys(issue.inst.shape) : [];
      // One line a key, for `faultsOf` to part.
      const remedy = (key: string) =>
        /[()]/.test(key) ? "Inside { }, put quotes round an expression that has commas." : suggest(key, valid);
      return issue.keys.map((key) => `Unknown key. ${remedy(key)}`).join("\n");
    }
    case "invalid_union": {
      if (!(issue.inst instanceof z.ZodDiscriminatedUnion)) return undefined;
      const types = issue.inst.options.map((option) => (option as z.ZodObject).shape.type);
      const names = types.map((type) => (type instanceof z.ZodDefault ? type.unwrap() : type).value);
      const given = Object(issue.input).type;
      return given === undefined ? `This is required. Give one of ${names.join(", ")}.` : notAChoice(given, names);
    }
    case "too_small":
      if (issue.origin === "string") return "This is empty. Give it a value.";
      return limit(issue.origin, issue.inclusive === false ? "above" : "at least", issue.minimum);
    case "too_big":
      return limit(issue.origin, issue.inclusive === false ? "below" : "at most", issue.maximum);
    default:
      return undefined;
  }
};

/** The kinds of value that a form expected, if its only complaint is that the value is of another kind. */
function kindsExpected([issue, ...others]: Issue[]): string[] | undefined {
  if (others.length > 0 || issue.path.length > 0) return undefined;
  if (issue.code === "invalid_type") return [issue.expected];
  if (issue.code !== "invalid_union") return undefined;
  const expected = issue.errors.map(kindsExpected);
  return expected.every((kind) => kind !== undefined) ? expected.flat() : undefined;
}

/** How unlikely it is that a form is the one that was meant. A `type` that is missing or unwanted tells most. */
function misfit(issues: Issue[]): number {
  const isAboutType = (issue: Issue) =>
    issue.code === "unrecognized_keys"
      ? issue.keys.includes("type")
      : issue.path[0] === "type" && Object(issue.input).type === undefined;
  return issues.length + (issues.some(isAboutType) ? 1000 : 0);
}

function faultsOf(issues: Issue[], start: KeyPath): Fault[] {
  return issues.flatMap((issue): Fault[] => {
    const path = [...start, ...issue.path];
    if (issue.code === "unrecognized_keys") {
      return issue.message.split("\n").map((message, i) => ({ path: [...path, issue.keys[i]], message }));
    }
    if (issue.code === "invalid_key") return faultsOf(issue.issues, path);
    if (issue.code !== "invalid_union" || issue.errors.length === 0) return [{ path, message: issue.message }];
    const [meant] = issue.errors.filter((form) => !kindsExpected(form)).sort((a, b) => misfit(a) - misfit(b));
    if (meant) return faultsOf(meant, path);
    return [
      {
        path,
        message: wrongKind(
          issue.errors.flatMap((form) => kindsExpected(form) ?? []),
          issue.input,
        ),
      },
    ];
  });
}

/** What a schema makes of a value, or else all that is wrong with it. */
export function check<T>(schema: z.ZodType<T>, value: unknown): { value: T } | { faults: Fault[] } {
  const result = schema.safeParse(value, { error: wording, reportInput: true });
  return result.success ? { value: result.data } : { faults: faultsOf(result.error.issues, []) };
}
