// Tries a user's part before anything is built, so that a fault in it costs no time.
import { createHash } from "node:crypto";
import { InputError } from "../../errors.ts";
import { type AnyFunction, placeOfFunction } from "../../kernel/reflect.ts";
import { trace } from "../../kernel/trace.ts";
import type { PartKind } from "../../step/watch.ts";
import { type Door, doors, type Parts } from "./kinds.ts";

export interface OwnPart<Kind extends PartKind = PartKind> {
  call: NonNullable<Parts[Kind]>;
  /** Of the function, or of the export. */
  name: string;
  /** Of its arithmetic, with all that it calls and captures. */
  checksum: string;
  outputs: string[];
  /** Whether it reads the number at a path of its arguments, such as "0.h". */
  reads(path: string): boolean;
  /** What looks wrong with it, to follow its name in a sentence. */
  doubt?: string;
}

export type OwnParts = { [Kind in PartKind]?: OwnPart<Kind> };

export function examine(kind: PartKind, call: AnyFunction, name: string): OwnPart {
  const { examples, getsCopies, outputs: wanted, optional, returns, doubt } = doors[kind] as Door<AnyFunction>;
  const traces = examples.map((inputs) => trace(call, inputs, getsCopies));
  for (const { outputs } of traces) {
    const fits = optional
      ? outputs.length > 0 && outputs.every((path) => wanted.includes(path))
      : wanted.every((path) => outputs.includes(path));
    if (fits) continue;
    const found = outputs.length === 0 ? "no number" : outputs[0] === "" ? "a number" : outputs.join(", ");
    throw new InputError(`${placeOfFunction(call)}: The ${kind} returns ${found}. It must return ${returns}.`);
  }
  return {
    call: call as OwnPart["call"],
    name,
    checksum: traces
      .reduce((hash, { text }) => hash.update(text), createHash("sha256"))
      .digest("hex")
      .slice(0, 16),
    outputs: traces[0].outputs,
    reads: (path) => traces.some(({ reads }) => reads(path)),
    doubt: doubt?.(call(...examples[examples.length - 1].map((each) => structuredClone(each)))),
  };
}
