// What comes with the package: its version, its cases, and their schema for editors.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("../..", import.meta.url));

export const version: string = JSON.parse(readFileSync(join(root, "package.json"), "utf8")).version;

export const jsonSchemaFile = join(root, "case.schema.json");

/** The path of each bundled case, by its name, in alphabetical order. */
export function bundledCases(): Map<string, string> {
  const files = readdirSync(join(root, "cases")).filter((file) => file.endsWith(".yaml"));
  const names = files.map((file) => file.slice(0, -".yaml".length)).sort();
  return new Map(names.map((name) => [name, join(root, "cases", `${name}.yaml`)]));
}
