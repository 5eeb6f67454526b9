// Whether a run may take a folder, and what it may remove there.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "../errors.ts";
import { filesOfGeoTiff } from "../io/geotiff-writer.ts";
import { nestFile } from "../io/nest-file.ts";
import type { PreparedCase } from "../setup/prepare.ts";
import { type Folder, inputsOf, isAmong } from "./folder.ts";
import type { MapPlan } from "./hazard-maps.ts";
import {
  AS_RUN_FILE,
  BACKGROUND_FILE,
  BODIES_FILE,
  CHECKPOINT_FILE,
  LINES_FILE,
  mapFiles,
  OUTLINE_FILE,
  paraviewFiles,
  RESPONSE_FILE,
  SURVEY_FILE,
  ZONES_FILE,
} from "./names.ts";
import { isSameCase } from "./same-case.ts";
import { outputCount } from "./timing.ts";

/** Those that a run takes up again from its checkpoint. */
const continuedFiles = ({ problem, nests }: PreparedCase): string[] => [
  ...["gauges.csv", "fields.nc"],
  ...(problem.bodies ? [BODIES_FILE] : []),
  ...nests.map(({ name }) => nestFile(name)),
  ...(problem.lines ? [LINES_FILE] : []),
  CHECKPOINT_FILE,
];

/** A name that is missing here costs no file, but a clash with it is found only when the run is over. */
function finalFiles(
  { case: { spec }, problem, gauges, landslide, randomSlip, zones, survey }: PreparedCase,
  maps: MapPlan[],
): string[] {
  const { output, time } = spec;
  const ofMap = ({ name, system }: MapPlan) => mapFiles(name).flatMap((file) => filesOfGeoTiff(file, system));
  const hasLand = problem.bed.some((bed, i) => problem.initial.eta[i] <= bed);
  const isWritten = {
    "report.html": true,
    [BACKGROUND_FILE]: problem.adapt,
    "runup.csv": hasLand,
    [OUTLINE_FILE]: hasLand,
    [SURVEY_FILE]: survey,
    [ZONES_FILE]: zones.length > 0,
    "spectra.csv": output.waves && gauges.length > 0,
    [RESPONSE_FILE]: output.waves && gauges.length > 0,
    "slip.csv": randomSlip,
    "landslide.csv": landslide,
    "final.csv": output.csv,
  };
  return [
    ...Object.entries(isWritten).flatMap(([name, is]) => (is ? [name] : [])),
    ...maps.flatMap(ofMap),
    ...(output.paraview ? paraviewFiles(outputCount(output.every, time.end)) : []),
  ];
}

interface Claim {
  /** The case as it is run. */
  text: string;
  maps: MapPlan[];
  overwrite: boolean;
  isResumed: boolean;
}

/**
 * Removes an earlier run's files, if that ran the same case or may be overwritten, or else those that a run which goes on
 * will write anew. Gives the file that is to take `text`, unless one holds it already.
 */
export function claimForRun(folder: Folder, prepared: PreparedCase, claim: Claim): string | undefined {
  const { text, maps, overwrite, isResumed } = claim;
  const { path } = folder;
  const listed = folder.listed();
  const textOf = (name: string) => (listed.includes(name) ? readFileSync(join(path, name), "utf8") : "");
  const isOwnCase = listed.includes("case.yaml") && isAmong([prepared.case.file ?? ""])(join(path, "case.yaml"));
  const record = !isOwnCase ? "case.yaml" : textOf("case.yaml") === text ? undefined : AS_RUN_FILE;
  const continued = continuedFiles(prepared);
  const plan = {
    writes: [
      "summary.json",
      ...(record ? [record] : []),
      ...(isResumed ? [] : continued),
      ...finalFiles(prepared, maps),
    ],
    keeps: [...(isOwnCase ? ["case.yaml"] : []), ...(isResumed ? continued : [])],
    inputs: [...inputsOf(prepared.case), ...prepared.inputs.map(({ file }) => file)],
    overwrite,
  };
  // A checkpoint vouches for the files that it counts on. They are written to, so none may be an input either.
  if (isResumed) folder.check({ ...plan, writes: [], keeps: isOwnCase ? ["case.yaml"] : [] });
  folder.check(plan);
  if (!isResumed && !overwrite) {
    const isUnfinished = textOf("summary.json").includes('"status": "unfinished"');
    const holdsResults = listed.length > (isUnfinished ? 1 : 0);
    if (holdsResults && !isSameCase(textOf(AS_RUN_FILE) || textOf("case.yaml"), text, prepared.case)) {
      throw new InputError(`${path} holds the results of a different case. Name another --out, or add --overwrite.`);
    }
    if (isUnfinished && listed.includes(CHECKPOINT_FILE)) {
      throw new InputError(`${path} holds an unfinished run. Add --resume to go on, or --overwrite to start afresh.`);
    }
  }
  // These two are replaced in one move, so that a viewer, or a run after a kill, always finds them.
  folder.clear({ ...plan, keeps: [...plan.keeps, ...(isResumed ? ["summary.json", record ?? ""] : [])] });
  if (isResumed) folder.adopt(continued);
  return record;
}
