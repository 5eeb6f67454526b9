import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { bundledCases, jsonSchemaFile } from "../case/package.ts";
import { InputError } from "../errors.ts";
import { expectArguments, parseFlags } from "./flags.ts";

const template = `title: A hump of water off a beach
constants: { height: 0.5, radius: 10 }   # for use in expressions

mesh:
  rectangle: { x: [0, 200], y: [0, 100] }   # its boundaries are west, east, south and north
  size: 2                                   # edge length in metres; may be an expression of x, y and bed

bed: -4 + x / 40   # bed elevation, positive up; or {file: bed.asc}
initial:
  eta: height * exp(-(hypot(x - 80, y - 50) / radius)^2)   # initial water level; dry where it is below the bed
boundaries: { west: open }   # the others are walls
friction: { type: manning, n: 0.02 }
time: { end: 1 min }

output:
  every: 5   # seconds between frames
  gauges: { offshore: [40, 50], nearshore: [150, 50] }
  runup:
    beach: { from: [140, 50], to: [200, 50] }
`;

/** Editors with the YAML language server then complete, explain and check the keys. */
const schemaLine = `# yaml-language-server: $schema=${pathToFileURL(jsonSchemaFile)}\n`;

export async function initCommand(args: string[]): Promise<number> {
  const [given] = expectArguments(parseFlags(args, {}).positionals, 1, "init NAME");
  const name = given.replace(/\.ya?ml$/, "");
  const file = name === given ? `${name}.yaml` : given;
  if (existsSync(file)) throw new InputError(`${file} exists already. Move it, or take another name.`);
  const bundled = bundledCases().get(name);
  const text = bundled ? readFileSync(bundled, "utf8") : template;
  try {
    writeFileSync(file, schemaLine + text, { flag: "wx" });
  } catch (error) {
    throw new InputError(`${file} cannot be written (${(error as NodeJS.ErrnoException).code}). Check its folder.`);
  }
  console.log(
    `Wrote ${file}, ${bundled ? "a copy of the bundled case" : "a template"}. Run it with: seiche run ${file}`,
  );
  return 0;
}
