// What a run leaves in its folder. Frames and gauges are written as they come, so that a run that is cut keeps them.
import { appendFileSync, truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Document, isScalar, visit } from "yaml";
import { version } from "../case/package.ts";
import { type CaseSpec, caseKeys } from "../case/schema.ts";
import { csvRow } from "../io/csv.ts";
import type { Frame, Georeference } from "../io/ugrid-variables.ts";
import { createUgridWriter } from "../io/ugrid-writer.ts";
import type { Mesh } from "../mesh/mesh.ts";
import type { PreparedCase } from "../setup/prepare.ts";
import { slipText } from "../setup/sources/earthquake-random.ts";
import { trackText } from "../setup/sources/landslide.ts";
import { breakingOf } from "../setup/water/breaking.ts";
import type { GaugeSamples, Simulation } from "../solver/simulation.ts";
import { sweepUp } from "../solver/sweep.ts";
import { hazardAtNodes, onBackground } from "./background.ts";
import { claimForRun } from "./claim.ts";
import { writeFinal } from "./final.ts";
import { floodGeoJson } from "./flood-outline.ts";
import type { Folder } from "./folder.ts";
import { floodOf, type Hazard } from "./hazard.ts";
import { type MapPlan, writeMaps } from "./hazard-maps.ts";
import { AS_RUN_FILE, BACKGROUND_FILE, OUTLINE_FILE, RESPONSE_FILE, SURVEY_FILE, ZONES_FILE } from "./names.ts";
import { type NestProgress, type NestRecorder, recordNests } from "./nest-records.ts";
import { gaugeQuantities, type Response, type RunResult, type Spectra } from "./result.ts";
import { surveyText } from "./survey.ts";
import { zonesText } from "./zones.ts";

export interface ResultFiles {
  /** Waits for the frame before, and not for this one. */
  appendFrame(time: number, frame: Frame): Promise<void>;
  /** Waits for the last frame. */
  written(): Promise<void>;
  appendGauges(samples: GaugeSamples): void;
  nests: NestRecorder;
  finish(result: RunResult): Promise<void>;
  close(): Promise<void>;
}

/** How far the growing files had come at a checkpoint. */
export interface Written {
  frames: number;
  bytes: Record<"gauges.csv" | "fields.nc", number>;
  nests?: NestProgress[];
}

/** The case as it is really run. Its paths are absolute, so it runs from any folder. */
export function caseText(spec: CaseSpec, thresholds?: Simulation["thresholds"]): string {
  const filled = {
    ...spec,
    coordinates: spec.coordinates ?? "plane",
    breaking: breakingOf(spec),
    output: { ...spec.output, ...thresholds },
  };
  const sorted = (entries: [string, unknown][]) => Object.fromEntries(entries.sort(([a], [b]) => (a < b ? -1 : 1)));
  const tidy = {
    ...filled,
    initial: sorted(Object.entries(spec.initial)),
    output: sorted(Object.entries(filled.output)),
  };
  const document = new Document(
    Object.fromEntries(caseKeys.map((key) => [key, tidy[key]])),
    // A part that has no options goes by its name.
    (_, value) => (Object.keys(value ?? {}).join() === "type" && typeof value.type === "string" ? value.type : value),
    { aliasDuplicateObjects: false },
  );
  visit(document, {
    Seq(_, list) {
      list.flow = list.items.every(isScalar);
    },
  });
  return document.toString({ lineWidth: 0, flowCollectionPadding: false });
}

const moves = (spec: CaseSpec) => spec.adapt.type !== "none";

function writeRunup(path: string, { hazard }: RunResult): void {
  const rows = hazard.runup.flatMap((line, k) =>
    line.map(({ distance, x, y, height }) => csvRow([k + 1, distance, x, y, height])),
  );
  writeFileSync(path, `line,distance,x,y,height\n${rows.join("")}`);
}

function writeSpectra(path: string, names: string[], { frequencies, densities }: Spectra): void {
  const rows = Array.from(frequencies, (frequency, k) => [frequency, ...densities.map((density) => density[k])]);
  writeFileSync(path, [["frequency", ...names], ...rows].map(csvRow).join(""));
}

function writeResponse(path: string, names: string[], { frequencies, incident, amplifications }: Response): void {
  const rows = Array.from(frequencies, (each, k) => [
    each,
    1 / each,
    incident[k],
    ...amplifications.map((ratios) => ratios[k]),
  ]);
  const headings = ["frequency", "period", "incidentDensity", ...names.map((name) => `${name}.amplification`)];
  writeFileSync(path, [headings, ...rows].map(csvRow).join(""));
}

/** At the last wet vertices before the limit of flooding, and NaN elsewhere. */
function runupAtVertices(hazard: Hazard, { x }: Mesh): Float64Array {
  const heights = new Float64Array(x.length).fill(Number.NaN);
  for (const { vertex, height } of hazard.runup.flat()) heights[vertex] = height;
  return heights;
}

