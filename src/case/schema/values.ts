// The kinds of value from which the schema is built. `npm run docs` turns the schema into docs/reference/keys.md and
// case.schema.json, for which every key and every choice of `type` needs a `.describe("A sentence [unit].")`.
// In `.meta()`, `title` names a kind of value, and `short` is the JSON Schema of a short form that `z.preprocess` expands.
import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { z } from "zod";
import { InputError } from "../../errors.ts";
import { type Constants, compileExpression } from "../expression/compile.ts";
import { type Dimension, readQuantity } from "../units.ts";

/** What the values of a case are read against. */
export interface Scope {
  constants: Constants;
  /** Where relative paths start. */
  folder: string;
  /** The folder of public data. */
  data?: string;
}

// Zod hands no context to its transforms. Parsing is synchronous, so the scope can wait here while it lasts.
let scope: Scope = { constants: {}, folder: "." };

export function withScope<T>(inner: Scope, parse: () => T): T {
  const outer = scope;
  scope = inner;
  try {
    return parse();
  } finally {
    scope = outer;
  }
}

/** A transform whose InputError becomes an issue at the value's place. */
export function checked<In, Out>(read: (value: In) => Out) {
  return (value: In, context: z.RefinementCtx): Out => {
    try {
      return read(value);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      context.addIssue({ code: "custom", message: error.message });
      return z.NEVER;
    }
  };
}

/** Stands for a function or an array that a program has put into a case. */
export const SUPPLIED = "(from the program)";
const NOT_SUPPLIED = 'Only a field, or "exact", may be a function or an array. Write a number or an expression here.';

export const numberOrText = z.union([z.number(), z.string()]);

/** The SI value of a number, a number with a unit, or an expression of constants. */
export function evaluate(value: number | string, dimension: Dimension, constants = scope.constants): number {
  if (typeof value === "number") return value;
  if (value === SUPPLIED) throw new InputError(NOT_SUPPLIED);
  const result = readQuantity(value, dimension) ?? compileExpression(value, [], constants)({});
  if (!Number.isFinite(result)) throw new InputError(`"${value}" gives ${result}. It must give a finite number.`);
  return result;
}

/** One number, which may be written with a unit or as an expression of constants. */
export const quantity = (dimension: Dimension, range = z.number()) =>
  numberOrText
    .transform(checked((value) => evaluate(value, dimension)))
    .pipe(range)
    .meta({ title: dimension === "plain number" ? "number" : dimension });

export const positive = (dimension: Dimension) => quantity(dimension, z.number().positive());

export const point = z.tuple([quantity("length"), quantity("length")]).meta({ title: "[x, y]" });

export const interval = (dimension: Dimension) =>
  z
    .tuple([quantity(dimension), quantity(dimension)])
    .refine(([from, to]) => from < to, "The first number must be below the second.")
    .meta({ title: "[from, to]" });

/** The title of a value that varies, as in: field of x, y; or "exact". */
export const kindOf = (kind: string, variables: readonly string[], words: readonly string[]) =>
  [`${kind} of ${variables.join(", ")}`, ...words.flatMap((word) => (word === SUPPLIED ? [] : `"${word}"`))].join(
    "; or ",
  );

/** A number, or the checked text of an expression. `words`, such as "exact", have a meaning of their own. */
export const expression = (dimension: Dimension, variables: readonly string[], words: readonly string[] = []) =>
  numberOrText
    .transform(
      checked((value): number | string => {
        if (typeof value === "number" || words.includes(value)) return value;
        if (value === SUPPLIED) throw new InputError(NOT_SUPPLIED);
        if (/^[\w:./\\-]+\.[a-z]{2}\w*$/i.test(value)) throw new InputError(`To read a file, write {file: ${value}}.`);
        const number = readQuantity(value, dimension);
        if (number === undefined) compileExpression(value, variables, scope.constants);
        return number ?? value;
      }),
    )
    .meta({ title: kindOf("expression", variables, words) });

/** Made absolute, except that a `data:` path stays as it is unless the folder of public data holds its data set. */
export const path = z
  .string()
  .min(1)
  .transform((text) => {
    if (!text.startsWith("data:")) return resolve(scope.folder, text);
    const inside = text.slice("data:".length);
    const { data } = scope;
    return data !== undefined && existsSync(resolve(data, inside.split("/")[0])) ? resolve(data, inside) : text;
  })
  .meta({ title: "path" });

/** Lets `name` stand for `{type: name}`. */
export const part = <Schema extends z.ZodType>(schema: Schema) =>
  z.preprocess((value) => (typeof value === "string" ? { type: value } : value), schema).meta({ short: "type" });

/** A choice that has no options. */
export const only = <Name extends string>(type: Name) => z.strictObject({ type: z.literal(type) });

/** The name of a gauge or a transect. A spreadsheet must not take it for a formula, nor a table for a comment. */
export const placeName = z
  .string()
  .regex(
    /^[^\s=+@#%!\p{Cc}-]\P{Cc}*$/u,
    "Give a name on one line, which does not start with a space or with = + - @ # % !",
  );

/** The name of a side, a body or a map. It heads columns or names files, so it holds nothing that they would misread. */
export const label = z
  .string()
  .regex(
    /^[\p{L}\p{N}][\p{L}\p{M}\p{N}_. -]*$/u,
    "Start a name with a letter or digit, and use only those, spaces and _ . -",
  );

export const isMapping = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

/** Of a table: its heading, or its number from 1. */
export const column = z.union([z.int().min(1), z.string()]);
