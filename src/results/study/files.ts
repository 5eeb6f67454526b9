// The files of a study's own folder. Each scenario has a folder of its own within it.
import { existsSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { stringify } from "yaml";
import type { Case } from "../../case/case.ts";
import { version } from "../../case/package.ts";
import { InputError } from "../../errors.ts";
import { csvRow } from "../../io/csv.ts";
import type { Georeference } from "../../io/ugrid-variables.ts";
import { maximumColumns, writeNodeTable } from "../final.ts";
import { floodGeoJson } from "../flood-outline.ts";
import { type Folder, inputsOf, isAmong } from "../folder.ts";
import { floodOf } from "../hazard.ts";
import { AS_RUN_FILE, OUTLINE_FILE, ZONES_FILE } from "../names.ts";
import { ENVELOPE_FILE, envelopeMapFiles, writeEnvelope, writeEnvelopeMap } from "./envelope.ts";
import type { Envelope, StudyResult, StudySummary } from "./outcome.ts";
import { exceedanceText, scenariosText } from "./tables.ts";

type Setting = Pick<StudyResult, "prepared" | "maps" | "thresholds"> & { system?: Georeference; periods: number[] };

const outlineFile = (years?: number): string => (years ? OUTLINE_FILE.replace(".", `-${years}yr.`) : OUTLINE_FILE);

export const writeSummary = (folder: Folder, summary: StudySummary | object): void =>
  folder.write("summary.json", `${JSON.stringify(summary, null, 2)}\n`);

/** As it was written, since its expressions and defaults must still follow each scenario's changes. */
function studyText({ content, file }: Case): string {
  function withWholePaths(key: unknown, value: unknown): unknown {
    if (typeof value !== "string" || !/(^|\.)(file|geo|points|from|parts)$/.test(String(key))) return value;
    const path = resolve(file ? dirname(file) : ".", value);
    return existsSync(path) ? path : value;
  }
  return stringify(content, withWholePaths, { lineWidth: 0, aliasDuplicateObjects: false });
}

/** Removes what an earlier study made of its scenarios. That can always be made again, since their folders stay. */
export function claimForStudy(
  folder: Folder,
  study: Case,
  { prepared, maps, periods }: Omit<Setting, "thresholds">,
  overwrite: boolean,
): void {
  const listed = folder.listed();
  const isOwnCase = isAmong([study.file ?? ""])(join(folder.path, "case.yaml"));
  const record = isOwnCase ? AS_RUN_FILE : "case.yaml";
  const writes = [
    ...["summary.json", record, "scenarios.csv", "exceedance.csv", "report.html", ENVELOPE_FILE],
    ...[undefined, ...periods].map(outlineFile),
    ...maps.flatMap((map) => envelopeMapFiles(map, periods)),
    ...(prepared.zones.length > 0 ? [ZONES_FILE] : []),
    ...(study.spec.output.csv ? ["envelope.csv"] : []),
  ];
  const plan = { writes, keeps: isOwnCase ? ["case.yaml"] : [], inputs: inputsOf(study), overwrite };
  folder.check(plan);
  if (listed.includes("fields.nc") && !overwrite) {
    throw new InputError(`${folder.path} holds the results of a single run. Name another --out, or add --overwrite.`);
  }
  folder.clear(plan);
  writeSummary(folder, { seiche: version, title: study.spec.title, status: "unfinished", scenarios: {} });
  folder.write(record, studyText(study));
}

/** Zone by zone: the flooded area of the envelope, and of each return period. */
function zonesText({ zones = {}, returnPeriods }: Envelope): string {
  const areas = [zones, ...returnPeriods.map((each) => each.zones)];
  const rows = Object.keys(zones).map((name) => [name, ...areas.map((each) => each?.[name].floodedArea ?? undefined)]);
  return [["zone", "floodedArea", ...returnPeriods.map(({ years }) => `floodedArea${years}yr`)], ...rows]
    .map(csvRow)
    .join("");
}

/** All but the summary and the report. */
export async function writeStudy(
  folder: Folder,
  setting: Setting,
  all: StudyResult["scenarios"],
  title: string,
): Promise<Envelope | undefined> {
  const { prepared, maps, thresholds, system, periods } = setting;
  const { problem } = prepared;
  const gauges = prepared.gauges.map(({ name }) => name);
  folder.write("scenarios.csv", scenariosText(all, gauges));
  const scenarios = all.filter(({ status }) => status === "completed");
  if (scenarios.length === 0) return undefined;
  if (gauges.length > 0 && all[0].rate !== undefined) folder.write("exceedance.csv", exceedanceText(scenarios, gauges));

  const envelope = await folder.publishLater(async (drafts) => {
    const sources = { scenarios, periods, scratch: join(drafts, "stack") };
    for (const map of maps) await writeEnvelopeMap(drafts, map, sources);
    return writeEnvelope(
      drafts,
      { problem, zones: prepared.zones, floodDepth: thresholds.floodDepth, title, system },
      sources,
    );
  });
  for (const { years, maxima, hazard } of [{ ...envelope, years: undefined }, ...envelope.returnPeriods]) {
    if (hazard.floodedArea === 0) continue;
    const flood = floodOf(problem, maxima, thresholds.floodDepth);
    folder.write(
      outlineFile(years),
      await floodGeoJson(flood, years ? `${title}, once in ${years} years` : title, system),
    );
  }
  if (envelope.zones) folder.write(ZONES_FILE, zonesText(envelope));
  if (prepared.case.spec.output.csv) {
    const { x, y } = problem.mesh;
    const { maxima, givers } = envelope;
    const columns = { x, y, ...maximumColumns(maxima), arrival: maxima.arrival, scenario: givers.eta };
    folder.publish((drafts) => writeNodeTable(join(drafts, "envelope.csv"), problem.mesh, columns));
  }
  return envelope;
}
