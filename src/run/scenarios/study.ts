// A study: many scenarios on one mesh, and what is made of them all (docs/how-to/scenarios.md).
import { mkdirSync, readdirSync, renameSync } from "node:fs";
import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import type { LoadedCase } from "../../case/case.ts";
import { version } from "../../case/package.ts";
import { caseKeys } from "../../case/schema.ts";
import { RunError } from "../../errors.ts";
import { chooseBackend } from "../../kernel/choose.ts";
import { alone, ledWorld, onEachRank } from "../../kernel/ranks/job.ts";
import { DRAFTS, type Folder, inFolder } from "../../results/folder.ts";
import { georeferenceOf, planMaps } from "../../results/hazard-maps.ts";
import { commonFocus } from "../../results/study/envelope.ts";
import { claimForStudy, writeStudy, writeSummary } from "../../results/study/files.ts";
import type { ScenarioOutcome, StudyResult, StudySummary } from "../../results/study/outcome.ts";
import { createWarningList, rateOf, warningsOfStudy } from "../../results/study/warnings.ts";
import { namedFiles } from "../../setup/inputs/files.ts";
import { prepareCase } from "../../setup/prepare.ts";
import { caseOfScenario, plainCase, shareGround } from "../../setup/scenarios/domain.ts";
import { listScenarios } from "../../setup/scenarios/list.ts";
import type { Scenario } from "../../setup/scenarios/row.ts";
import { checkRoom, diskNeed, manyOf } from "../limits.ts";
import { checkScenario, forScenarios, type Job, jobOf } from "./plan.ts";
import { createIdentities, readRecord, summaryIn } from "./record.ts";
import { type Ends, type Services, type StudyOptions, type Task, workThrough } from "./work.ts";

/** Checks every scenario, and then makes what they share. */
export async function prepareStudy(study: LoadedCase) {
  const [scenarios, base] = [await listScenarios(study), await plainCase(study)];
  await forScenarios(scenarios, (scenario) => checkScenario(study, base, scenario));
  const groundFrom = await shareGround(base);
  const calm = await plainCase(study, [{ key: "earthquake", value: null, origin: study.origin([]) }]);
  const prepared = await prepareCase(calm, { groundFrom });
  const system = await georeferenceOf(prepared);
  return { scenarios, base, groundFrom, prepared, system, maps: await planMaps(prepared, system) };
}

/** From the scenarios' folders. `ends` are those of the scenarios that were run just now. */
function readOutcomes(out: string, scenarios: Scenario[], ends: Ends) {
  const warnings = createWarningList();
  const thresholds = { floodDepth: Infinity, arrival: Infinity };
  const outcomes = scenarios.map(({ name, rate, changes }, k): ScenarioOutcome => {
    const folder = join(out, name);
    const row = { number: k + 1, name, folder, rate, changes: changes.map(({ key, value }) => ({ key, value })) };
    const [message, summary, record] = [ends.get(name), summaryIn(folder), readRecord(folder)];
    if (message || !summary || !record)
      return { ...row, status: "failed", message: message ?? "Its results are gone." };
    warnings.add(name, summary.warnings);
    for (const key of ["floodDepth", "arrival"] as const)
      thresholds[key] = Math.min(thresholds[key], record.thresholds[key]);
    const { floodedArea, highestRunup, seconds } = summary;
    return { ...row, status: "completed", floodedArea, highestRunup, seconds, gauges: record.gauges };
  });
  return { outcomes, thresholds, warnings: warnings.lines() };
}

function noteOnOthers(out: string, scenarios: Scenario[]): string[] {
  const names = new Set(scenarios.map(({ name }) => name));
  const others = readdirSync(out).filter((name) => !names.has(name) && readRecord(join(out, name)));
  if (others.length === 0) return [];
  const listed = `${others.slice(0, 3).join(", ")}${others.length > 3 ? `, and ${others.length - 3} more` : ""}`;
  return [`The folder holds scenarios that the case no longer lists (${listed}). They stay, and are not counted.`];
}

