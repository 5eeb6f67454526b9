// The scripts of the page: its first module and all that this imports, and nothing else of the package.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, extname, join, posix } from "node:path";
import { fileURLToPath } from "node:url";
import { parse } from "acorn";

const here = fileURLToPath(import.meta.url);
/** Of src/ or dist/, whichever is running. */
const root = join(dirname(here), "..");
const isSource = extname(here) === ".ts";

export const FIRST_MODULE = `/modules/viewer/browser/main${extname(here)}`;
/** The library that writes videos, which the page loads only when it is asked for one. */
export const IMPORT_MAP = { imports: { mediabunny: "/modules/mediabunny.js" } };

const NO_ENCODER =
  "A video needs the optional package mediabunny. Run: npm install mediabunny\n" +
  "Then start seiche view again, and open the address that it prints.";

/** Where the package is not installed, a script that tells the page so. */
function readEncoder(): string {
  try {
    return readFileSync(join(dirname(createRequire(here).resolve("mediabunny")), "mediabunny.min.mjs"), "utf8");
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "MODULE_NOT_FOUND") throw error;
    return `throw new Error(${JSON.stringify(NO_ENCODER)});`;
  }
}

/** Only a checkout runs from the source, and a checkout has the compiler. */
async function withoutTypes(text: string): Promise<string> {
  const { transpileModule, ModuleKind, ScriptTarget } = (await import("typescript")).default;
  const compilerOptions = { module: ModuleKind.ESNext, target: ScriptTarget.ES2023, verbatimModuleSyntax: true };
  return transpileModule(text, { compilerOptions }).outputText;
}

/** By the path at which each is served. */
export async function readModules(): Promise<Map<string, string>> {
  const modules = new Map([[IMPORT_MAP.imports.mediabunny, readEncoder()]]);
  const wanted = new Set([FIRST_MODULE]);
  for (const path of wanted) {
    const text = readFileSync(join(root, posix.relative("/modules", path)), "utf8");
    const script = isSource ? await withoutTypes(text) : text;
    modules.set(path, script);
    for (const statement of parse(script, { ecmaVersion: "latest", sourceType: "module" }).body) {
      const target = "source" in statement && statement.source?.value;
      if (typeof target === "string") wanted.add(posix.join(posix.dirname(path), target));
    }
  }
  return modules;
}
