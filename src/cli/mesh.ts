import { existsSync, writeFileSync } from "node:fs";
import { rangeOf, rounded, type Setup } from "../case/case.ts";
import { readGround } from "../case/ground.ts";
import { loadCase } from "../case/load.ts";
import { solutionOf } from "../case/solution.ts";
import { InputError } from "../errors.ts";
import { writeGmsh } from "../io/gmsh.ts";
import { formatPlace } from "../mesh/geometry.ts";
import { type MeshQuality, meshQuality } from "../mesh/quality.ts";
import { caseFlags, expectArguments, outputFlags, parseFlags } from "./flags.ts";

function printQuality(quality: MeshQuality, bed: Float64Array): void {
  const print = (label: string, text: string | number) => console.log(`${label.padEnd(15)} ${text}`);
  const angle = ({ degrees, at }: MeshQuality["smallestAngle"]) => `${degrees.toFixed(1)}° at ${formatPlace(...at)}`;
  const { min, mean, max } = quality.edgeLength;
  const [low, high] = rangeOf(bed);
  print("Nodes", quality.vertices);
  print("Triangles", quality.triangles);
  print("Area", `${rounded(quality.area, 6)} m²`);
  print("Edge length", `${rounded(min)} to ${rounded(max)} m, mean ${rounded(mean)} m`);
  print("Smallest angle", angle(quality.smallestAngle));
  print("Largest angle", angle(quality.largestAngle));
  print("Bed", `${rounded(low)} to ${rounded(high)} m`);
  for (const { name, edges, length } of quality.sides) print(`Side ${name}`, `${edges} edges, ${rounded(length, 6)} m`);
}

export async function meshCommand(args: string[]): Promise<number> {
  const { values, positionals } = parseFlags(args, { ...outputFlags, ...caseFlags });
  const [source] = expectArguments(positionals, 1, "mesh CASE");
  const { out, overwrite } = values;
  if (out !== undefined && !/\.msh$/i.test(out)) {
    throw new InputError(`--out ${out}: Meshes are written in Gmsh's format. End the name with .msh.`);
  }
  if (out !== undefined && existsSync(out) && !overwrite) {
    throw new InputError(`${out} exists already. Name another --out, or add --overwrite.`);
  }

  const setup: Setup = { ...(await loadCase(source, values)), notes: [] };
  const { mesh, sphere, bed } = await readGround(setup, solutionOf(setup.spec));
  for (const note of setup.notes) console.error(note);
  printQuality(meshQuality(mesh, sphere), bed);
  if (out === undefined) return 0;
  const bytes = writeGmsh({ ...mesh, z: bed }, { version: "4.1", binary: false });
  try {
    writeFileSync(out, bytes);
  } catch (error) {
    throw new InputError(`${out} cannot be written (${(error as NodeJS.ErrnoException).code}). Check its folder.`);
  }
  console.log(`Wrote ${out}, with the bed as z.`);
  return 0;
}
