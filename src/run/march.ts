// The time loop of a run, with its frames, gauges and checkpoints.
import { setImmediate } from "node:timers/promises";
import { rounded } from "../case/case.ts";
import { LostDevice, RunError } from "../errors.ts";
import type { Frame } from "../io/ugrid-variables.ts";
import type { BodyRecorder } from "../results/body-records.ts";
import type { ResultFiles } from "../results/files.ts";
import type { LineRecorder } from "../results/line-records.ts";
import { gaugeQuantities, joinSamples } from "../results/result.ts";
import { createResampler, outputTime } from "../results/timing.ts";
import type { PreparedCase } from "../setup/prepare.ts";
import type { Simulation } from "../solver/simulation.ts";
import { sweepUp } from "../solver/sweep.ts";
import { type Callback, createCalls, intervalsOf } from "./callbacks.ts";
import type { Checkpoints, Recorded } from "./checkpoint.ts";
import { type Checkpoint, earlierSamples, recordedAt } from "./resume.ts";

/** A frame leaves about this many times less garbage than the set-up. */
const FRAME_GARBAGE = 8;

export interface Progress {
  /** Simulated seconds so far, and in all. */
  time: number;
  end: number;
  steps: number;
}

export interface MarchOptions {
  onProgress?(progress: Progress): void;
  /** Once it aborts, the run writes a checkpoint and throws a RunError. */
  signal?: AbortSignal;
  callbacks?: Callback[];
}

/** Where a run is kept, and the checkpoint from which it goes on. */
interface Keeping {
  files?: ResultFiles;
  checkpoints?: Checkpoints;
  from?: Checkpoint;
  bodies?: BodyRecorder;
  lines?: LineRecorder;
  /** The volume at t = 0 [m³]. */
  initial: number;
}

async function frameOf(simulation: Simulation): Promise<Frame> {
  return { ...(await simulation.fields()), breaking: await simulation.breaking() };
}

/** Steps from frame to frame, whether or not they are written, so that writing never changes a result. */
export async function march(
  simulation: Simulation,
  prepared: PreparedCase,
  { files, checkpoints, from, bodies, lines, initial }: Keeping,
  { onProgress, signal, callbacks = [] }: MarchOptions,
) {
  const { every, gaugeEvery } = prepared.case.spec.output;
  const { end } = prepared.case.spec.time;
  const width = prepared.gauges.length * gaugeQuantities.length;
  const recorded: Recorded = from ? recordedAt(from) : { frames: 0 };
  const before = recorded.lastSample && { time: simulation.time, row: recorded.lastSample };
  const resample = gaugeEvery === undefined ? undefined : createResampler(gaugeEvery, end, width, before);
  const batches = from ? await earlierSamples(from) : [];
  const calls = createCalls(callbacks, { simulation, prepared, initial, batches }, from !== undefined);
  let frameTime = simulation.time;
  let failure: string | undefined;
  /** CPU seconds in the steps alone. */
  let cpu = 0;

  const sweep = () => files && sweepUp(simulation.nodes / FRAME_GARBAGE);

  async function appendFrame(): Promise<void> {
    await sweep();
    await files?.appendFrame(simulation.time, await frameOf(simulation));
    recorded.frames++;
    frameTime = simulation.time;
  }

  async function save(): Promise<void> {
    await files?.written();
    await sweep();
    await checkpoints?.save({ ...recorded, nests: files?.nests.flush(), callbacks: intervalsOf(callbacks) });
  }

  await calls.make();
  if (!from) await appendFrame();
  try {
    for (let frame = 1; simulation.time < end && !(signal?.aborted && simulation.steps > 0); ) {
      while (outputTime(frame, every, end) <= simulation.time) frame++;
      const until = outputTime(frame, every, end);
      const used = process.cpuUsage();
      const samples = await simulation.advance(calls.nextStop(until));
      const { user, system } = process.cpuUsage(used);
      cpu += (user + system) / 1e6;
      recorded.lastSample = samples.values.subarray(samples.values.length - width);
      batches.push(resample?.(samples) ?? { times: samples.times, values: samples.values });
      files?.appendGauges(batches[batches.length - 1]);
      await files?.nests.append(samples.probes);
      bodies?.append(samples.bodies);
      lines?.append(samples.lines);
      await calls.make();
      if (simulation.time === until) await appendFrame();
      if (simulation.failure) throw simulation.failure;
      if (simulation.time < end && checkpoints?.isDue()) await save();
      onProgress?.({ time: simulation.time, end, steps: simulation.steps });
      if (signal || files) await setImmediate(); // lets Node hand over a Ctrl-C, and count a frame that is written
    }
    // Before the last look at the maxima, which a longer run would not take now.
    await save();
  } catch (error) {
    if (!(error instanceof RunError) || error instanceof LostDevice) throw error;
    failure = error.message;
    if (simulation.time > frameTime) await appendFrame();
  }
  if (failure === undefined && simulation.time < end) {
    const remedy = checkpoints ? " Add --resume to go on from there." : "";
    throw new RunError(`The run was stopped at t = ${rounded(simulation.time, 7)} s.${remedy}`);
  }
  return { gauges: joinSamples(prepared, batches), failure, cpu };
}
