import { type ParseArgsConfig, parseArgs } from "node:util";
import { suggest } from "../case/suggest.ts";
import { InputError } from "../errors.ts";
import type { BackendRequest } from "../kernel/choose.ts";
import { backendNames } from "../kernel/program.ts";

/** The flags that say where a case runs. */
export const backendFlags = {
  backend: { type: "string" },
  precision: { type: "string" },
  threads: { type: "string" },
  adapter: { type: "string" },
} as const;

/** The flags that say how a case is read. Their values are the options of `loadCase`. */
export const caseFlags = {
  set: { type: "string", multiple: true },
  data: { type: "string" },
  trust: { type: "boolean" },
} as const;

/** The flags that say where results go. */
export const outputFlags = {
  out: { type: "string" },
  overwrite: { type: "boolean" },
} as const;

/** Splits a command's arguments into `values` of flags and `positionals`, and refuses flags that it does not have. */
export function parseFlags<const Flags extends NonNullable<ParseArgsConfig["options"]>>(
  args: string[],
  options: Flags,
): ReturnType<typeof parseArgs<{ options: Flags; allowPositionals: true }>> {
  const names = Object.keys(options).map((name) => `--${name}`);
  for (const token of parseArgs({ args, options, strict: false, tokens: true }).tokens) {
    if (token.kind !== "option" || Object.hasOwn(options, token.name)) continue;
    throw new InputError(`There is no flag ${token.rawName} here. ${suggest(token.rawName, [...names, "--help"])}`);
  }
  try {
    return parseArgs({ args, options, allowPositionals: true });
  } catch (error) {
    throw new InputError((error as Error).message);
  }
}

/** Refuses a command line that does not have the `count` arguments that `usage` shows. */
export function expectArguments(positionals: string[], count: number, usage: string): string[] {
  if (positionals.length === count) return positionals;
  const fault = positionals.length < count ? "An argument is missing" : `"${positionals[count]}" was not expected`;
  throw new InputError(`${fault}. Write: seiche ${usage}`);
}

function oneOf<const Choice extends string>(flag: string, value: string | undefined, choices: Choice[]) {
  if (value === undefined || choices.includes(value as Choice)) return value as Choice | undefined;
  throw new InputError(`--${flag} cannot be "${value}". ${suggest(value, choices)}`);
}

/** The checked values of `backendFlags`. */
export function backendRequest(values: Partial<Record<keyof typeof backendFlags, string>>): BackendRequest {
  const { threads, adapter } = values;
  if (adapter !== undefined && !/^\d+$/.test(adapter)) {
    throw new InputError(`--adapter cannot be "${adapter}". Give the GPU's number, which seiche info shows.`);
  }
  if (threads !== undefined && !/^[1-9]\d*$/.test(threads)) {
    throw new InputError(`--threads cannot be "${threads}". Give a whole number, 1 or more.`);
  }
  return {
    backend: oneOf("backend", values.backend, ["auto", ...backendNames]),
    precision: oneOf("precision", values.precision, ["f64", "f32"]),
    threads: threads === undefined ? undefined : Number(threads),
    adapter: adapter === undefined ? undefined : Number(adapter),
  };
}
