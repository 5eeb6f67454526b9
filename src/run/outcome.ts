// What a run has found, once it has taken its last step.

import { version } from "../case/package.ts";
import type { Backend } from "../kernel/program.ts";
import { findLauncher } from "../kernel/ranks/launcher.ts";
import { onBackground } from "../results/background.ts";
import { notesOnBodies, summariseBodies } from "../results/body-records.ts";
import { summariseBreaking, tooCoarseToBreak } from "../results/breaking.ts";
import { floodOf, highestOf, measureHazard, runupQuantile } from "../results/hazard.ts";
import { summariseLines } from "../results/line-records.ts";
import type { RunResult, Summary } from "../results/result.ts";
import { measureRunup } from "../results/runup.ts";
import { measureSurvey } from "../results/survey.ts";
import { warningsOf } from "../results/warnings.ts";
import { measureWaves } from "../results/wave-gauges.ts";
import { measureZones } from "../results/zones.ts";
import { integratorOf } from "../setup/integrator.ts";
import type { Simulation } from "../solver/simulation.ts";
import { sweepUp } from "../solver/sweep.ts";

/** What is known of a run, besides its simulation. */
export interface Course
  extends Pick<RunResult, "prepared" | "gauges" | "bodies" | "lines" | "maps" | "profiles" | "folder"> {
  backend: Backend;
  /** The volume at t = 0 [m³]. */
  initial: number;
  resumedFrom?: number;
  failure?: string;
  seconds(): Summary["seconds"];
  /** Passes notes on to the user, and gives all that there have been. */
  tell(lines: string[]): string[];
}

export async function readOutcome(simulation: Simulation, course: Course): Promise<RunResult> {
  const { prepared, gauges, bodies, lines, maps, profiles, folder, backend, initial, resumedFrom, failure } = course;
  /** Each reading of a large mesh leaves garbage, which would add up to the peak of the run's memory. */
  const read = async <T>(reading: () => Promise<T>): Promise<T> => sweepUp(simulation.nodes).then(reading);
  // Those that leave the most come first, while little is held.
  const final = await read(() => simulation.volume());
  const [maxima, fields] = [await read(() => simulation.maxima()), await read(() => simulation.fields())];
  const { maxDisplacement, leastAreaShare, bedError } = (await simulation.meshReport()) ?? {};
  const { nodes, steps, nodeSteps, stepping, time, minDepth, inflow, iterations, thresholds } = simulation;
  const nodesPerRank = simulation.nodesPerRank ?? (findLauncher() && [nodes]);
  const { sources, clipped, speedCaps, added } = simulation.tally;
  const [retired, early] = [await simulation.retiredVolume(), await simulation.retiredEarly()];
  const scale = Math.max(initial, final);
  const background = await simulation.background();
  const mapped = onBackground({ prepared, maxima, background });
  const runup = measureRunup(mapped.prepared, mapped.maxima);
  const hazard = measureHazard(mapped.prepared.problem, mapped.maxima, thresholds.floodDepth);
  const zones =
    prepared.zones.length > 0 &&
    measureZones(prepared.zones, floodOf(mapped.prepared.problem, mapped.maxima, thresholds.floodDepth));
  const survey = measureSurvey(mapped);
  const highest = highestOf(hazard.runup.flat());
  const { atGauges, spectra, response, resonances } = measureWaves(prepared, gauges) ?? {};
  const broken = await simulation.breakingRecord();
  const summary: Summary = {
    seiche: version,
    title: prepared.case.spec.title,
    ...(failure === undefined ? { status: "completed" } : { status: "failed", message: failure }),
    nodes,
    triangles: prepared.problem.mesh.triangles.length / 3,
    steps,
    nodeSteps,
    localSteps: stepping.isLocal,
    ...(stepping.reason && { globalStepReason: stepping.reason }),
    time,
    ...(resumedFrom !== undefined && { resumedFrom }),
    integrator: integratorOf(prepared.problem),
    ...(prepared.problem.ownParts && { parts: prepared.problem.ownParts }),
    backend: backend.name,
    precision: backend.precision,
    threads: backend.threads,
    ...(nodesPerRank && { nodesPerRank }),
    minDepth,
    seconds: course.seconds(),
    speedCaps,
    volume: {
      initial,
      final,
      inflow,
      sources,
      clipped,
      ...(added !== undefined && { added }),
      ...(retired !== undefined && { retired }),
      error: scale === 0 ? 0 : Math.abs(final - initial - inflow) / scale,
    },
    ...(iterations && { iterations }),
    ...(maxDisplacement !== undefined && { maxDisplacement, leastAreaShare, bedError }),
    ...(prepared.source && { earthquake: prepared.source }),
    ...(prepared.landslide && { landslide: prepared.landslide.summary }),
    floodedArea: hazard.floodedArea,
    ...(zones && { zones }),
    ...(highest && { highestRunup: { height: highest.height, at: [highest.x, highest.y] } }),
    ...(highest && { runup99: runupQuantile(hazard.runup, 0.99) }),
    ...(Object.keys(runup.transects).length > 0 && { runup: runup.transects }),
    ...(survey && { survey: survey.summary }),
    ...(atGauges && { waves: atGauges }),
    ...(resonances && { resonances }),
    ...(broken && { breaking: summariseBreaking(prepared.problem, broken, fields, time) }),
    ...(bodies && { bodies: summariseBodies(bodies) }),
    ...(lines && { lines: summariseLines(simulation, prepared) }),
    notes: course.tell([...stepping.notes, ...runup.notes, ...(survey?.notes ?? []), ...notesOnBodies(bodies ?? {})]),
    warnings: [...prepared.warnings, ...runup.warnings, ...(survey?.warnings ?? [])],
  };
  if (failure === undefined)
    summary.warnings.push(
      ...warningsOf({
        prepared,
        maxima,
        background,
        hazard,
        thresholds,
        summary,
        early,
      }),
      ...(broken ? tooCoarseToBreak(prepared.problem, broken, maxima) : []),
    );
  const ofWaves = {
    breaking: await simulation.breaking(),
    waves: await simulation.waves(),
    spectra,
    response,
    profiles,
  };
  return {
    summary,
    prepared,
    fields,
    maxima,
    background,
    hazard,
    maps,
    gauges,
    bodies,
    lines,
    survey: survey?.marks,
    ...ofWaves,
    breakingTime: broken?.duration,
    thresholds,
    folder,
  };
}
