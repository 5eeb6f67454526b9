import { RunError } from "../errors.ts";
import type { Frame } from "../io/ugrid-variables.ts";
import { type BackendRequest, chooseBackend } from "../kernel/choose.ts";
import { createSimulation, type GaugeSamples, type Simulation } from "../solver/simulation.ts";
import type { Case } from "./case.ts";
import { highestOf, measureHazard } from "./hazard.ts";
import { georeferenceOf, planMaps } from "./hazard-maps.ts";
import { version } from "./package.ts";
import { type PreparedCase, prepareCase } from "./prepare.ts";
import { gaugeQuantities, type RunResult, type Summary } from "./result.ts";
import { createResultFiles, type ResultFiles } from "./result-files.ts";
import { measureRunup } from "./runup.ts";
import { measureWaves } from "./surf-gauges.ts";
import { readProfiles } from "./surf-profiles.ts";
import { createResampler, outputTime } from "./timing.ts";

export type { RunResult, Summary };

export interface Progress {
  /** Simulated seconds so far, and in all. */
  time: number;
  end: number;
  steps: number;
}

export interface RunOptions extends BackendRequest {
  /** The folder for the results. Without one, nothing is written. */
  out?: string;
  /** Lets the results replace those of a different case. */
  overwrite?: boolean;
  onProgress?(progress: Progress): void;
  onNote?(note: string): void;
}

function concatenate(parts: Float64Array[]): Float64Array {
  const whole = new Float64Array(parts.reduce((length, part) => length + part.length, 0));
  let offset = 0;
  for (const part of parts) {
    whole.set(part, offset);
    offset += part.length;
  }
  return whole;
}

async function frameOf(simulation: Simulation): Promise<Frame> {
  return { ...(await simulation.fields()), breaking: (await simulation.surfOutputs()).breaking };
}

/** Steps from frame to frame, whether or not they are written, so that writing never changes a result. */
async function march(simulation: Simulation, prepared: PreparedCase, files?: ResultFiles, options: RunOptions = {}) {
  const { output, time } = prepared.case.spec;
  const width = prepared.gauges.length * gaugeQuantities.length;
  const resample = output.gaugeEvery === undefined ? undefined : createResampler(output.gaugeEvery, time.end, width);
  const batches: GaugeSamples[] = [];
  let failure: string | undefined;
  let frameTime = 0;
  try {
    files?.appendFrame(0, await frameOf(simulation));
    for (let frame = 1; frameTime < time.end; frame++) {
      const until = outputTime(frame, output.every, time.end);
      while (simulation.time < until) {
        const samples = await simulation.advance(until);
        batches.push(resample?.(samples) ?? samples);
        files?.appendGauges(batches[batches.length - 1]);
        options.onProgress?.({ time: simulation.time, end: time.end, steps: simulation.steps });
      }
      files?.appendFrame(until, await frameOf(simulation));
      frameTime = until;
    }
  } catch (error) {
    if (!(error instanceof RunError)) throw error;
    failure = error.message;
    if (simulation.time > frameTime) files?.appendFrame(simulation.time, await frameOf(simulation));
  }
  const gauges = {
    names: prepared.gauges.map(({ name }) => name),
    times: concatenate(batches.map(({ times }) => times)),
    values: concatenate(batches.map(({ values }) => values)),
  };
  return { gauges, failure };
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
  const prepared = await prepareCase(loaded);
  const system = await georeferenceOf(prepared);
  const maps = await planMaps(prepared, system);
  const { profiles, notes: profileNotes } = await readProfiles(prepared);
  tell([...prepared.notes, ...profileNotes, ...backend.notes]);
  const simulation = await createSimulation(prepared.problem, backend);
  let files: ResultFiles | undefined;
  try {
    const { thresholds } = simulation;
    if (out !== undefined) files = createResultFiles(out, prepared, { thresholds, system, overwrite });
    const initial = await simulation.volume();
    const setup = elapsed();
    const { gauges, failure } = await march(simulation, prepared, files, options);
    const solve = elapsed() - setup;

    const [fields, maxima, final] = [await simulation.fields(), await simulation.maxima(), await simulation.volume()];
    const { maxDisplacement, leastAreaShare, bedError } = (await simulation.meshReport()) ?? {};
    const { nodes, steps, time, minDepth, inflow, iterations } = simulation;
    const scale = Math.max(initial, final);
    const runup = measureRunup(prepared, maxima);
    const hazard = measureHazard(prepared.problem, maxima, thresholds.floodDepth);
    const highest = highestOf(hazard.runup.flat());
    const { atGauges, spectra } = measureWaves(prepared, gauges) ?? {};
    tell(runup.notes);
    const summary: Summary = {
      seiche: version,
      title: loaded.spec.title,
      ...(failure === undefined ? { status: "completed" } : { status: "failed", message: failure }),
      nodes,
      triangles: prepared.problem.mesh.triangles.length / 3,
      steps,
      time,
      backend: backend.name,
      precision: backend.precision,
      threads: backend.threads,
      minDepth,
      seconds: { setup, solve, total: elapsed() },
      volume: { initial, final, inflow, error: scale === 0 ? 0 : Math.abs(final - initial - inflow) / scale },
      ...(iterations && { iterations }),
      ...(maxDisplacement !== undefined && { maxDisplacement, leastAreaShare, bedError }),
      ...(prepared.source && { earthquake: prepared.source }),
      floodedArea: hazard.floodedArea,
      ...(highest && { highestRunup: { height: highest.height, at: [highest.x, highest.y] } }),
      ...(Object.keys(runup.transects).length > 0 && { runup: runup.transects }),
      ...(atGauges && { waves: atGauges }),
      notes,
    };
    const surf = { ...(await simulation.surfOutputs()), spectra, profiles };
    const result = { summary, prepared, fields, maxima, hazard, maps, gauges, ...surf, thresholds, folder: out };
    files?.finish(result);
    return result;
  } finally {
    files?.close();
    simulation.close();
  }
}
