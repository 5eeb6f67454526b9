// `seiche run` on a case that has scenarios.
import { asWarning, type LoadedCase } from "../case/case.ts";
import { findLauncher } from "../kernel/ranks/launcher.ts";
import { formatArea } from "../plot/numbers.ts";
import { writeReport } from "../report/report.ts";
import { writeStudyReport } from "../report/study.ts";
import type { RunOptions } from "../run/run.ts";
import { runStudy } from "../run/scenarios/study.ts";
import { type Ends, type StudyOptions, type Task, workThrough } from "../run/scenarios/work.ts";
import { createInterrupt } from "./interrupt.ts";
import { createProgress, duration } from "./progress.ts";

/** A line for each scenario. A terminal shows a bar too, unless several ranks share it. */
async function onTerminal<T>(given: RunOptions, work: (options: StudyOptions) => Promise<T>): Promise<T> {
  const interrupt = createInterrupt();
  let progress = createProgress();
  const options: StudyOptions = {
    ...given,
    signal: interrupt.signal,
    onNote: (note) => progress.note(note),
    onProgress(state) {
      interrupt.listen();
      if (process.stderr.isTTY && !findLauncher()) progress.update(state);
    },
    onScenario({ name, turn, turns, seconds, failure }) {
      progress.note(`${turn} of ${turns}: ${name} ${failure ? `failed. ${failure}` : `took ${duration(seconds)}.`}`);
      progress = createProgress();
    },
  };
  return work(options).finally(() => {
    interrupt.release();
    progress.clear();
  });
}

export async function runStudyCommand(study: LoadedCase, given: RunOptions & { out: string }): Promise<number> {
  console.error(study.spec.title);
  const result = await onTerminal(given, (options) => runStudy(study, { ...options, out: given.out }, { writeReport }));
  const { scenarios, seconds, floodedArea, returnPeriods = {}, message, warnings } = result.summary;
  console.log(`Completed ${scenarios.completed} of ${scenarios.total} scenarios, in ${duration(seconds.total)}.`);
  if (floodedArea) {
    console.log(`Flooded in any of them: ${formatArea(floodedArea)}`);
    for (const [years, each] of Object.entries(returnPeriods)) {
      console.log(`Flooded once in ${years} years: ${formatArea(each.floodedArea)}`);
    }
  }
  console.log(`Report: ${await writeStudyReport(result)}`);
  for (const warning of warnings) console.error(asWarning(warning));
  if (message) console.error(message);
  return message ? 1 : 0;
}

/** On the ranks after the first. */
export const takeScenarios = (study: LoadedCase, given: RunOptions, task: Task): Promise<Ends> =>
  onTerminal(given, (options) => workThrough(study, task, options, { writeReport }));
