// Functions and arrays in a case that a program has built. They are kept beside its keys, which stay plain data.
import { InputError } from "../errors.ts";
import type { KeyPath, Supplied } from "./case.ts";
import { isMapping, SUPPLIED } from "./schema/values.ts";

const isTypedArray = (value: unknown): value is Float64Array => ArrayBuffer.isView(value) && "length" in value;
/** As layers of a field, all but the first of these would be idle. */
const isNumbers = (value: unknown): value is number[] =>
  Array.isArray(value) && value.length > 2 && value.every((each) => typeof each === "number");

/** The keys at which a plain list of numbers is an array by vertex. */
const BY_VERTEX = /^(bed|initial\.(eta|depth|u|v)|exact\.(eta|u|v))$/;

const WATER = ["eta", "depth", "u", "v"];

/** One function for each key, from one that gives the whole water. The bed is the last of its `count` arguments. */
function byKey(key: string, whole: (...inputs: number[]) => unknown, count: number) {
  function waterAt(inputs: number[]): Record<string, number | undefined> {
    const water = whole(...inputs);
    const keys = isMapping(water) ? Object.keys(water) : [];
    if (keys.every((each) => WATER.includes(each)) && keys.includes("eta") !== keys.includes("depth")) {
      return water as Record<string, number>;
    }
    const found = isMapping(water) ? `{ ${keys.join(", ")} }` : String(water);
    throw new InputError(`The function for ${key} gives ${found}. It must give { eta, u, v } or { depth, u, v }.`);
  }
  function eta(...inputs: number[]): number {
    const { eta, depth = Number.NaN } = waterAt(inputs);
    return eta ?? inputs[count - 1] + depth;
  }
  return {
    eta,
    u: (...inputs: number[]) => waterAt(inputs).u ?? 0,
    v: (...inputs: number[]) => waterAt(inputs).v ?? 0,
  };
}

/** So that `set` can change one key of the water, and leave the others. */
export function withWaterByKey(content: object): object {
  const { initial, exact } = Object(content);
  if (typeof initial !== "function" && typeof exact !== "function") return content;
  return {
    ...content,
    ...(typeof initial === "function" && { initial: byKey("initial", initial, 3) }),
    ...(typeof exact === "function" && { exact: byKey("exact", exact, 4) }),
  };
}

/** The content with a mark in place of each function and array, and those by their paths. Arrays are copied. */
export function takeSupplied(whole: unknown): { content: unknown; supplied?: Record<string, Supplied> } {
  const supplied: Record<string, Supplied> = {};
  function marked(value: unknown, path: KeyPath): unknown {
    const name = path.join(".");
    if (typeof value === "function" || isTypedArray(value) || (BY_VERTEX.test(name) && isNumbers(value))) {
      supplied[name] = typeof value === "function" ? (value as Supplied) : Float64Array.from(value);
      return SUPPLIED;
    }
    // No field lies deeper, and a mesh's points may be many.
    if (path.length > 4 || name === "mesh") return value;
    if (Array.isArray(value)) return value.map((each, k) => marked(each, [...path, k]));
    if (!isMapping(value)) return value;
    return Object.fromEntries(Object.entries(value).map(([key, each]) => [key, marked(each, [...path, key])]));
  }
  const content = marked(whole, []);
  return Object.keys(supplied).length > 0 ? { content, supplied } : { content: whole };
}
