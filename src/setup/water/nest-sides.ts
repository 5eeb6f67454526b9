// Sides that an earlier, larger run drives (docs/how-to/nesting.md).
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { faultAt, forAll, rounded, type Setup, within } from "../../case/case.ts";
import { suggest } from "../../case/suggest.ts";
import { InputError } from "../../errors.ts";
import { isFolder } from "../../io/file.ts";
import { type NestFile, nameOfNestFile, nestFile, withNestFile } from "../../io/nest-file.ts";
import { formatPlace } from "../../mesh/geometry.ts";
import type { Boundary } from "../../physics/boundary.ts";
import { heightOfRecord } from "../../solver/expected.ts";
import type { Problem } from "../../solver/problem.ts";
import { assignedSides, verticesOfSide } from "./boundaries.ts";
import { layOut } from "./nest-layout.ts";
import { warnOfNest } from "./nest-warnings.ts";
import { recordOfNest } from "./nest-water.ts";
import { distinctVertices, MOST_RECORDED, type Side } from "./state-sides.ts";

const nestsIn = (folder: string): string[] =>
  readdirSync(folder)
    .sort()
    .flatMap((file) => nameOfNestFile(file) ?? []);

/** The nests among which a side may choose. */
function candidatesIn(folder: string, name?: string): string[] {
  if (!isFolder(folder))
    throw new InputError(`There is no folder ${folder}. Run the large case first, with that as its --out.`);
  const names = nestsIn(folder);
  if (names.length === 0) {
    const inner = readdirSync(folder).find(
      (each) => isFolder(join(folder, each)) && nestsIn(join(folder, each)).length > 0,
    );
    const remedy = inner
      ? `Name the folder of one run, such as ${join(folder, inner)}.`
      : "Run the large case with output.nests.";
    throw new InputError(`${folder} holds no nest. ${remedy}`);
  }
  if (name === undefined) return names;
  if (names.includes(name)) return [name];
  throw new InputError(`${folder} has no nest "${name}". ${suggest(name, names)}`);
}

/** Undefined if the folder does not say, as when the nest's file alone was copied. */
function statusOfRun(folder: string): string | undefined {
  try {
    return JSON.parse(readFileSync(join(folder, "summary.json"), "utf8")).status;
  } catch {
    return undefined;
  }
}

/** How a side lies on a nest. All its wet nodes must be near; one that starts dry must be near somewhere. */
async function fitOf(setup: Setup, { mesh, bed, initial }: Problem, vertices: Int32Array, { points }: NestFile) {
  const layout = await layOut(setup.spec, mesh, points);
  const feet = Array.from(vertices, layout.footOf);
  const nodes = feet.map((foot, k) => ({ ...foot, vertex: vertices[k] })).sort((a, b) => a.distance - b.distance);
  const wet = nodes.filter(({ vertex }) => initial.eta[vertex] > bed[vertex]);
  const judged = wet.length > 0 ? wet : [nodes[0]];
  return { layout, feet, worst: judged.findLast(({ isNear }) => !isNear) ?? judged[judged.length - 1] };
}

/** How many of the file's times the run needs. */
function timesNeeded(setup: Setup, side: Side, folder: string, { times }: NestFile): number {
  const { end } = setup.spec.time;
  const status = statusOfRun(folder);
  const count = times.findIndex((time) => time >= end * (1 - 1e-9)) + 1;
  if (count === 0) {
    const remedies: Record<string, string> = {
      unfinished: "That run is unfinished: let it end, or go on with --resume.",
      failed: "That run failed: mend it, or lower time.end here.",
    };
    const remedy = remedies[status ?? ""] ?? "Lower time.end here, or raise it there and add --resume.";
    const found = `The nest in ${folder} ends at ${rounded(times.at(-1) ?? 0, 9)} s, but this run goes on to ${end} s.`;
    throw new InputError(`${found} ${remedy}`);
  }
  if (status === "failed") {
    setup.warnings.push(
      `${setup.place(side.path)}: The run in ${folder} failed after this one's end. Its water may be wrong before.`,
    );
  }
  return count;
}

async function readNestSide(
  setup: Setup,
  problem: Problem,
  side: Side,
  from: string,
  given?: string,
): Promise<Boundary> {
  const { mesh, seaLevel } = problem;
  const vertices = distinctVertices(side);
  const fits = [];
  for (const name of candidatesIn(from, given)) {
    const path = join(from, nestFile(name));
    fits.push({ name, path, ...(await withNestFile(path, (file) => fitOf(setup, problem, vertices, file))) });
  }
  const [{ name, path, layout, feet, worst }] = fits.sort((a, b) => a.worst.distance - b.worst.distance);
  if (!worst.isNear) {
    throw faultAt(
      setup,
      side.path,
      `The side ${side.name} does not lie on the nest "${name}" of ${from}: its node at ` +
        `${formatPlace(mesh.x[worst.vertex], mesh.y[worst.vertex])} is ${rounded(worst.distance, 3)} m from it. ` +
        "Give output.nests in the large case the outline of this mesh.",
    );
  }

  const parent = await withNestFile(path, (file) => {
    const count = timesNeeded(setup, side, from, file);
    if (count * Math.max(vertices.length, file.points.x.length) > MOST_RECORDED) {
      const found = `The side ${side.name} would hold ${count} samples at each of ${vertices.length} nodes, which is too many.`;
      throw new InputError(`${found} Raise output.nests.${name}.every in the large case, or end this run earlier.`);
    }
    return { ...layout, points: file.points, times: file.times.slice(0, count), water: file.read(count) };
  });
  const record = recordOfNest(problem, parent, vertices, feet);
  const { points, times } = parent;
  const range = `${rounded(heightOfRecord(record), 3)} m`;
  setup.notes.push(
    `The side ${side.name} follows the nest "${name}" of ${from}, whose level has a range of up to ${range} there.`,
  );
  if (points.seaLevel !== seaLevel) {
    setup.notes.push(
      `The run in ${from} has the seaLevel ${points.seaLevel} m. Its waves are put on this case's ${seaLevel} m.`,
    );
  }
  setup.inputs.push({
    file: path,
    read: `the water at ${points.x.length} points and ${times.length} times`,
    crs: points.crs,
  });
  warnOfNest(setup, problem, side, parent, feet, record);
  return { type: "nest", record };
}

/** These need the first water and the earthquake, and so come after the other sides. */
export async function readNestSides(setup: Setup, problem: Problem): Promise<Record<string, Boundary>> {
  const { mesh, bed } = problem;
  const boundaries: Record<string, Boundary> = {};
  await forAll(assignedSides(setup, mesh), async ({ side: name, key, spec }) => {
    const side = { path: ["boundaries", key], name, ends: verticesOfSide(mesh, name), mesh, bed };
    if (spec.type !== "nest" || side.ends.length === 0) return;
    boundaries[name] = await within(setup, [...side.path, "from"], () =>
      readNestSide(setup, problem, side, spec.from, spec.name),
    );
  });
  return boundaries;
}
