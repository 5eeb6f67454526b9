// All that can be known of a case without running it.
import { type Case, forAll, together, within } from "../case/case.ts";
import { InputError } from "../errors.ts";
import { type BackendRequest, chooseBackend } from "../kernel/choose.ts";
import type { Backend } from "../kernel/program.ts";
import type { Point } from "../mesh/mesh.ts";
import { georeferenceOf, planMaps } from "../results/hazard-maps.ts";
import { readProfiles } from "../results/wave-profiles.ts";
import { existingFile, namedFiles } from "../setup/inputs/files.ts";
import { type PreparedCase, prepareCase } from "../setup/prepare.ts";
import { stepsIn } from "../solver/fixed-step.ts";
import { createSimulation } from "../solver/simulation.ts";
import { type Cost, costOf } from "./cost.ts";
import { checkCounts, checkRoom, checkSamples, type DiskNeed, diskNeed } from "./limits.ts";

export interface Forecast {
  prepared: PreparedCase;
  backend: Pick<Backend, "name" | "precision">;
  notes: string[];
  /** The first step [s], and the node that asks for it. With no water there is none. */
  step: number;
  limit?: { at: Point; depth: number; width: number };
  /** If every step were as long as the first. */
  steps: number;
  cost: Cost;
  disk: DiskNeed;
  /** Of the solver's arrays. */
  bytes: number;
  floodDepth: number;
}

/** The files without which a case cannot run. Measurements under `output` may be absent. */
const neededFiles = (spec: Case["spec"]) => namedFiles(spec).filter(([path]) => path[0] !== "output");

/** Throws for each file that the case needs and that is not there. */
export const lookForFiles = (loaded: Case, isSought = (_file: string) => true): Promise<unknown> =>
  forAll(neededFiles(loaded.spec), ([path, file]) => isSought(file) && within(loaded, path, () => existingFile(file)));

/** The set-up stops at a mesh or a bed that cannot be had, so the files that it has not come to are looked for too. */
async function prepareOrList(loaded: Case): Promise<PreparedCase> {
  try {
    return await prepareCase(loaded);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    await together([() => Promise.reject(error), () => lookForFiles(loaded, (file) => !error.message.includes(file))]);
    throw error;
  }
}

/** Throws an InputError that lists the faults which do not depend on one another. `folder` is where results would go. */
export async function checkCase(loaded: Case, request: BackendRequest = {}, folder = "."): Promise<Forecast> {
  await checkCounts(loaded);
  const [backend, prepared] = await together([() => chooseBackend(request), () => prepareOrList(loaded)]);
  const [maps, profiles] = await together([
    async () => planMaps(prepared, await georeferenceOf(prepared)),
    () => readProfiles(prepared),
    () => checkSamples(prepared),
  ]);
  checkRoom(loaded, diskNeed(prepared, maps), folder);
  const simulation = await createSimulation(prepared.problem, backend);
  try {
    const { step, vertex } = await simulation.firstStep();
    const { x, y, depth, area } = await simulation.fields();
    const { time, output } = loaded.spec;
    const whole = Math.floor(time.end / output.every + 1e-9);
    const rest = time.end - whole * output.every > 1e-9 * output.every ? time.end - whole * output.every : 0;
    const steps = whole * stepsIn(output.every, step) + (rest && stepsIn(rest, step));
    const cost = await costOf(simulation, prepared.problem, step, steps);
    if (cost.failure) prepared.warnings.push(cost.failure);
    return {
      prepared,
      backend,
      notes: [...prepared.notes, ...profiles.notes, ...backend.notes],
      step,
      limit:
        vertex === undefined
          ? undefined
          : { at: [x[vertex], y[vertex]], depth: depth[vertex], width: Math.sqrt(area[vertex]) },
      steps,
      cost,
      disk: diskNeed(prepared, maps, steps),
      bytes: simulation.bytes,
      floodDepth: simulation.thresholds.floodDepth,
    };
  } finally {
    simulation.close();
  }
}
