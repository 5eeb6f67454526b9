// What the reports of a run and of a study both begin and end with.
import { join } from "node:path";
import { isFile } from "../io/file.ts";
import { type Content, type Markup, markup } from "../plot/markup.ts";
import { AS_RUN_FILE } from "../results/names.ts";
import { code, counted, joined, listed } from "./description/words.ts";
import { paragraph, section, warningList } from "./page.ts";

const MOST_NAMES = 6;

/** The case's own text, and a line that keeps a reader from missing what stands further down. */
export function opening(description: string | undefined, warnings: string[], largeErrorsAt: string[] = []): Content {
  const places = largeErrorsAt.length > MOST_NAMES ? counted(largeErrorsAt.length, "place") : listed(largeErrorsAt);
  const cautions = [
    warnings.length > 0 &&
      markup`These results come with <a href="#warnings">${counted(warnings.length, "warning")}</a>.`,
    largeErrorsAt.length > 0 && markup`The errors against the measurements are large at ${places}.`,
  ].filter(Boolean);
  return [
    description?.split(/\n\s*\n/).map((text) => paragraph(text)),
    cautions.length > 0 && markup`<p class="alert warning">${joined(cautions, " ")}</p>\n`,
  ];
}

export const warningSection = (warnings: string[]): Markup =>
  markup`<div id="warnings">${section("Warnings", warnings.length > 0 ? warningList(warnings) : paragraph("None."))}</div>`;

export const viewerHint = (): Markup =>
  paragraph("To play and explore the results on a map, run ", code("seiche view ."), " in the folder of this report.");

export function footer(version: string, folder: string): Markup {
  const caseFile = isFile(join(folder, AS_RUN_FILE)) ? AS_RUN_FILE : "case.yaml";
  return markup`<footer>Made by seiche ${version}. To compute the results again: ${code(`seiche run ${caseFile}`)}</footer>`;
}
