// The options of the library's functions. One that is misspelt would otherwise change nothing, and say nothing.
import { isMapping } from "../case/schema/values.ts";
import { suggest } from "../case/suggest.ts";
import { InputError } from "../errors.ts";
import { checkCallbacks } from "./callbacks.ts";

const loading = ["set", "data", "parts", "flux", "trust"];
const stepping = [...loading, "backend", "precision", "threads", "adapter", "onNote", "callbacks"];
const marching = [...stepping, "out", "overwrite", "onProgress", "signal"];

/** By the name of the function. */
export const optionNames = {
  loadCase: loading,
  createSimulation: stepping,
  run: [...marching, "resume"],
  compare: [...marching, "vary", "repeat"],
};

const isTexts = (value: unknown): boolean => Array.isArray(value) && value.every((each) => typeof each === "string");

/** Those whose values nothing else checks. */
const kinds: [names: string[], fits: (value: unknown) => boolean, kind: string][] = [
  [["set", "vary"], isTexts, 'a list of texts, such as ["mesh.size=0.1"]'],
  [["data", "out"], (value) => typeof value === "string", "the path of a folder"],
  [["onNote", "onProgress"], (value) => typeof value === "function", "a function"],
];

/** Refuses an option that is not among the `known` ones of the function `caller`, or is of the wrong kind. */
export function checkOptions(caller: string, options: unknown, known: string[]): void {
  if (!isMapping(options)) throw new InputError(`The options of ${caller} must be an object, such as { set: […] }.`);
  for (const [name, value] of Object.entries(options)) {
    if (!known.includes(name)) throw new InputError(`${caller} has no option "${name}". ${suggest(name, known)}`);
    const [, fits, kind] = kinds.find(([names]) => names.includes(name)) ?? [];
    if (fits && (value ?? undefined) !== undefined && !fits(value)) {
      throw new InputError(`The option ${name} of ${caller} must be ${kind}.`);
    }
  }
  checkCallbacks(options.callbacks);
}
