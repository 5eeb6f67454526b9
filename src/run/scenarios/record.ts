// scenario.json: what a finished scenario was run from, so that a study need not run it again.

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { Case } from "../../case/case.ts";
import { isFile } from "../../io/file.ts";
import { nameOfNestFile } from "../../io/nest-file.ts";
import type { Backend } from "../../kernel/program.ts";
import type { Mesh } from "../../mesh/mesh.ts";
import { caseText } from "../../results/files.ts";
import type { RunResult, Summary } from "../../results/result.ts";
import type { GaugePeaks } from "../../results/study/outcome.ts";
import { digestOfFiles } from "../../setup/inputs/digests.ts";
import { filesIn } from "../../setup/inputs/watch.ts";
import { digest } from "../identity.ts";

export const RECORD_FILE = "scenario.json";

export interface Identity {
  case: string;
  /** Checksums: of the content of the files that the case names, and of the mesh. */
  files: string;
  mesh: string;
  precision: Backend["precision"];
  /** The checksums of the user's own parts, if there are any. */
  parts?: string;
}

export interface ScenarioRecord extends Identity {
  thresholds: RunResult["thresholds"];
  gauges: GaugePeaks;
}

export const digestOfMesh = ({ x, y, triangles }: Mesh): string => digest(x, y, triangles);

/** Those of the large runs that drive the sides. */
const nestFiles = ({ boundaries }: Case["spec"]): string[] =>
  Object.values(boundaries).flatMap((side) =>
    side.type === "nest"
      ? readdirSync(side.from)
          .sort()
          .filter(nameOfNestFile)
          .map((name) => join(side.from, name))
      : [],
  );

/** Gives a function for the scenarios of one study. It reads each of their files once. */
export function createIdentities(mesh: Mesh, precision: Backend["precision"]): (loaded: Case) => Identity {
  const [contents, ofMesh] = [new Map<string, string>(), digestOfMesh(mesh)];
  function contentOf(path: string): string {
    if (!contents.has(path)) contents.set(path, digestOfFiles([path], { withNames: false }));
    return contents.get(path) as string;
  }
  return ({ spec, parts }) => {
    const files = digest(...[...filesIn(spec), ...nestFiles(spec)].map(contentOf));
    const text = caseText({ ...spec, title: "scenario", description: undefined, compare: undefined } as typeof spec);
    const ofParts =
      parts &&
      Object.entries(parts)
        .map(([kind, { checksum }]) => `${kind} ${checksum}`)
        .join();
    return { case: text, files, mesh: ofMesh, precision, parts: ofParts };
  };
}

function readJson(folder: string, name: string) {
  try {
    return JSON.parse(readFileSync(join(folder, name), "utf8"));
  } catch {
    return undefined;
  }
}

export const summaryIn = (folder: string): Summary | undefined => readJson(folder, "summary.json");

/** Of the run in a folder, if there is one. */
export const statusIn = (folder: string): string | undefined => summaryIn(folder)?.status;

/** None unless the scenario has finished, and its results are still there. */
export function readRecord(folder: string): ScenarioRecord | undefined {
  const isWhole = statusIn(folder) === "completed" && isFile(join(folder, "fields.nc"));
  return isWhole ? readJson(folder, RECORD_FILE) : undefined;
}
