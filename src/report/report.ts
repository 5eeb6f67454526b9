// report.html: what a run did, in one file that works offline.

import { join } from "node:path";
import { InputError } from "../errors.ts";
import { type Content, type Markup, markup } from "../plot/markup.ts";
import { formatDuration, formatNumber } from "../plot/numbers.ts";
import { onBackground } from "../results/background.ts";
import { inFolder } from "../results/folder.ts";
import type { RunResult, Summary } from "../results/result.ts";
import { inputsSection } from "./inputs.ts";
import { keyFigures, page, paragraph, section, warningList } from "./page.ts";
import { bodySection } from "./sections/bodies.ts";
import { coastSection, zoneSection } from "./sections/coast.ts";
import { domainSection, motionSection } from "./sections/domain.ts";
import { earthquakeSection } from "./sections/earthquake.ts";
import { maximumSection, namedMapSections } from "./sections/hazard.ts";
import { landslideSection } from "./sections/landslide.ts";
import { lineSection } from "./sections/lines.ts";
import { gaugeSection, runupSection } from "./sections/measurements.ts";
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
  const html = page(summary.title, [
    summary.status === "failed" && markup`<p class="alert"><b>The run failed.</b> ${summary.message}</p>`,
    warningList(summary.warnings),
    prepared.case.spec.description?.split(/\n\s*\n/).map((text) => paragraph(text)),
    runFigures(summary),
    runupSection(result),
    surveySection(scene),
    earthquakeSection(scene),
    landslideSection(result),
    surfaceSection(scene),
    exactSection(scene),
    bodySection(result),
    gaugeSection(result),
    lineSection(result),
    waveSection(scene),
    maximumSection(mapped),
    coastSection(scene),
    zoneSection(summary.zones),
    namedMapSections(mapped),
    domainSection(scene),
    motionSection(scene),
    inputsSection(prepared.inputs),
    notesSection(summary),
    markup`<footer>Made by seiche ${summary.seiche}. To repeat the run: <code>seiche run case.yaml</code></footer>`,
  ]);
  await inFolder(folder, "run", ({ write }) => write("report.html", html));
  return join(folder, "report.html");
}

function runFigures({
  triangles,
  nodes,
  time,
  steps,
  seconds,
  integrator,
  localSteps,
  backend,
  precision,
  threads,
  volume,
  minDepth,
}: Summary): Markup {
  return keyFigures([
    ["Triangles", formatNumber(triangles), `${formatNumber(nodes)} nodes`],
    [
      "Simulated time",
      formatDuration(time, 4),
      `${formatNumber(steps)} ${localSteps ? "local " : ""}steps of ${integrator}`,
    ],
    ["Time to solve", formatDuration(seconds.solve, 2), `and ${formatDuration(seconds.setup, 2)} to set up`],
    ["Backend", backend, backend === "gpu" ? precision : `${precision}, ${threads} thread${threads === 1 ? "" : "s"}`],
    [
      "Volume error",
      formatNumber(volume.error, 2),
      `relative to ${formatNumber(Math.max(volume.initial, volume.final))} m³`,
    ],
    ["Least depth", `${formatNumber(minDepth, 2)} m`, "at any node and step"],
  ]);
}

function notesSection({ notes }: Summary): Content {
  return notes.length > 0 && section("Notes", markup`<ul>${notes.map((note) => markup`<li>${note}</li>`)}</ul>`);
}
