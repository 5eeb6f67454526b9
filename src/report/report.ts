// report.html: what a run did, in one file that works offline.

import { join } from "node:path";
import { InputError } from "../errors.ts";
import { type Content, type Markup, markup } from "../plot/markup.ts";
import { formatDuration, formatNumber } from "../plot/numbers.ts";
import { onBackground } from "../results/background.ts";
import { inFolder } from "../results/folder.ts";
import type { RunResult, Summary } from "../results/result.ts";
import { descriptionSection } from "./description/description.ts";
import { inputsSection } from "./inputs.ts";
import { footer, opening, viewerHint, warningSection } from "./opening.ts";
import { keyFigures, page, section } from "./page.ts";
import { bodySection } from "./sections/bodies.ts";
import { breakingSection } from "./sections/breaking.ts";
import { coastSection, zoneSection } from "./sections/coast.ts";
import { domainSection, motionSection } from "./sections/domain.ts";
import { earthquakeSection } from "./sections/earthquake.ts";
import { maximumSection, namedMapSections } from "./sections/hazard.ts";
import { healthSection } from "./sections/health.ts";
import { landslideSection } from "./sections/landslide.ts";
import { lineSection } from "./sections/lines.ts";
import { gaugeSection, runupSection } from "./sections/measurements.ts";
import { compareRecords, gaugeRemarks, runupRemarks } from "./sections/records.ts";
import { responseSection } from "./sections/response.ts";
import { createScene } from "./sections/scene.ts";
import { exactSection, surfaceSection } from "./sections/surface.ts";
import { surveySection } from "./sections/survey.ts";
import { waveSection } from "./sections/waves.ts";

/** Writes report.html into the folder of a run, whether it completed or failed, and returns its path. */
export async function writeReport(result: RunResult): Promise<string> {
  const { folder, summary, prepared } = result;
  if (folder === undefined) throw new InputError("A report is drawn from a run's files. Give the run a folder.");
  const scene = createScene(result, folder);
  const mapped = result.background ? createScene(onBackground(result)) : scene;
  const compared = compareRecords(result);
  const remarks = [...runupRemarks(result), ...gaugeRemarks(result, compared)];
  const large = remarks.filter(({ large }) => large.length > 0).map(({ name }) => name);
  const html = page(summary.title, [
    summary.status === "failed" && markup`<p class="alert"><b>The run failed.</b> ${summary.message}</p>`,
    opening(prepared.case.spec.description, summary.warnings, large),
    viewerHint(),
    descriptionSection({ spec: prepared.case.spec, prepared, summary }),
    warningSection(summary.warnings),
    healthSection(result),
    runFigures(summary),
    runupSection(result),
    surveySection(scene),
    gaugeSection(result, compared),
    earthquakeSection(scene),
    landslideSection(result),
    surfaceSection(scene),
    exactSection(scene),
    bodySection(result),
    lineSection(result),
    waveSection(scene),
    responseSection(result),
    breakingSection(scene),
    maximumSection(mapped),
    coastSection(scene),
    zoneSection(summary.zones),
    namedMapSections(mapped),
    domainSection(scene),
    motionSection(scene),
    inputsSection(prepared.inputs),
    notesSection(summary),
    footer(summary.seiche, folder),
  ]);
  await inFolder(folder, "run", ({ write }) => write("report.html", html));
  return join(folder, "report.html");
}

function runFigures({ time, steps, seconds, integrator, localSteps, backend, precision, threads }: Summary): Markup {
  return keyFigures([
    [
      "Simulated time",
      formatDuration(time, 4),
      `${formatNumber(steps)} ${localSteps ? "local " : ""}steps of ${integrator}`,
    ],
    ["Time to solve", formatDuration(seconds.solve, 2), `and ${formatDuration(seconds.setup, 2)} to set up`],
    ["Backend", backend, backend === "gpu" ? precision : `${precision}, ${threads} thread${threads === 1 ? "" : "s"}`],
  ]);
}

function notesSection({ notes }: Summary): Content {
  return notes.length > 0 && section("Notes", markup`<ul>${notes.map((note) => markup`<li>${note}</li>`)}</ul>`);
}
