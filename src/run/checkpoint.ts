// Saving a run between two steps (docs/how-to/checkpoints.md).
import { statSync } from "node:fs";
import { join } from "node:path";
import { rounded } from "../case/case.ts";
import { version } from "../case/package.ts";
import { flushFile } from "../io/atomic.ts";
import { writeCheckpointFile } from "../io/checkpoint-file.ts";
import type { Backend } from "../kernel/program.ts";
import { caseText, type Written } from "../results/files.ts";
import type { Folder } from "../results/folder.ts";
import { BODIES_FILE, CHECKPOINT_FILE, LINES_FILE } from "../results/names.ts";
import type { PreparedCase } from "../setup/prepare.ts";
import type { Simulation } from "../solver/simulation.ts";
import type { SavedState } from "../solver/state.ts";
import { digestsOf } from "./identity.ts";
import { type MeshNames, packMesh } from "./kept-mesh.ts";

/** The files that grow as a run goes. */
export const GROWING = ["gauges.csv", "fields.nc"] as const;
export const LAST_SAMPLE = "lastSample";
/** Wall time between checkpoints, unless the case gives `output.checkpoint`. */
const WALL_SECONDS = 180;
/** A GPU can be lost with all that it holds. So it saves its first batch, and again each time that the run has doubled. */
const FIRST_SECONDS_ON_GPU = 10;

export interface Header extends Written {
  seiche: string;
  backend: Backend["name"];
  precision: Backend["precision"];
  /** As a case file, so that a later release fills in the keys that it has gained. */
  case: string;
  /** Format 1 has none. */
  mesh?: MeshNames;
  digests: Record<string, string>;
  parts?: PreparedCase["problem"]["ownParts"];
  /** The intervals of a program's callbacks, if it had any. */
  callbacks?: number[];
  thresholds: Simulation["thresholds"];
  counters: SavedState["counters"];
}

/** What has been recorded so far. `lastSample` is the gauges after the last step. */
export interface Recorded {
  frames: number;
  lastSample?: Float64Array;
  nests?: Written["nests"];
  callbacks?: Header["callbacks"];
}

export function createCheckpoints(folder: Folder, prepared: PreparedCase, simulation: Simulation, backend: Backend) {
  const { spec } = prepared.case;
  const mesh = packMesh(prepared.problem.mesh);
  const interval = spec.output.checkpoint;
  const now = () => ({ time: simulation.time, wall: performance.now() / 1000 });
  const first = now();
  let last = first;
  const onGpu = backend.name === "gpu";
  const wait = () => Math.min(WALL_SECONDS, onGpu ? Math.max(FIRST_SECONDS_ON_GPU, last.wall - first.wall) : Infinity);
  return {
    /** A checkpoint waits for the end of a batch and never cuts a step short, so it changes no result. */
    isDue(): boolean {
      if (onGpu && last.time === 0) return true;
      if (interval === undefined) return now().wall - last.wall > wait();
      const [before, after] = [last.time, simulation.time].map((time) => Math.floor(time / interval + 1e-9));
      return after > before;
    },
    /** For a run that cannot go on. */
    describeLast: (): string =>
      last.time > 0
        ? `${folder.path} has a checkpoint of t = ${rounded(last.time, 7)} s. Add --resume to go on from there.`
        : "There is no checkpoint yet. Start the run again.",
    async save({ frames, lastSample, nests, callbacks }: Recorded): Promise<void> {
      const { counters, arrays } = await simulation.save();
      // What the checkpoint counts on must reach the disk before it does.
      for (const file of GROWING) flushFile(join(folder.path, file));
      if (prepared.problem.bodies) flushFile(join(folder.path, BODIES_FILE));
      if (prepared.problem.lines) flushFile(join(folder.path, LINES_FILE));
      const header: Header = {
        seiche: version,
        backend: backend.name,
        precision: backend.precision,
        case: caseText(spec),
        mesh: mesh.names,
        digests: digestsOf(prepared, counters.time),
        parts: prepared.problem.ownParts,
        callbacks,
        thresholds: simulation.thresholds,
        counters,
        frames,
        nests,
        bytes: Object.fromEntries(
          GROWING.map((file) => [file, statSync(join(folder.path, file)).size]),
        ) as Header["bytes"],
      };
      const all = { ...mesh.arrays, ...arrays, ...(lastSample && { [LAST_SAMPLE]: lastSample }) };
      folder.publish((drafts) => writeCheckpointFile(join(drafts, CHECKPOINT_FILE), { header, arrays: all }));
      last = now();
    },
  };
}

export type Checkpoints = ReturnType<typeof createCheckpoints>;
