// Taking a run up again from its checkpoint (docs/how-to/checkpoints.md).

import { createReadStream, statSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { parse } from "yaml";
import { allFaults, type Case, rounded } from "../case/case.ts";
import { version } from "../case/package.ts";
import { readResolved } from "../case/resolved.ts";
import type { CaseSpec } from "../case/schema.ts";
import { InputError } from "../errors.ts";
import { readCheckpointFile } from "../io/checkpoint-file.ts";
import { withReleasedProjections } from "../io/crs-plain.ts";
import { isFile } from "../io/file.ts";
import { openResults } from "../io/ugrid-reader.ts";
import type { Backend } from "../kernel/program.ts";
import type { Mesh } from "../mesh/mesh.ts";
import { vertexAreas } from "../mesh/quality.ts";
import { CHECKPOINT_FILE } from "../results/names.ts";
import type { MeshPlan } from "../setup/domain/ground.ts";
import { type PreparedCase, prepareCase, type Reuse } from "../setup/prepare.ts";
import type { GaugeSamples, Simulation } from "../solver/simulation.ts";
import type { StateArrays } from "../solver/state.ts";
import { type PartKind, partKinds } from "../step/watch.ts";
import { type Callback, intervalsOf } from "./callbacks.ts";
import { GROWING, type Header, LAST_SAMPLE, type Recorded } from "./checkpoint.ts";
import { meshOfFormat1 } from "./format-1.ts";
import { inBoundaryOrder } from "./format-1-boundary.ts";
import { digestsOf } from "./identity.ts";
import { MESH_PREFIX, unpackMesh } from "./kept-mesh.ts";
import { keepOptions } from "./kept-options.ts";

export interface Checkpoint extends Omit<Header, "mesh"> {
  folder: string;
  format: number;
  mesh?: Mesh;
  arrays: StateArrays;
}

function refusal({ folder }: Pick<Checkpoint, "folder">, changes: string[]): InputError {
  const list = changes.slice(0, 10).map((change) => `\n  ${change}`);
  return new InputError(
    `The run in ${folder} cannot be resumed, because the case has changed:${list.join("")}\n` +
      "Put that back, or run without --resume into another --out.",
  );
}

function readCheckpoint(folder: string): Checkpoint {
  const { format, header, arrays } = readCheckpointFile<Header>(join(folder, CHECKPOINT_FILE));
  const state = Object.entries(arrays).filter(([name]) => !name.startsWith(MESH_PREFIX));
  const mesh = header.mesh && unpackMesh(header.mesh, arrays);
  return { ...header, folder, format, mesh, arrays: Object.fromEntries(state) as StateArrays };
}

function specOf({ folder, format, case: text, thresholds }: Checkpoint): CaseSpec {
  const content = parse(text);
  // Format 1 had no such keys. It took the uplift at the nodes, and one global step.
  if (format === 1 && content.earthquake) content.earthquake.sampling = "nodes";
  if (format === 1) content.time.local = false;
  // It kept the maxima of a moving mesh at the nodes' first places.
  if (format === 1 && content.adapt.type) content.adapt.background = 1;
  const read = readResolved(content);
  if ("value" in read) return { ...read.value, output: { ...read.value.output, ...thresholds } };
  const place = join(folder, CHECKPOINT_FILE);
  const faults = read.faults.map(({ path, message }) => `${place}: ${path.join(".")}: ${message}`);
  throw allFaults([...faults, "This seiche cannot read the checkpoint's case. Use the release that wrote it."]);
}

/** All that can be checked without the case's files. */
function checkCourse(checkpoint: Checkpoint, loaded: Case, backend: Backend): void {
  const { folder, precision, counters, bytes, nests = [] } = checkpoint;
  if (loaded.spec.time.end < counters.time) {
    const place = loaded.place(["time", "end"]);
    throw new InputError(`${place}: The run in ${folder} has reached ${counters.time} s. End it later.`);
  }
  if (backend.precision !== precision) {
    const flags = `--backend ${checkpoint.backend} --precision ${precision}`;
    throw new InputError(`The run in ${folder} is in ${precision}, and must stay so. Add ${flags}.`);
  }
  for (const { file, bytes: least } of [...GROWING.map((file) => ({ file, bytes: bytes[file] })), ...nests]) {
    if (isFile(join(folder, file)) && statSync(join(folder, file)).size >= least) continue;
    throw new InputError(`${join(folder, file)} is missing or cut short, and the run continues it. Put it back.`);
  }
}

/** Gives a note if the checkpoint is too old to tell. */
function checkParts(checkpoint: Checkpoint, { parts = {} }: Case): string[] {
  const isUnknown = (kind: PartKind): boolean => kind === "flux" && checkpoint.format === 1;
  const changes = partKinds.flatMap((kind) => {
    const [was, is] = [checkpoint.parts?.[kind], parts[kind]];
    if (isUnknown(kind) || was?.checksum === is?.checksum) return [];
    const show = (part?: { name: string }): string => (part ? `the function ${part.name}` : "not a part of your own");
    return was && is ? `the ${kind} is not the same function` : `the ${kind} was ${show(was)}, and is ${show(is)}`;
  });
  if (changes.length > 0) throw refusal(checkpoint, changes);
  return parts.flux && isUnknown("flux")
    ? ["A checkpoint of 0.1.0 does not say which flux it had. See that it is this one."]
    : [];
}

function checkInputs(checkpoint: Checkpoint, prepared: PreparedCase): void {
  const digests = digestsOf(prepared, checkpoint.counters.time);
  const changed = Object.keys(checkpoint.digests).filter((name) => digests[name] !== checkpoint.digests[name]);
  if (changed.length === 0) return;
  throw refusal(
    checkpoint,
    changed.map((name) => `${name} is not the same`),
  );
}

async function prepareFormat1(checkpoint: Checkpoint, loaded: Case): Promise<[PreparedCase, Checkpoint]> {
  const { "the mesh": stored, ...digests } = checkpoint.digests;
  let isReordered = false;
  async function meshFrom(plan: MeshPlan): Promise<Mesh> {
    const found = await meshOfFormat1(checkpoint.folder, stored, plan);
    if (!found) throw refusal(checkpoint, ["the mesh is not the same"]);
    isReordered = found.isReordered;
    return found.mesh;
  }
  const prepared = await prepareCase(loaded, { meshFrom });
  checkInputs({ ...checkpoint, digests }, prepared);
  const arrays = isReordered ? inBoundaryOrder(prepared.problem, checkpoint.arrays) : checkpoint.arrays;
  return [prepared, { ...checkpoint, arrays }];
}

async function prepareFormat2(checkpoint: Checkpoint, loaded: Case): Promise<[PreparedCase, Checkpoint]> {
  const prepared = await prepareCase(loaded, { meshFrom: () => checkpoint.mesh as Mesh });
  checkInputs(checkpoint, prepared);
  return [prepared, checkpoint];
}

/** The case as it goes on, on the mesh that it had, and the folder's checkpoint if it has one. */
export async function prepareResumed(
  folder: string,
  given: Case,
  backend: Backend,
  callbacks?: Callback[],
  reuse?: Reuse,
): Promise<{ prepared: PreparedCase; checkpoint?: Checkpoint; notes: string[] }> {
  if (!isFile(join(folder, CHECKPOINT_FILE))) {
    const notes = [`${folder} holds no checkpoint, so the run starts from the beginning.`];
    return { prepared: await prepareCase(given, reuse), notes };
  }
  const read = readCheckpoint(folder);
  const ofParts = checkParts(read, given);
  const { loaded, changes, notes } = keepOptions(specOf(read), given);
  notes.push(...ofParts);
  const [were, are] = [read.callbacks, intervalsOf(callbacks)].map((each) =>
    each ? `every ${each.join(", ")} s` : "none",
  );
  if (were !== are) changes.push(`the callbacks were ${were}, and are ${are}`);
  if (changes.length > 0) throw refusal(read, changes);
  checkCourse(read, loaded, backend);
  const prepare = () => (read.mesh ? prepareFormat2 : prepareFormat1)(read, loaded);
  const [prepared, checkpoint] = await prepare().catch(async (error) => {
    if (!(error instanceof InputError)) throw error;
    const found = await withReleasedProjections(prepare).catch(() => Promise.reject(error));
    notes.push(
      "Its files are projected as 0.1.0 did, which left out a shift of datum that was not written in the crs.",
    );
    return found;
  });
  if (backend.name !== read.backend || version !== read.seiche) {
    notes.push(`It came this far on the ${read.backend} backend of seiche ${read.seiche}.`);
  }
  return { prepared, checkpoint, notes: [`Resuming from t = ${rounded(read.counters.time, 7)} s.`, ...notes] };
}

/** Puts a simulation that has just been made where the checkpoint's was. Gives notes for the user. */
export async function restore(simulation: Simulation, { format, counters, arrays }: Checkpoint): Promise<string[]> {
  const missing = await simulation.restore({ format, counters, arrays });
  return missing.length === 0 ? [] : [`The checkpoint does not hold ${missing.join(", ")}. These start afresh.`];
}

/** The first volume [m³] on a moving mesh that another release adapted, and today's mover would not make again. */
export function earlierVolume({ folder, format, seiche }: Checkpoint, { problem }: PreparedCase): number | undefined {
  if (!problem.adapt || (format > 1 && seiche === version)) return undefined;
  const { mesh, sphere, porous } = problem;
  const { x = mesh.x, y = mesh.y, depth } = openResults(join(folder, "fields.nc")).frame(0);
  const areas = vertexAreas({ ...mesh, x, y }, sphere);
  return areas.reduce((sum, area, i) => sum + area * depth[i] * (porous?.porosity[i] ?? 1), 0);
}

/** The samples that gauges.csv held at the checkpoint. Its digits give every number back exactly. */
export async function earlierSamples({ folder, bytes }: Checkpoint): Promise<GaugeSamples[]> {
  const input = createReadStream(join(folder, "gauges.csv"), { end: bytes["gauges.csv"] - 1 });
  const rows: GaugeSamples[] = [];
  for await (const line of createInterface({ input })) {
    if (line.startsWith("time")) continue;
    const numbers = Float64Array.from(line.split(","), (cell) => (cell === "" ? Number.NaN : Number(cell)));
    rows.push({ times: numbers.subarray(0, 1), values: numbers.subarray(1) });
  }
  return rows;
}

export const recordedAt = ({ frames, arrays }: Checkpoint): Recorded => ({ frames, lastSample: arrays[LAST_SAMPLE] });
