import { asWarning, rounded } from "../case/case.ts";
import { type Case, loadCase } from "../case/load.ts";
import { describeBreaking } from "../results/breaking.ts";
import { defaultFolder, inFolder } from "../results/folder.ts";
import type { Runup } from "../results/result.ts";
import { type RunOptions, type RunResult, runCase, type Summary } from "../run/run.ts";
import type { Task } from "../run/scenarios/work.ts";
import { sweepUp } from "../solver/sweep.ts";
import { backendFlags, backendRequest, caseFlags, expectArguments, outputFlags, parseFlags } from "./flags.ts";
import { createInterrupt } from "./interrupt.ts";
import { createProgress, duration } from "./progress.ts";

const flags = { resume: { type: "boolean" }, ...outputFlags, ...backendFlags, ...caseFlags } as const;

function runupLine(name: string, { height, measured }: Runup): string {
  const computed = `Run-up, ${name}: ${height === null ? "never wet" : `${rounded(height, 3)} m`}`;
  if (measured === undefined) return computed;
  const percent = height === null || measured === 0 ? undefined : Math.round(100 * (height / measured - 1));
  const difference = percent === undefined ? "" : `, ${percent < 0 ? "" : "+"}${percent}%`;
  return `${computed} (measured ${rounded(measured, 3)} m${difference})`;
}

function printSummary(summary: Summary): void {
  const { steps, seconds, backend, precision, threads, runup = {}, highestRunup, floodedArea, volume } = summary;
  const ranks = summary.nodesPerRank?.length ?? 1;
  const engine = `${backend}, ${precision}, ${ranks > 1 ? `${ranks} ranks of ` : ""}${threads} thread${threads > 1 ? "s" : ""}`;
  console.log(`Took ${steps} steps of ${summary.integrator} in ${duration(seconds.solve)} (${engine}).`);
  if (summary.localSteps)
    console.log(`With local steps, the mean node took ${Math.round(summary.nodeSteps / summary.nodes)}.`);
  if (floodedArea > 0) {
    const area = floodedArea < 1e5 ? `${rounded(floodedArea, 3)} m²` : `${rounded(floodedArea / 1e6, 3)} km²`;
    const place = highestRunup?.at.map((coordinate) => rounded(coordinate, 6)).join(", ");
    console.log(
      `Flooded ${area}.${highestRunup ? ` Highest run-up: ${rounded(highestRunup.height, 3)} m at (${place})` : ""}`,
    );
  }
  for (const [name, transect] of Object.entries(runup)) console.log(runupLine(name, transect));
  const { K, kappa, marks } = summary.survey ?? {};
  if (K && kappa) console.log(`Survey: K = ${K.toFixed(2)} and κ = ${kappa.toFixed(2)}, from ${marks} marks.`);
  for (const [name, line] of Object.entries(summary.lines ?? {})) {
    console.log(`Through the line ${name}: ${rounded(line.volume, 3)} m³`);
  }
  if (summary.breaking) console.log(describeBreaking(summary.breaking));
  console.log(`Volume error: ${volume.error.toExponential(1)}`);
}

function printWarnings({ warnings }: Summary): void {
  for (const warning of warnings) console.error(asWarning(warning));
}

async function printReport(result: RunResult): Promise<void> {
  await sweepUp(result.summary.nodes);
  const { writeReport } = await import("../report/report.ts");
  console.log(`Report: ${await writeReport(result)}`);
}

async function runAndReport(loaded: Case, given: RunOptions): Promise<number> {
  const progress = createProgress();
  progress.note(loaded.spec.title);
  const interrupt = createInterrupt();
  const options: RunOptions = {
    ...given,
    signal: interrupt.signal,
    onNote: progress.note,
    onProgress(state) {
      interrupt.listen();
      progress.update(state);
    },
  };
  const result = await runCase(loaded, options, { isLean: true }).finally(() => {
    interrupt.release();
    progress.clear();
  });

  if (result.summary.status === "failed") {
    console.error(`${result.summary.message}\nThe results up to then are in ${result.folder}.`);
    await printReport(result).catch((error) => console.error(`No report could be made of them: ${error.message}`));
    printWarnings(result.summary);
    return 1;
  }
  printSummary(result.summary);
  await printReport(result);
  printWarnings(result.summary);
  return 0;
}

async function readArguments(args: string[]) {
  const { values, positionals } = parseFlags(args, flags);
  const [source] = expectArguments(positionals, 1, "run CASE");
  const request = backendRequest(values);
  const loaded = await loadCase(source, values);
  const { overwrite, resume, out = defaultFolder(loaded.name, resume) } = values;
  return { loaded, options: { ...request, out, overwrite, resume } };
}

export async function runCommand(args: string[]): Promise<number> {
  const { loaded, options } = await readArguments(args);
  return inFolder(options.out, "run", async () =>
    loaded.spec.scenarios
      ? (await import("./study.ts")).runStudyCommand(loaded, options)
      : runAndReport(loaded, options),
  );
}

/** What the other ranks do while rank 0 runs a study. They were started with the same arguments. */
export async function helpWithStudy(args: string[], task: Task): Promise<unknown> {
  const { loaded, options } = await readArguments(args);
  return (await import("./study.ts")).takeScenarios(loaded, options, task);
}
