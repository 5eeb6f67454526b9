import { statSync } from "node:fs";
import { join } from "node:path";
import type { Case } from "../case/case.ts";
import { InputError, LostDevice, RunError } from "../errors.ts";
import { type BackendRequest, chooseBackend } from "../kernel/choose.ts";
import { recordBodies } from "../results/body-records.ts";
import { createResultFiles, type ResultFiles } from "../results/files.ts";
import { type Folder, inFolder } from "../results/folder.ts";
import { georeferenceOf, planMaps } from "../results/hazard-maps.ts";
import { recordLines } from "../results/line-records.ts";
import type { RunResult, Summary } from "../results/result.ts";
import { readProfiles } from "../results/wave-profiles.ts";
import { prepareCase, type Reuse } from "../setup/prepare.ts";
import { createSimulation } from "../solver/simulation.ts";
import { sweepUp } from "../solver/sweep.ts";
import { type Checkpoints, createCheckpoints } from "./checkpoint.ts";
import { shedFrames } from "./identity.ts";
import { checkCounts, checkRoom, checkSamples, diskNeed } from "./limits.ts";
import { type MarchOptions, march, type Progress } from "./march.ts";
import { readOutcome } from "./outcome.ts";
import { earlierVolume, prepareResumed, restore } from "./resume.ts";

export type { Progress, RunResult, Summary };

export interface RunOptions extends BackendRequest, MarchOptions {
  /** The folder for the results. Without one, nothing is written. */
  out?: string;
  /** Lets the results replace those of a different case. */
  overwrite?: boolean;
  /** Goes on from the checkpoint in `out`, if there is one. */
  resume?: boolean;
  onNote?(note: string): void;
}

/** A disk that is full is a reason to stop, and so is a lost GPU. The last checkpoint is still good. */
function explained(error: unknown, folder?: string, checkpoints?: Checkpoints): unknown {
  if (error instanceof LostDevice && checkpoints)
    return new LostDevice(`${error.message} ${checkpoints.describeLast()}`);
  const { code = "" } = Object(error) as NodeJS.ErrnoException;
  if (!["ENOSPC", "EDQUOT", "EFBIG"].includes(code)) return error;
  return new RunError(`There is no room for the results in ${folder} (${code}). Make room, and add --resume to go on.`);
}

interface Manner extends Reuse {
  /** A lean run frees what its files and its report do not need, and so leaves it out of its result. */
  isLean?: boolean;
}

/** Bad input is thrown as an InputError. A run that fails on the way is returned, with the status "failed". */
export async function runCase(loaded: Case, options: RunOptions = {}, manner: Manner = {}): Promise<RunResult> {
  await checkCounts(loaded);
  if (options.out === undefined) return runWith(loaded, options, manner);
  return inFolder(options.out, "run", (folder) => runWith(loaded, options, manner, folder));
}

const bytesIn = ({ path, listed }: Folder) => listed().reduce((sum, name) => sum + statSync(join(path, name)).size, 0);

async function runWith(loaded: Case, options: RunOptions, manner: Manner, folder?: Folder): Promise<RunResult> {
  const { out, overwrite = false, onNote } = options;
  const start = performance.now();
  const elapsed = () => (performance.now() - start) / 1000;
  const notes: string[] = [];
  function tell(lines: string[]): string[] {
    notes.push(...lines);
    for (const line of lines) onNote?.(line);
    return notes;
  }

  const backend = await chooseBackend(options);
  if (options.resume && out === undefined) throw new InputError("Only a run with a folder can be resumed. Give `out`.");
  const resumed =
    options.resume && out !== undefined
      ? await prepareResumed(out, loaded, backend, options.callbacks, manner)
      : undefined;
  const from = resumed?.checkpoint;
  const prepared = resumed?.prepared ?? (await prepareCase(loaded, manner));
  const system = await georeferenceOf(prepared);
  const maps = await planMaps(prepared, system);
  checkSamples(prepared);
  if (folder) checkRoom(loaded, diskNeed(prepared, maps), folder.path, bytesIn(folder));
  const { profiles, notes: profileNotes } = await readProfiles(prepared);
  tell([...prepared.notes, ...profileNotes, ...backend.notes]);
  const simulation = await createSimulation(prepared.problem, backend, !!options.callbacks);
  if (manner.isLean && prepared.problem.uplift) shedFrames(prepared.problem.uplift);
  await sweepUp(simulation.nodes);
  let files: ResultFiles | undefined;
  let checkpoints: Checkpoints | undefined;
  try {
    const { thresholds } = simulation;
    const initial = (from && earlierVolume(from, prepared)) ?? (await simulation.volume());
    tell([...(resumed?.notes ?? []), ...(from ? await restore(simulation, from) : [])]);
    files =
      folder &&
      createResultFiles(folder, prepared, {
        thresholds,
        system,
        maps,
        overwrite,
        from,
        onNote: (note) => tell([note]),
      });
    checkpoints = folder && createCheckpoints(folder, prepared, simulation, backend);
    const recorder = await recordBodies(simulation, prepared, folder);
    const lines = recordLines(simulation, prepared, folder);
    const setup = elapsed();
    const { gauges, failure, cpu } = await march(
      simulation,
      prepared,
      { files, checkpoints, from, bodies: recorder, lines, initial },
      options,
    );
    const solve = elapsed() - setup;

    const result = await readOutcome(simulation, {
      ...{ prepared, gauges, maps, profiles, backend, initial, failure, tell },
      bodies: recorder?.results(),
      lines: lines?.results(),
      folder: out,
      resumedFrom: from?.counters.time,
      seconds: () => ({ setup, solve, total: elapsed(), cpu }),
    });
    await files?.finish(result);
    return result;
  } catch (error) {
    throw explained(error, out, checkpoints);
  } finally {
    await files?.close();
    simulation.close();
  }
}
