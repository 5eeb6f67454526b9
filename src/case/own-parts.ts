// A case's own parts: from a program's options, or from a module that the case names and the user trusts.
import { pathToFileURL } from "node:url";
import { InputError } from "../errors.ts";
import { isFile } from "../io/file.ts";
import type { AnyFunction } from "../kernel/reflect.ts";
import type { Flux } from "../physics/flux.ts";
import { type PartKind, partKinds } from "../step/watch.ts";
import { type Case, faultAt, within } from "./case.ts";
import { applySetting, type CaseDocument } from "./document.ts";
import { examine, type OwnParts } from "./parts/examine.ts";
import { doors, type Parts } from "./parts/kinds.ts";
import type { PartsSpec } from "./schema/parts.ts";
import { isMapping, SUPPLIED } from "./schema/values.ts";
import { suggest } from "./suggest.ts";

export interface PartOptions {
  /** Functions of your own for parts of the step. See docs/how-to/parts.md. */
  parts?: Parts;
  /** Stands for `parts: { flux }`. */
  flux?: Flux;
  /** Lets the case load its module of parts, which is code and can do all that you can. */
  trust?: boolean;
}

function ofOptions({ parts = {}, flux }: PartOptions): Partial<Record<PartKind, AnyFunction>> {
  if (!isMapping(parts)) throw new InputError("The option parts takes an object of functions, such as { limiter }.");
  if (flux !== undefined && parts.flux !== undefined)
    throw new InputError("Both flux and parts.flux are given. Keep one.");
  const given = Object.entries({ ...parts, ...(flux !== undefined && { flux }) }).filter(
    ([, part]) => part !== undefined,
  );
  for (const [kind, part] of given) {
    if (!Object.hasOwn(doors, kind)) throw new InputError(`There is no part "${kind}". ${suggest(kind, partKinds)}`);
    if (typeof part === "function") continue;
    const { replaces } = doors[kind as PartKind];
    const remedy =
      replaces && typeof part === "string" ? ` For a built-in one, write set: ["${replaces}=${part}"].` : "";
    throw new InputError(`The part ${kind} must be a function.${remedy}`);
  }
  return Object.fromEntries(given);
}

async function importParts(loaded: Case, file: string, trust: unknown): Promise<Record<string, unknown>> {
  const refusal = (message: string) => faultAt(loaded, ["parts"], message);
  if (trust !== true) {
    const danger = `${file} is a program, and loading it lets it do all that you can.`;
    throw refusal(`${danger} If you have read it or know its author, add --trust (in the library, trust: true).`);
  }
  if (!isFile(file)) throw refusal(`There is no file ${file}. A path starts at the folder of the case.`);
  try {
    const module = await import(pathToFileURL(file).href);
    return { ...(isMapping(module.default) && module.default), ...module };
  } catch (error) {
    const remedy =
      error instanceof SyntaxError ? "Try it with node, and end the name of an ES module with .mjs." : "Correct it.";
    throw refusal(`${file} cannot be loaded: ${Object(error).message ?? error}. ${remedy}`);
  }
}

/** By kind: the name of the export, or the mark of a program's function. */
function namesOf(loaded: Case, { file, ...named }: PartsSpec, exports: Record<string, unknown>): PartsSpec {
  if (file === undefined || Object.values(named).some(Boolean)) return named;
  const found = partKinds.filter((kind) => exports[kind] !== undefined);
  if (found.length > 0) return Object.fromEntries(found.map((kind) => [kind, kind]));
  const remedy = `Name an export ${partKinds.join(", ")}, or say which is which, as in parts: {file: …, limiter: NAME}.`;
  throw faultAt(loaded, ["parts"], `${file} exports no part. ${remedy}`);
}

function exportOf(loaded: Case, kind: PartKind, name: string, exports: Record<string, unknown>): AnyFunction {
  const part = name === SUPPLIED ? loaded.supplied?.[`parts.${kind}`] : Object.hasOwn(exports, name) && exports[name];
  if (typeof part === "function") return part as AnyFunction;
  const functions = Object.keys(exports).filter((each) => typeof exports[each] === "function");
  const fault =
    name === SUPPLIED
      ? "This was a function in the program that made the run. Run that program again, or name a module."
      : `No module of parts exports a function "${name}". ${functions.length > 0 ? suggest(name, functions) : 'Check "file".'}`;
  throw faultAt(loaded, ["parts", kind], fault);
}

/** The value `own`, as in `scheme.limiter: own`, asks for a part. Gives the case without it, and the kinds that were asked for. */
export function takeOwnValues(document: CaseDocument): { content: unknown; asksFor: PartKind[] } {
  const valueAt = (key: string): unknown =>
    key.split(".").reduce((value, each) => Object(value)[each], document.content);
  const asksFor = partKinds.filter((kind) => valueAt(doors[kind].replaces ?? "") === "own");
  const without = asksFor.map((kind) => `${doors[kind].replaces}=null`).reduce(applySetting, document);
  return { content: without.content, asksFor };
}

/** `spec.parts` then names exactly the parts in use. The option `flux` leaves no mark there, as in 0.1.0. */
export async function withParts(loaded: Case, options: PartOptions): Promise<Case> {
  const given = ofOptions(options);
  const { parts: spec = {} } = loaded.spec;
  const exports = spec.file === undefined ? {} : await importParts(loaded, spec.file, options.trust);
  const names = namesOf(loaded, spec, exports);
  const parts: Record<string, unknown> = {};
  for (const kind of partKinds) {
    const name = given[kind] ? SUPPLIED : names[kind];
    if (name === undefined && loaded.asksFor?.includes(kind)) {
      const remedy = `Name its module under "parts", or give the library's option parts.${kind}.`;
      throw faultAt(loaded, doors[kind].replaces?.split(".") ?? [], `The case has no ${kind} of its own. ${remedy}`);
    }
    if (name === undefined) continue;
    const call = given[kind] ?? exportOf(loaded, kind, name, exports);
    const shown = name === SUPPLIED || name === kind ? call.name || kind : name;
    parts[kind] = await within({ place: () => `parts.${kind}` }, [], () => examine(kind, call, shown));
    names[kind] = kind === "flux" && options.flux ? undefined : name;
  }
  return withOnly({
    ...loaded,
    parts: parts as OwnParts,
    spec: { ...loaded.spec, parts: { file: spec.file, ...names } },
  });
}

/** The case with those of its parts that are of these kinds. */
export function withOnly(loaded: Case, kinds: readonly PartKind[] = partKinds): Case {
  const { parts: { file, ...names } = {}, ...spec } = loaded.spec;
  const kept = <T>(all: Record<string, T> = {}) =>
    Object.entries(all).filter(([kind, value]) => value !== undefined && kinds.includes(kind as PartKind));
  const [named, parts] = [kept(names), kept(loaded.parts)];
  const usesFile = named.some(([, name]) => name !== SUPPLIED);
  return {
    ...loaded,
    parts: parts.length > 0 ? Object.fromEntries(parts) : undefined,
    spec: named.length > 0 ? { ...spec, parts: { ...(usesFile && { file }), ...Object.fromEntries(named) } } : spec,
  };
}
