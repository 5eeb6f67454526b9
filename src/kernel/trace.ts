// What a function of the kernel subset computes, found without a backend.
import { InputError } from "../errors.ts";
import { Builder, isScalar, Unsupported } from "./builder.ts";
import { createNamer, Value } from "./ir.ts";
import type { AnyFunction } from "./reflect.ts";
import { callOnSymbols } from "./translate.ts";
import { entriesOf, Fields } from "./values.ts";

export interface Trace {
  /** The paths of the numbers that it gives: "volume" or "0.x", and "" for a number by itself. */
  outputs: string[];
  /** Its arithmetic, with all that it calls and captures. Names, comments and layout leave no mark. */
  text: string;
  /** Whether it reads the number at a path of its arguments, such as "0.h". */
  reads(path: string): boolean;
}

const joined = (path: string, key: string): string => (path ? `${path}.${key}` : key);

/**
 * Each number of the `examples` of its arguments is taken to be unknown. Code outside the subset is an InputError, and so is
 * a change to an argument, unless those `areCopies`.
 */
export function trace(target: AnyFunction, examples: unknown[], areCopies = false): Trace {
  const builder = new Builder();
  const inputs = new Map<Value, string>();
  function symbolic(example: unknown, path: string): unknown {
    if (Array.isArray(example)) return example.map((each, k) => symbolic(each, joined(path, `${k}`)));
    if (typeof example === "number") {
      const value = builder.fresh("real");
      inputs.set(value, path);
      return value;
    }
    const entries = entriesOf(example)?.map(([key, each]): [string, unknown] => [
      key,
      symbolic(each, joined(path, key)),
    ]);
    if (!entries) return example;
    return areCopies ? new Fields("record", entries) : Object.fromEntries(entries);
  }

  function leaves(value: unknown, path: string): [string, unknown][] {
    if (value instanceof Unsupported) {
      throw new InputError(`It does not return ${path || "the same kind of value"} on every path. Add a return.`);
    }
    if (isScalar(value)) return [[path, value]];
    return entriesOf(value)?.flatMap(([key, each]) => leaves(each, joined(path, key))) ?? [];
  }

  const { block, result } = builder.nested(() => callOnSymbols(builder, target, symbolic(examples, "") as unknown[]));
  const outputs = leaves(result, "").sort(([a], [b]) => (a < b ? -1 : 1));
  const namer = createNamer();
  const text = JSON.stringify([block, outputs], (_, value) => {
    if (value instanceof Value)
      return inputs.has(value) ? `$${inputs.get(value)}` : `${value.constant ?? namer(value)}`;
    return typeof value === "number" ? String(value) : value;
  });
  return { outputs: outputs.map(([path]) => path), text, reads: (path) => text.includes(`"$${path}"`) };
}
