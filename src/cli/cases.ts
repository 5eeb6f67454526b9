import { readFileSync } from "node:fs";
import { parse } from "yaml";
import { bundledCases } from "../case/package.ts";
import { expectArguments, parseFlags } from "./flags.ts";

export async function casesCommand(args: string[]): Promise<number> {
  expectArguments(parseFlags(args, {}).positionals, 0, "cases");
  const cases = bundledCases();
  const width = Math.max(...[...cases.keys()].map((name) => name.length));
  for (const [name, path] of cases) {
    const { title, description, mesh, bed, boundaries } = parse(readFileSync(path, "utf8"));
    const needsData = JSON.stringify([mesh, bed, boundaries]).includes('"data:');
    console.log(`${name.padEnd(width)}  ${description ?? title}${needsData ? " (needs: seiche data get)" : ""}`);
  }
  return 0;
}
