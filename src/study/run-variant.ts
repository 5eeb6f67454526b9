// One run of a study: made or reused, and timed.
import { join } from "node:path";
import type { Backend } from "../kernel/choose.ts";
import { type Folder, inFolder } from "../results/folder.ts";
import { type RunOptions, type RunResult, runCase } from "../run/run.ts";
import type { PreparedCase } from "../setup/prepare.ts";
import { fingerprint, KEPT_FILE, keepRun, keptRun, type Timed } from "./reuse.ts";
import { isSettled, settle, timeIn, timingOf } from "./timing.ts";

export interface Variant {
  label: string;
  prepared: PreparedCase;
}

export interface VariantOptions extends RunOptions {
  repeat?: number;
  /** Is called in the folder of each new run. */
  report?(result: RunResult): Promise<unknown>;
}

export async function runOrReuse({ label, prepared }: Variant, backend: Backend, options: VariantOptions) {
  const { out, overwrite, onNote, callbacks } = options;
  // Callbacks have no fingerprint, and may do more than a run's results show.
  const isRepeatable = !callbacks?.length;
  const repeat = isRepeatable ? options.repeat : 1;
  const folder = out && join(out, "runs", fingerprint(prepared, backend, isRepeatable));
  const kept = folder && isRepeatable && !overwrite ? keptRun(folder, prepared) : undefined;
  onNote?.(`${kept ? "Reusing" : "Running"} ${label}`);

  async function runAfresh(): Promise<Timed> {
    const result = await runCase(prepared.case, { ...options, out: folder, overwrite: true, onNote: undefined });
    // Whatever the report makes of a failed run's numbers, the other runs go on.
    await options.report?.(result).catch((error) => {
      if (result.summary.status === "completed") throw error;
    });
    return { result: { ...result, prepared }, times: [timeIn(result.summary)] };
  }

  async function runAndKeep(opened?: Folder): Promise<Timed> {
    opened?.adopt([KEPT_FILE]); // however damaged it is
    const run = kept || (await runAfresh());
    const { status, message = "" } = run.result.summary;
    if (status === "failed") onNote?.(message);
    else {
      await settle(run.times, prepared, backend, { ...options, repeat });
      if (opened && isRepeatable) keepRun(opened, run);
    }
    return run;
  }

  const isDone = kept && isSettled(kept.times, repeat);
  const { result, times } = isDone ? kept : await (folder ? inFolder(folder, "run", runAndKeep) : runAndKeep());
  return { result, reused: !!kept, timing: timingOf(times) };
}
