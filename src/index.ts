// The library's public face.
import { type LoadOptions, loadCase } from "./case/load.ts";
import { type RunOptions, type RunResult, runCase } from "./case/run.ts";
import { RunError } from "./errors.ts";

export { type Case, type LoadOptions, loadCase } from "./case/load.ts";
export { bundledCases, version } from "./case/package.ts";
export { type PreparedCase, prepareCase } from "./case/prepare.ts";
export { gaugeSeries } from "./case/result.ts";
export type { Progress, RunOptions, RunResult, Summary } from "./case/run.ts";
export { InputError, RunError } from "./errors.ts";
export { describeBackends } from "./kernel/choose.ts";
export type { FaceFlux, FaceState, Flux } from "./physics/flux.ts";

/**
 * Runs a case: a YAML or JSON file, the name of a bundled case, or an object with the same keys.
 * With `out` it writes the results and the report there. It throws InputError before the first step,
 * and RunError, once all that there is has been written, if the run fails.
 */
export async function run(source: string | object, options: LoadOptions & RunOptions = {}): Promise<RunResult> {
  const result = await runCase(await loadCase(source, options), options);
  if (result.folder !== undefined) {
    const { writeReport } = await import("./report/report.ts");
    // Whatever the report makes of a failed run's numbers, the failure is what the caller must hear of.
    await writeReport(result).catch((error) => {
      if (result.summary.status === "completed") throw error;
    });
  }
  if (result.summary.status === "failed") throw new RunError(result.summary.message);
  return result;
}
