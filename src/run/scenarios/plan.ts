// Before the first step of a study: every scenario is checked, and held against what its folder has already.

import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { allFaults, type Case, faultAt, type LoadedCase, type Setup, together } from "../../case/case.ts";
import { specOfText } from "../../case/resolved.ts";
import { InputError } from "../../errors.ts";
import { isFile, isFolder } from "../../io/file.ts";
import { CHECKPOINT_FILE } from "../../results/names.ts";
import { caseOfScenario } from "../../setup/scenarios/domain.ts";
import type { Scenario } from "../../setup/scenarios/row.ts";
import { checkSubfaults } from "../../setup/sources/earthquake-faults.ts";
import { lookForFiles } from "../check.ts";
import { keepOptions } from "../kept-options.ts";
import { checkCounts } from "../limits.ts";
import type { RunOptions } from "../run.ts";
import { type Identity, readRecord, statusIn } from "./record.ts";

/** Does something for each scenario, and reports all their faults at once, each with the scenario's place. */
export async function forScenarios(scenarios: Scenario[], work: (scenario: Scenario) => Promise<void>): Promise<void> {
  const faults: string[] = [];
  for (const scenario of scenarios) {
    await work(scenario).catch((error) => {
      if (!(error instanceof InputError)) throw error;
      const lines = error.message.split("\n").map((line) => line.replace(`${scenario.place}: `, ""));
      faults.push(...lines.map((line) => `${scenario.place}, scenario "${scenario.name}": ${line}`));
    });
  }
  if (faults.length > 0) throw allFaults(faults);
}

/** All that can be seen of a scenario without a mesh. */
export async function checkScenario(study: LoadedCase, base: Case, scenario: Scenario): Promise<void> {
  const loaded = await caseOfScenario(study, base, scenario);
  const setup: Setup = { ...loaded, notes: [], warnings: [], inputs: [] };
  await together([() => checkCounts(loaded), () => lookForFiles(loaded)]);
  await checkSubfaults(setup);
  for (const [name, side] of Object.entries(loaded.spec.boundaries)) {
    if (side.type !== "nest" || isFolder(side.from)) continue;
    throw faultAt(loaded, ["boundaries", name, "from"], `There is no folder ${side.from}. Run the large case first.`);
  }
}

/** How a scenario is to be run. */
export interface Job {
  scenario: Scenario;
  resume: boolean;
}

/** The differences from an earlier run, and whether that can go on all the same, as to a later end. */
function changesSince(earlier: Identity, now: Identity, loaded: Case): { changes: string[]; canGoOn: boolean } {
  const [before, after] = [earlier.case, now.case].map(specOfText);
  const others = [
    earlier.mesh !== now.mesh && "the mesh is not the same",
    earlier.files !== now.files && "an input file is not the same",
    earlier.parts !== now.parts && "a part of your own is not the same",
    earlier.precision !== now.precision && `it was run in ${earlier.precision}`,
  ].flatMap((change) => change || []);
  if (earlier.case === now.case || (before && isDeepStrictEqual(before, after)))
    return { changes: others, canGoOn: false };
  if (!before) return { changes: ["its case cannot be read"], canGoOn: false };
  const kept = keepOptions({ ...before, title: loaded.spec.title }, loaded);
  // A default that is kept would hide a value that the user has removed. The interval of frames follows the end.
  const removed = kept.notes
    .filter((note) => !note.startsWith("output.every "))
    .map((note) => `${note.split(" ")[0]} is no longer given`);
  const changes = [...kept.changes, ...removed, ...others];
  return changes.length > 0
    ? { changes, canGoOn: false }
    : { changes: ["its end or its output is not the same"], canGoOn: true };
}

/** No job for a scenario that is done. */
export function jobOf(
  scenario: Scenario,
  loaded: Case,
  identity: Identity,
  { out, resume = false, overwrite = false, ...options }: RunOptions & { out: string },
): Job | undefined {
  const folder = join(out, scenario.name);
  if (isFile(folder)) throw new InputError(`${folder} is a file. Move it, or rename the scenario.`);
  if (overwrite && !resume) return { scenario, resume: false };
  const [record, hasCheckpoint] = [readRecord(folder), isFile(join(folder, CHECKPOINT_FILE))];
  if (!record) {
    const status = statusIn(folder);
    if (status === "unfinished" && hasCheckpoint && !resume) {
      throw new InputError(`${folder} holds an unfinished run. Add --resume to go on, or --overwrite to start afresh.`);
    }
    return { scenario, resume: resume && hasCheckpoint && status !== "failed" };
  }
  const { changes, canGoOn } = changesSince(record, identity, loaded);
  // What a program's functions and arrays were then cannot be known, so only its word counts.
  const isOfProgram = loaded.supplied ?? loaded.parts ?? options.callbacks;
  if (changes.length === 0) return isOfProgram && !resume ? { scenario, resume } : undefined;
  const goesOn = canGoOn && hasCheckpoint;
  if (resume && (goesOn || overwrite)) return { scenario, resume: goesOn };
  const remedy = goesOn
    ? "Add --resume to go on from it"
    : "Add --resume --overwrite to run the changed scenarios again";
  throw new InputError(
    `${folder} holds another run: ${changes.slice(0, 3).join("; ")}. ${remedy}, or name another --out.`,
  );
}
