// The library's public face (docs/reference/library.md). Every export is a promise to users.

import type { LoadedCase } from "./case/case.ts";
import { type Case, type LoadOptions, loadCase as readCase } from "./case/load.ts";
import { InputError, RunError } from "./errors.ts";
import { inFolder } from "./results/folder.ts";
import type { StudyResult } from "./results/study/outcome.ts";
import { checkOptions, optionNames } from "./run/options.ts";
import { type RunOptions, type RunResult, runCase } from "./run/run.ts";
import type { StudyOptions } from "./run/scenarios/work.ts";
import { type Simulation, type SimulationOptions, startSimulation } from "./run/stepping.ts";
import { type CompareOptions, type Comparison, compare as runVariants } from "./study/compare.ts";

export type { MonitorPoint, Omega as Monitor } from "./ale/options.ts";
export * from "./analysis/index.ts";
export { bundledCases, version } from "./case/package.ts";
export { builtIn } from "./case/parts/built-in.ts";
export type { Parts } from "./case/parts/kinds.ts";
export { InputError, RunError } from "./errors.ts";
export type { Source, SourcePoint } from "./forcing/source.ts";
export type { LimitedEdge, Limiter } from "./fv/limiters.ts";
export { describeBackends } from "./kernel/choose.ts";
export type { BoundaryPoint, BoundaryState as Boundary } from "./physics/boundary.ts";
export type { FaceFlux, FaceState, Flux } from "./physics/flux.ts";
export type { Amount } from "./rd/residual.ts";
export type { Distribution, Element } from "./rd/shares.ts";
export { gaugeSeries } from "./results/result.ts";
export type { Callback } from "./run/callbacks.ts";
export type { Budget, Changes, Handle } from "./run/handle.ts";
export type { Progress, RunOptions, RunResult, Summary } from "./run/run.ts";
export { type PreparedCase, prepareCase } from "./setup/prepare.ts";
export type { Fields } from "./solver/simulation.ts";
export { type FlumeFrame, type FlumeOptions, type FlumeResult, solveFlume } from "./study/flume/solve.ts";
export { measureError } from "./study/measure-error.ts";
export type { Case, CompareOptions, Comparison, LoadOptions, Simulation, SimulationOptions, StudyOptions, StudyResult };

/** Reads and checks a case: a YAML or JSON file, the name of a bundled case, or an object with the same keys. */
export async function loadCase(source: string | object, options: LoadOptions = {}): Promise<Case> {
  checkOptions("loadCase", options, optionNames.loadCase);
  return readCase(source, options);
}

/**
 * Runs a case: a YAML or JSON file, the name of a bundled case, or an object with the same keys.
 * With `out` it writes the results and the report there. It throws InputError before the first step,
 * and RunError, once all that there is has been written, if the run fails.
 * For a case that has `scenarios`, it gives what `runScenarios` gives.
 */
export async function run(source: string | object, options: LoadOptions & RunOptions = {}): Promise<RunResult> {
  checkOptions("run", options, optionNames.run);
  const loaded = await readCase(source, options);
  if (loaded.spec.scenarios) {
    const study = await studyAndReport(loaded, options);
    if (study.summary.status === "failed") throw new RunError(study.summary.message);
    return study as unknown as RunResult;
  }
  async function runAndReport(): Promise<RunResult> {
    const result = await runCase(loaded, options);
    const { writeReport } = await import("./report/report.ts");
    // Whatever the report makes of a failed run's numbers, the failure is what the caller must hear of.
    await writeReport(result).catch((error) => {
      if (result.summary.status === "completed") throw error;
    });
    return result;
  }
  const { out } = options;
  const result = await (out === undefined ? runCase(loaded, options) : inFolder(out, "run", runAndReport));
  if (result.summary.status === "failed") throw new RunError(result.summary.message);
  return result;
}

async function studyAndReport(loaded: LoadedCase, options: StudyOptions): Promise<StudyResult> {
  const { out } = options;
  if (out === undefined) throw new InputError("A study keeps each scenario in a folder. Give `out`.");
  const [{ runStudy }, { writeReport }, { writeStudyReport }] = await Promise.all([
    import("./run/scenarios/study.ts"),
    import("./report/report.ts"),
    import("./report/study.ts"),
  ]);
  return inFolder(out, "run", async () => {
    const study = await runStudy(loaded, { ...options, out }, { writeReport });
    await writeStudyReport(study);
    return study;
  });
}

/**
 * Runs the `scenarios` of a case into the folder `out`, and makes their envelope, as `seiche run` does.
 * It throws InputError before the first scenario starts. A scenario that fails is a row of the result.
 */
export async function runScenarios(
  source: string | object,
  options: LoadOptions & StudyOptions & { out: string },
): Promise<StudyResult> {
  checkOptions("runScenarios", options, [...optionNames.run, "onScenario"]);
  return studyAndReport(await readCase(source, options), options);
}

/** Builds a case at t = 0, for the caller to step, read and set. It writes nothing. Close it when done. */
export async function createSimulation(
  source: string | object,
  options: LoadOptions & SimulationOptions = {},
): Promise<Simulation> {
  checkOptions("createSimulation", options, optionNames.createSimulation);
  return startSimulation(await readCase(source, options), options);
}

/**
 * Runs a case in each way that `vary` lists, and measures every run against one reference, as `seiche compare` does.
 * With `out` it writes the tables and plots there. A run that fails is a row without errors.
 */
export async function compare(source: string | object, options: CompareOptions = {}): Promise<Comparison> {
  checkOptions("compare", options, optionNames.compare);
  const { out } = options;
  if (out === undefined) return runVariants(source, options);
  return inFolder(out, "compare", async () => {
    const comparison = await runVariants(source, options, (await import("./report/report.ts")).writeReport);
    await (await import("./report/comparison.ts")).writeComparison(comparison, out, options.overwrite);
    return comparison;
  });
}
