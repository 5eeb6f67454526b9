import { readFileSync } from "node:fs";
import { parse } from "yaml";
import { bundledCases } from "../case/package.ts";
import { neededDataPaths } from "../data/folder.ts";
import { expectArguments, parseFlags } from "./flags.ts";

export async function casesCommand(args: string[]): Promise<number> {
  expectArguments(parseFlags(args, {}).positionals, 0, "cases");
  const cases = bundledCases();
  const width = Math.max(...[...cases.keys()].map((name) => name.length));
  for (const [name, path] of cases) {
    const content = parse(readFileSync(path, "utf8"));
    const [about, needsData] = [(content.description ?? content.title).trim(), neededDataPaths(content).length > 0];
    console.log(`${name.padEnd(width)}  ${about}${needsData ? " (needs: seiche data get)" : ""}`);
  }
  return 0;
}