function writeBackground(folder: string, { background, hazard, summary }: RunResult, system?: Georeference): void {
  if (!background) return;
  const { mesh, bed, initial, maxima } = background;
  const ground = {
    bed: maxima.bed,
    firstDepth: initial.eta.map((level, vertex) => level - bed[vertex]),
    firstBed: bed,
  };
  const file = createUgridWriter(join(folder, BACKGROUND_FILE), mesh, { title: summary.title, system, ground });
  file.writeMaxima(maxima, runupAtVertices(hazard, mesh));
  file.close();
}

const outlineText = ({ prepared, maxima, thresholds, summary }: RunResult, system?: Georeference): Promise<string> =>
  floodGeoJson(floodOf(prepared.problem, maxima, thresholds.floodDepth), summary.title, system);

/** Name a new file in claim.ts too, so that a clash with a user's file is found before the run. */
function writeFinalFiles(drafts: string, result: RunResult, system?: Georeference): void {
  const { hazard, spectra, response, gauges, prepared, summary } = result;
  writeBackground(drafts, result, system);
  if (hazard.runup.length > 0) writeRunup(join(drafts, "runup.csv"), result);
  if (spectra) writeSpectra(join(drafts, "spectra.csv"), gauges.names, spectra);
  if (response) writeResponse(join(drafts, RESPONSE_FILE), gauges.names, response);
  if (prepared.randomSlip)
    writeFileSync(join(drafts, "slip.csv"), slipText(prepared.randomSlip, !!prepared.problem.sphere));
  if (prepared.landslide) writeFileSync(join(drafts, "landslide.csv"), trackText(prepared.landslide.track));
  if (summary.zones) writeFileSync(join(drafts, ZONES_FILE), zonesText(summary.zones));
  if (result.survey) writeFileSync(join(drafts, SURVEY_FILE), surveyText(result.survey));
  writeMaps(drafts, onBackground(result));
  if (prepared.case.spec.output.csv) writeFinal(join(drafts, "final.csv"), result);
}

export interface FileOptions {
  thresholds: Simulation["thresholds"];
  system?: Georeference;
  maps: MapPlan[];
  overwrite: boolean;
  from?: Written;
  onNote(note: string): void;
}

export function createResultFiles(folder: Folder, prepared: PreparedCase, options: FileOptions): ResultFiles {
  const { thresholds, system, maps, overwrite, from, onNote } = options;
  const { spec } = prepared.case;
  const text = caseText(spec, thresholds);
  const record = claimForRun(folder, prepared, { text, maps, overwrite, isResumed: from !== undefined });
  if (record === AS_RUN_FILE) onNote(`case.yaml is this run's input, so the case as it is run is in ${record}.`);

  const writeSummary = (summary: object) => folder.write("summary.json", `${JSON.stringify(summary, null, 2)}\n`);
  writeSummary({ seiche: version, title: spec.title, status: "unfinished" });
  if (record) folder.write(record, text);
  const columns = prepared.gauges.flatMap(({ name }) => gaugeQuantities.map((quantity) => `${name}.${quantity}`));
  const gaugesPath = join(folder.path, "gauges.csv");
  if (from) truncateSync(gaugesPath, from.bytes["gauges.csv"]);
  else folder.write("gauges.csv", csvRow(["time", ...columns]));
  const { breaking, waveWindow: waves } = prepared.problem;
  const openFrames = (at: string) =>
    createUgridWriter(join(at, "fields.nc"), prepared.problem.mesh, {
      title: spec.title,
      system,
      moves: moves(spec),
      focus: prepared.problem.focus,
      kept: from?.frames,
      breaks: breaking !== undefined,
      waves: waves && (waves.period ? "regular" : "irregular"),
    });
  const frames = from ? openFrames(folder.path) : folder.publish(openFrames);
  const nests = recordNests(folder, prepared, from?.nests);

  /** The garbage of each file would add up to the peak of a large run's memory. */
  const sweep = () => sweepUp(prepared.problem.mesh.x.length);

  return {
    nests,
    async appendFrame(time, frame) {
      await frames.written();
      folder.checkLock();
      frames.appendFrame(time, frame);
    },
    written: frames.written,
    appendGauges({ times, values }) {
      const row = (k: number) => [times[k], ...values.subarray(k * columns.length, (k + 1) * columns.length)];
      const rows = Array.from(times, (_, k) => csvRow(row(k)));
      folder.checkLock();
      appendFileSync(gaugesPath, rows.join(""));
    },
    async finish(result) {
      await frames.written();
      folder.checkLock();
      await sweep();
      frames.writeMaxima(result.maxima, runupAtVertices(hazardAtNodes(result), prepared.problem.mesh));
      if (result.waves) frames.writeWaves(result.waves);
      await sweep();
      folder.publish((drafts) => writeFinalFiles(drafts, result, system));
      if (result.hazard.floodedArea > 0) {
        await sweep();
        folder.write(OUTLINE_FILE, await outlineText(onBackground(result), system));
      }
      if (spec.output.paraview) {
        const { writeParaview } = await import("./paraview.ts");
        folder.publish((drafts) => writeParaview(folder.path, drafts));
      }
      writeSummary(result.summary);
    },
    close: () => frames.written().then(frames.close, frames.close).finally(nests.close),
  };
}
