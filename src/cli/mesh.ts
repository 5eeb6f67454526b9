import { existsSync, writeFileSync } from "node:fs";
import { asWarning, rangeOf, rounded, type Setup } from "../case/case.ts";
import { loadCase } from "../case/load.ts";
import type { CaseSpec } from "../case/schema.ts";
import { InputError } from "../errors.ts";
import { writeGmsh } from "../io/gmsh.ts";
import { formatPlace } from "../mesh/geometry.ts";
import { next } from "../mesh/halfedges.ts";
import { metricOf } from "../mesh/metric.ts";
import { type MeshQuality, meshQuality } from "../mesh/quality.ts";
import { type Ground, readGround } from "../setup/domain/ground.ts";
import { caseFlags, expectArguments, outputFlags, parseFlags } from "./flags.ts";

const print = (label: string, text: string | number) => console.log(`${label.padEnd(15)} ${text}`);

function printQuality(quality: MeshQuality, bed: Float64Array): void {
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

/** The time step is set by the edge that a long wave crosses soonest. */
function printCrossing({ mesh, sphere, bed }: Ground, { gravity, seaLevel }: CaseSpec): void {
  const { x, y, triangles } = mesh;
  const { east, north } = metricOf(sphere);
  const times = new Float64Array(x.length).fill(Infinity);
  for (let e = 0; e < triangles.length; e++) {
    const [a, b] = [triangles[e], triangles[next(e)]];
    const depth = seaLevel - Math.min(bed[a], bed[b]);
    const length = Math.hypot(east(y[a]) * (x[b] - x[a]), north * (y[b] - y[a]));
    if (depth > 0) times[a] = Math.min(times[a], length / Math.sqrt(gravity * depth));
  }
  const wet = times.filter(Number.isFinite).sort();
  if (wet.length === 0) return;
  const worst = times.indexOf(wet[0]);
  const median = rounded(wet[wet.length >> 1], 3);
  print("Wave crossing", `${rounded(wet[0], 3)} s at ${formatPlace(x[worst], y[worst])}, median ${median} s`);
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

  const setup: Setup = { ...(await loadCase(source, values)), notes: [], warnings: [], inputs: [] };
  // A file cannot say which sides of a slit belong together. A case that reads it cuts its walls again.
  const ground = await readGround(setup, ({ make }) => make({ isWhole: true }));
  const { mesh, sphere, bed } = ground;
  for (const note of [...setup.notes, ...setup.warnings.map(asWarning)]) console.error(note);
  printQuality(meshQuality(mesh, sphere), bed);
  printCrossing(ground, setup.spec);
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
