import { existsSync, statSync } from "node:fs";
import { dirname, parse, resolve } from "node:path";
import type { z } from "zod";
import { dataFolder } from "../data/folder.ts";
import { InputError } from "../errors.ts";
import { isFile, wholeFile } from "../io/file.ts";
import { decodeText } from "../io/text.ts";
import { allFaults, type Case, type Change, type KeyPath, type LoadedCase, within } from "./case.ts";
import { applyChange, applySetting, type CaseDocument, readDocument } from "./document.ts";
import type { Constants } from "./expression/compile.ts";
import { check } from "./issues.ts";
import { type PartOptions, takeOwnValues, withParts } from "./own-parts.ts";
import { bundledCases } from "./package.ts";
import { evaluate, isMapping, withScope } from "./schema/values.ts";
import { caseSchema, constantsSchema } from "./schema.ts";
import { suggest } from "./suggest.ts";
import { takeSupplied, withWaterByKey } from "./supplied.ts";
import { LONGEST_CASE } from "./yaml.ts";

export type { Case };

export interface LoadOptions extends PartOptions {
  /** Changes to the case, each `key.path=value`. */
  set?: string[];
  /** The folder of public data. By default it is SEICHE_DATA, or else the cache. */
  data?: string;
}

interface Home {
  name: string;
  file?: string;
  /** Where relative paths start. */
  folder: string;
}

function open(source: string | object): Home & { document: CaseDocument } {
  if (typeof source !== "string") {
    return { name: "case", folder: resolve(), document: { content: withWaterByKey(source), origin: () => "case" } };
  }
  const file = isFile(source) ? source : bundledCases().get(source);
  if (file === undefined) {
    const remedy = /[./\\]/.test(source) ? "Check the path." : suggest(source, [...bundledCases().keys()]);
    throw new InputError(`${source} is neither a case file nor a bundled case. ${remedy}`);
  }
  if (statSync(file).size > LONGEST_CASE) {
    throw new InputError(`${file}: A case may have up to 4 MB. If this is a mesh or a table, name it in a case file.`);
  }
  const document = readDocument(decodeText(wholeFile(resolve(file)), file), file);
  return { name: parse(file).name, file: resolve(file), folder: dirname(resolve(file)), document };
}

/** Reads and checks a case: a YAML or JSON file, the name of a bundled case, or an object with the same keys. */
export async function loadCase(source: string | object, options: LoadOptions = {}): Promise<LoadedCase> {
  if (options.data !== undefined && !existsSync(options.data)) {
    throw new InputError(`--data ${options.data}: There is no such folder. Check the path.`);
  }
  const data = dataFolder(options.data);
  const { document, ...home } = open(source);
  if (!isMapping(document.content)) {
    throw new InputError(
      `${document.origin([])}: This is not a case. A case has at least the keys mesh, bed and time.`,
    );
  }
  return readCase((options.set ?? []).reduce(applySetting, document), { ...home, data }, options);
}

async function readCase(
  document: CaseDocument,
  home: Home & { data?: string },
  options: PartOptions,
): Promise<LoadedCase> {
  const { name, file, folder, data } = home;
  const { origin } = document;
  const { content: whole, asksFor } = takeOwnValues(document);
  const { content, supplied } = file === undefined ? takeSupplied(whole) : { content: whole };
  const changed = async (changes: Change[]) => readCase(changes.reduce(applyChange, document), home, options);
  const place = (path: KeyPath) => (path.length ? `${origin(path)}: ${path.join(".")}` : origin(path));

  function read<T>(schema: z.ZodType<T>, value: unknown, start: KeyPath): T {
    const result = check(schema, value);
    if ("value" in result) return result.value;
    throw allFaults(result.faults.map(({ path, message }) => `${place([...start, ...path])}: ${message}`));
  }

  // Constants come first, because any other value may use them.
  const constants: Constants = {};
  for (const [key, value] of Object.entries(read(constantsSchema, Object(content).constants, ["constants"]))) {
    constants[key] = await within({ place }, ["constants", key], () => evaluate(value, "any", constants));
  }
  const spec = withScope({ constants, folder, data }, () => read(caseSchema, content, []));
  const loaded = {
    name,
    file,
    place,
    content,
    supplied,
    asksFor,
    spec: { ...spec, constants, title: spec.title ?? name },
  };
  return { ...(await withParts(loaded, options)), origin, changed };
}
