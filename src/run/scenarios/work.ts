// Runs scenarios one after another. Under MPI each rank does this, and takes its scenarios from a common queue.
import { mkdirSync } from "node:fs";
import { join } from "node:path";
import type { LoadedCase } from "../../case/case.ts";
import { RunError } from "../../errors.ts";
import type { Mesh } from "../../mesh/mesh.ts";
import { inFolder } from "../../results/folder.ts";
import { peaksOf } from "../../results/study/outcome.ts";
import { caseOfScenario, type GroundFrom, plainCase, shareGround } from "../../setup/scenarios/domain.ts";
import { scenariosSpecOf } from "../../setup/scenarios/list.ts";
import { type RunOptions, type RunResult, runCase } from "../run.ts";
import type { Job } from "./plan.ts";
import { createIdentities, digestOfMesh, type Identity, RECORD_FILE, type ScenarioRecord, statusIn } from "./record.ts";

export interface ScenarioEnd {
  name: string;
  /** Its place among those that are to be run now, from 1, and their number. */
  turn: number;
  turns: number;
  seconds: number;
  /** Why it failed. */
  failure?: string;
}

export interface StudyOptions extends RunOptions {
  onScenario?(end: ScenarioEnd): void;
}

/** What the floors above add to a study. */
export interface Services {
  writeReport(result: RunResult): Promise<unknown>;
}

/** What rank 0 has made already. The others make their own. */
interface Shared {
  groundFrom: GroundFrom;
  identityOf: ReturnType<typeof createIdentities>;
}

/** All that a rank needs besides the case, as plain data. */
export interface Task {
  out: string;
  mesh: Mesh;
  precision: Identity["precision"];
  jobs: Job[];
  /** A folder. Whoever makes a subfolder with the number of a job has taken it, which is atomic on a network's disk too. */
  queue: string;
}

/** By the name of each scenario that was taken: why it failed, or null. */
export type Ends = Map<string, string | null>;

function take(queue: string, job: number): boolean {
  try {
    mkdirSync(join(queue, String(job)));
    return true;
  } catch (error) {
    // Another rank has it, or the study has been stopped.
    if (["EEXIST", "ENOENT"].includes((error as NodeJS.ErrnoException).code ?? "")) return false;
    throw error;
  }
}

export async function workThrough(
  study: LoadedCase,
  { out, mesh, precision, jobs, queue }: Task,
  { onScenario, onNote: _, ...options }: StudyOptions,
  { writeReport, groundFrom, identityOf = createIdentities(mesh, precision) }: Services & Partial<Shared>,
): Promise<Ends> {
  const base = await plainCase(study);

  async function runOne({ scenario, resume }: Job): Promise<string | undefined> {
    groundFrom ??= await shareGround(base, mesh);
    const loaded = await caseOfScenario(study, base, scenario);
    const [identity, path] = [identityOf(loaded), join(out, scenario.name)];
    return inFolder(path, "run", async (folder) => {
      // A failed run holds nothing that is worth a question, and its row has likely been corrected since.
      const overwrite = options.overwrite || statusIn(path) === "failed";
      const result = await runCase(loaded, { ...options, out: path, resume, overwrite }, { isLean: true, groundFrom });
      if (result.summary.status === "failed") return result.summary.message;
      if (digestOfMesh(result.prepared.problem.mesh) !== identity.mesh) {
        return "Its checkpoint has another mesh than the study. Remove its folder, and run the study again.";
      }
      if (scenariosSpecOf(study).reports) await writeReport(result);
      const record: ScenarioRecord = { ...identity, thresholds: result.thresholds, gauges: peaksOf(result.gauges) };
      folder.write(RECORD_FILE, `${JSON.stringify(record, null, 2)}\n`);
      return undefined;
    });
  }

  const ends: Ends = new Map();
  for (const [index, job] of jobs.entries()) {
    if (options.signal?.aborted) break;
    if (!take(queue, index)) continue;
    const start = performance.now();
    const failure = await runOne(job).catch((error: Error) => error);
    if (failure instanceof RunError && options.signal?.aborted) break;
    const [{ name }, text] = [job.scenario, failure instanceof Error ? failure.message : failure];
    ends.set(name, text ?? null);
    onScenario?.({
      name,
      turn: index + 1,
      turns: jobs.length,
      seconds: (performance.now() - start) / 1000,
      failure: text,
    });
  }
  return ends;
}