async function runIn(
  folder: Folder,
  study: LoadedCase,
  options: StudyOptions,
  services: Services,
): Promise<StudyResult> {
  const [start, out, notes] = [performance.now(), folder.path, [] as string[]];
  function tell(lines: string[]): void {
    notes.push(...lines);
    for (const line of lines) options.onNote?.(line);
  }

  const backend = await alone(() => chooseBackend(options));
  const { scenarios, base, groundFrom, prepared, system, maps } = await prepareStudy(study);
  const { mesh } = prepared.problem;
  const identityOf = createIdentities(mesh, backend.precision);
  const jobs: Job[] = [];
  const varied = new Set<string>();
  const table: string | undefined = Object(study.spec.scenarios).file;
  const files = new Set(table ? [table] : []);
  await forScenarios(scenarios, async (scenario) => {
    const loaded = await caseOfScenario(study, base, scenario);
    for (const key of caseKeys) if (!isDeepStrictEqual(loaded.spec[key], base.spec[key])) varied.add(key);
    for (const [, file] of namedFiles(loaded.spec)) files.add(file);
    const job = jobOf(scenario, loaded, identityOf(loaded), { ...options, out });
    if (job) jobs.push(job);
  });
  const fresh = jobs.filter(({ scenario }) => !summaryIn(join(out, scenario.name)));
  checkRoom(study, manyOf(diskNeed(prepared, maps), fresh.length), out);
  const periods = study.spec.output.returnPeriods ?? [];
  claimForStudy(folder, study, { prepared, maps, periods }, options.overwrite ?? false);

  const [kept, ranks] = [scenarios.length - jobs.length, ledWorld()?.size ?? 1];
  tell([...prepared.notes, ...backend.notes, ...noteOnOthers(out, scenarios)]);
  tell([
    `The study has ${scenarios.length} scenario${scenarios.length > 1 ? "s" : ""}${kept > 0 ? `, of which ${kept} are done already` : ""}.`,
  ]);
  const task: Task = { out, mesh, precision: backend.precision, jobs, queue: join(out, DRAFTS, "queue") };
  mkdirSync(task.queue, { recursive: true });
  // Once rank 0 stops, for whatever reason, the others find no queue.
  const closeQueue = () => renameSync(task.queue, `${task.queue}-closed`);
  const own = () => workThrough(study, task, options, { ...services, groundFrom, identityOf }).finally(closeQueue);
  const ends: Ends = new Map((await onEachRank(task, own)).flatMap((each) => [...each]));
  if (ends.size < jobs.length) {
    const done = `${kept + ends.size} of ${scenarios.length} scenarios`;
    throw new RunError(`The study was stopped after ${done}. Add --resume to go on from there.`);
  }

  const { outcomes, thresholds, warnings } = readOutcomes(out, scenarios, ends);
  const [completed, failed] = ["completed", "failed"].map((kind) => outcomes.filter(({ status }) => status === kind));
  const inFocus = { ...prepared, problem: { ...prepared.problem, focus: commonFocus(completed) } };
  const setting = { prepared: inFocus, maps, thresholds };
  const envelope = await writeStudy(folder, { ...setting, system, periods }, outcomes, study.spec.title);
  const solve = completed.reduce((sum, { name, seconds }) => sum + (ends.has(name) ? (seconds?.solve ?? 0) : 0), 0);
  const summary: StudySummary = {
    seiche: version,
    title: study.spec.title,
    status: failed.length > 0 ? "failed" : "completed",
    message:
      failed[0] &&
      `${failed.length} of ${outcomes.length} scenarios failed. The first is "${failed[0].name}": ${failed[0].message}`,
    nodes: mesh.x.length,
    triangles: mesh.triangles.length / 3,
    scenarios: { total: outcomes.length, completed: completed.length, failed: failed.length, kept },
    rate: outcomes[0].rate === undefined ? undefined : rateOf(completed),
    ranks,
    seconds: { solve, total: (performance.now() - start) / 1000 },
    floodedArea: envelope?.hazard.floodedArea,
    returnPeriods:
      envelope && periods.length > 0
        ? Object.fromEntries(
            envelope.returnPeriods.map(({ years, hazard }) => [years, { floodedArea: hazard.floodedArea }]),
          )
        : undefined,
    notes,
    warnings: [...warningsOfStudy(outcomes, periods), ...warnings],
  };
  writeSummary(folder, summary);
  return {
    summary,
    scenarios: outcomes,
    envelope,
    ...setting,
    base: { spec: base.spec, varied: [...varied] },
    files: [...files],
    folder: out,
  };
}

/** Bad input is thrown as an InputError before the first scenario starts. A scenario that fails is a row of the result. */
export const runStudy = (
  study: LoadedCase,
  options: StudyOptions & { out: string },
  services: Services,
): Promise<StudyResult> => inFolder(options.out, "run", (folder) => runIn(folder, study, options, services));
