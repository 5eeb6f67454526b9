import { InputError, RunError } from "../errors.ts";
import { type BackendRequest, chooseBackend } from "../kernel/choose.ts";
import { findLauncher } from "../kernel/ranks/launcher.ts";
import type { Flux } from "../physics/flux.ts";
import { createSimulation } from "../solver/simulation.ts";
import { notesOnBodies, recordBodies, summariseBodies } from "./body-records.ts";
import type { Case } from "./case.ts";
import { createCheckpoints, openCheckpoint, restore } from "./checkpoint.ts";
import { highestOf, measureHazard } from "./hazard.ts";
import { georeferenceOf, planMaps } from "./hazard-maps.ts";
import { type MarchOptions, march, type Progress } from "./march.ts";
import { withFlux } from "./own-flux.ts";
import { version } from "./package.ts";
import { prepareCase } from "./prepare.ts";
import type { RunResult, Summary } from "./result.ts";
import { createResultFiles, type ResultFiles } from "./result-files.ts";
import { measureRunup } from "./runup.ts";
import { measureWaves } from "./surf-gauges.ts";
import { readProfiles } from "./surf-profiles.ts";

export type { Progress, RunResult, Summary };

export interface RunOptions extends BackendRequest, MarchOptions {
  /** The folder for the results. Without one, nothing is written. */
  out?: string;
  /** Lets the results replace those of a different case. */
  overwrite?: boolean;
  /** Goes on from the checkpoint in `out`, if there is one. */
  resume?: boolean;
  /** Replaces the Riemann solver of `scheme: fv`. See docs/kernels.md. */
  flux?: Flux;
  onNote?(note: string): void;
}

/** A disk that is full is a reason to stop, and the last checkpoint is still good. */
function explained(error: unknown, folder?: string): unknown {
  const { code = "" } = Object(error) as NodeJS.ErrnoException;
  if (!["ENOSPC", "EDQUOT", "EFBIG"].includes(code)) return error;
  return new RunError(`There is no room for the results in ${folder} (${code}). Make room, and add --resume to go on.`);
}

/** Bad input is thrown as an InputError. A run that fails on the way is returned, with the status "failed". */
export async function runCase(loaded: Case, options: RunOptions = {}): Promise<RunResult> {
  const { out, overwrite = false, onNote } = options;
  const start = performance.now();
  const elapsed = () => (performance.now() - start) / 1000;
  const notes: string[] = [];
  function tell(lines: string[]): void {
    notes.push(...lines);
    for (const line of lines) onNote?.(line);
  }

  const backend = await chooseBackend(options);
  if (options.resume && out === undefined) throw new InputError("Only a run with a folder can be resumed. Give `out`.");
  const resumed = options.resume && out !== undefined ? await openCheckpoint(out, loaded, backend) : undefined;
  const from = resumed?.checkpoint;
  const prepared = await prepareCase(resumed?.loaded ?? loaded);
  const system = await georeferenceOf(prepared);
  const maps = await planMaps(prepared, system);
  const { profiles, notes: profileNotes } = await readProfiles(prepared);
  tell([...prepared.notes, ...profileNotes, ...backend.notes]);
  if (options.flux) tell(["The flux is the caller's own function, and not the one that case.yaml names."]);
  const simulation = await createSimulation(withFlux(prepared.problem, options.flux), backend);
  let files: ResultFiles | undefined;
  try {
    const { thresholds } = simulation;
    const initial = await simulation.volume();
    tell([...(resumed?.notes ?? []), ...(from ? await restore(simulation, prepared, from) : [])]);
    if (out !== undefined) files = createResultFiles(out, prepared, { thresholds, system, overwrite, from });
    const checkpoints = out === undefined ? undefined : createCheckpoints(out, prepared, simulation, backend);
    const recorder = await recordBodies(simulation, prepared, out);
    const setup = elapsed();
    const { gauges, failure } = await march(
      simulation,
      prepared,
      { files, checkpoints, from, bodies: recorder },
      options,
    );
    const solve = elapsed() - setup;

    const [fields, maxima, final] = [await simulation.fields(), await simulation.maxima(), await simulation.volume()];
    const { maxDisplacement, leastAreaShare, bedError } = (await simulation.meshReport()) ?? {};
    const { nodes, steps, time, minDepth, inflow, iterations } = simulation;
    const nodesPerRank = simulation.nodesPerRank ?? (findLauncher() && [nodes]);
    const { sources, clipped, speedCaps } = simulation.tally;
    const scale = Math.max(initial, final);
    const runup = measureRunup(prepared, maxima);
    const hazard = measureHazard(prepared.problem, maxima, thresholds.floodDepth);
    const highest = highestOf(hazard.runup.flat());
    const { atGauges, spectra } = measureWaves(prepared, gauges) ?? {};
    tell(runup.notes);
    const bodies = recorder?.results();
    tell(notesOnBodies(bodies ?? {}));
    const summary: Summary = {
      seiche: version,
      title: loaded.spec.title,
      ...(failure === undefined ? { status: "completed" } : { status: "failed", message: failure }),
      nodes,
      triangles: prepared.problem.mesh.triangles.length / 3,
      steps,
      time,
      ...(from && { resumedFrom: from.counters.time }),
      backend: backend.name,
      precision: backend.precision,
      threads: backend.threads,
      ...(nodesPerRank && { nodesPerRank }),
      minDepth,
      seconds: { setup, solve, total: elapsed() },
      speedCaps,
      volume: {
        initial,
        final,
        inflow,
        sources,
        clipped,
        error: scale === 0 ? 0 : Math.abs(final - initial - inflow) / scale,
      },
      ...(iterations && { iterations }),
      ...(maxDisplacement !== undefined && { maxDisplacement, leastAreaShare, bedError }),
      ...(prepared.source && { earthquake: prepared.source }),
      ...(prepared.landslide && { landslide: prepared.landslide.summary }),
      floodedArea: hazard.floodedArea,
      ...(highest && { highestRunup: { height: highest.height, at: [highest.x, highest.y] } }),
      ...(Object.keys(runup.transects).length > 0 && { runup: runup.transects }),
      ...(atGauges && { waves: atGauges }),
      ...(bodies && { bodies: summariseBodies(bodies) }),
      notes,
    };
    const surf = { ...(await simulation.surfOutputs()), spectra, profiles };
    const result = {
      summary,
      prepared,
      fields,
      maxima,
      hazard,
      maps,
      gauges,
      bodies,
      ...surf,
      thresholds,
      folder: out,
    };
    await files?.finish(result);
    return result;
  } catch (error) {
    throw explained(error, out);
  } finally {
    files?.close();
    simulation.close();
  }
}
