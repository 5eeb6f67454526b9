// Saving a run between two steps, and taking it up again (docs/checkpoints.md).

import { createReadStream, statSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { parse } from "yaml";
import { type Case, rounded } from "../case/case.ts";
import { loadCase } from "../case/load.ts";
import { version } from "../case/package.ts";
import { InputError } from "../errors.ts";
import { flushFile } from "../io/atomic.ts";
import { readCheckpointFile, writeCheckpointFile } from "../io/checkpoint-file.ts";
import { isFile } from "../io/file.ts";
import type { Backend } from "../kernel/program.ts";
import type { Written } from "../results/files.ts";
import { caseText } from "../results/files.ts";
import { BODIES_FILE, CHECKPOINT_FILE } from "../results/folder.ts";
import type { PreparedCase } from "../setup/prepare.ts";
import type { GaugeSamples, Simulation } from "../solver/simulation.ts";
import type { SavedState, StateArrays } from "../solver/state.ts";
import { changedKeys, digestsOf } from "./identity.ts";

/** The files that grow as a run goes. */
const GROWING = ["gauges.csv", "fields.nc"] as const;
const LAST_SAMPLE = "lastSample";
/** Wall time between checkpoints, unless the case gives `output.checkpoint`. */
const WALL_SECONDS = 180;

interface Header extends Written {
  seiche: string;
  backend: Backend["name"];
  precision: Backend["precision"];
  /** As a case file, so that a later release fills in the keys that it has gained. */
  case: string;
  digests: Record<string, string>;
  thresholds: Simulation["thresholds"];
  counters: SavedState["counters"];
}

export interface Checkpoint extends Header {
  folder: string;
  arrays: StateArrays;
}

/** What has been recorded so far. `lastSample` is the gauges after the last step. */
export interface Recorded {
  frames: number;
  lastSample?: Float64Array;
}

export function createCheckpoints(folder: string, prepared: PreparedCase, simulation: Simulation, backend: Backend) {
  const { spec } = prepared.case;
  const interval = spec.output.checkpoint;
  const now = () => ({ time: simulation.time, wall: performance.now() / 1000 });
  let last = now();
  return {
    /** A checkpoint waits for the end of a batch and never cuts a step short, so it changes no result. */
    isDue(): boolean {
      if (interval === undefined) return now().wall - last.wall > WALL_SECONDS;
      const [before, after] = [last.time, simulation.time].map((time) => Math.floor(time / interval + 1e-9));
      return after > before;
    },
    async save({ frames, lastSample }: Recorded): Promise<void> {
      const { counters, arrays } = await simulation.save();
      // What the checkpoint counts on must reach the disk before it does.
      for (const file of GROWING) flushFile(join(folder, file));
      if (prepared.problem.bodies) flushFile(join(folder, BODIES_FILE));
      const header: Header = {
        seiche: version,
        backend: backend.name,
        precision: backend.precision,
        case: caseText(spec),
        digests: digestsOf(prepared, counters.time),
        thresholds: simulation.thresholds,
        counters,
        frames,
        bytes: Object.fromEntries(GROWING.map((file) => [file, statSync(join(folder, file)).size])) as Header["bytes"],
      };
      const all = { ...arrays, ...(lastSample && { [LAST_SAMPLE]: lastSample }) };
      writeCheckpointFile(join(folder, CHECKPOINT_FILE), { header, arrays: all });
      last = now();
    },
  };
}

export type Checkpoints = ReturnType<typeof createCheckpoints>;

function refusal({ folder }: Pick<Checkpoint, "folder">, changes: string[]): InputError {
  const list = changes.slice(0, 10).map((change) => `\n  ${change}`);
  return new InputError(
    `The run in ${folder} cannot be resumed, because the case has changed:${list.join("")}\n` +
      "Put that back, or run without --resume into another --out.",
  );
}

/** The folder's checkpoint if it has one, and the case as it goes on. This checks all that needs no mesh. */
export async function openCheckpoint(
  folder: string,
  loaded: Case,
  backend: Backend,
): Promise<{ checkpoint?: Checkpoint; loaded: Case; notes: string[] }> {
  const path = join(folder, CHECKPOINT_FILE);
  if (!isFile(path)) return { loaded, notes: [`${folder} holds no checkpoint, so the run starts from the beginning.`] };
  const { header, arrays } = readCheckpointFile<Header>(path);
  const { time } = header.counters;
  const notes = [`Resuming from t = ${rounded(time, 7)} s.`];

  const before = (await loadCase(parse(header.case))).spec;
  let { spec } = loaded;
  // By default the frames are a tenth of the run apart, and a longer run keeps those of the first.
  if (spec.output.every === spec.time.end / 10 && spec.output.every !== before.output.every) {
    spec = { ...spec, output: { ...spec.output, every: before.output.every } };
    notes.push(`Frames stay ${rounded(before.output.every, 7)} s apart.`);
  }
  const changes = changedKeys(before, (await loadCase(parse(caseText(spec)))).spec);
  if (changes.length > 0) throw refusal({ folder }, changes);
  if (spec.time.end < time) {
    throw new InputError(`${loaded.place(["time", "end"])}: The run in ${folder} has reached ${time} s. End it later.`);
  }
  if (backend.precision !== header.precision) {
    const flags = `--backend ${header.backend} --precision ${header.precision}`;
    throw new InputError(`The run in ${folder} is in ${header.precision}, and must stay so. Add ${flags}.`);
  }
  if (backend.name !== header.backend || version !== header.seiche) {
    notes.push(`It came this far on the ${header.backend} backend of seiche ${header.seiche}.`);
  }
  for (const file of GROWING) {
    if (isFile(join(folder, file)) && statSync(join(folder, file)).size >= header.bytes[file]) continue;
    throw new InputError(`${join(folder, file)} is missing or cut short, and the run continues it. Put it back.`);
  }
  return { checkpoint: { ...header, folder, arrays }, loaded: { ...loaded, spec }, notes };
}

/** Puts a simulation that has just been made where the checkpoint's was. Gives notes for the user. */
export async function restore(simulation: Simulation, prepared: PreparedCase, checkpoint: Checkpoint) {
  const digests = digestsOf(prepared, checkpoint.counters.time);
  const changed = Object.keys(checkpoint.digests).filter((name) => digests[name] !== checkpoint.digests[name]);
  // On another mesh all else differs too.
  const changes = (changed.includes("the mesh") ? ["the mesh"] : changed).map((name) => `${name} is not the same`);
  for (const key of ["floodDepth", "arrival"] as const) {
    const [before, now] = [checkpoint.thresholds[key], simulation.thresholds[key]];
    if (changed.length === 0 && before !== now) changes.push(`output.${key} was ${before}, and is ${now}`);
  }
  if (changes.length > 0) throw refusal(checkpoint, changes);
  const missing = await simulation.restore(checkpoint);
  return missing.length === 0 ? [] : [`The checkpoint does not hold ${missing.join(", ")}. These start afresh.`];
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
