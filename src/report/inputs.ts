// What was read from each file, as `seiche check` and the report list it.
import { basename } from "node:path";
import type { InputRecord } from "../case/case.ts";
import { type Content, markup } from "../plot/markup.ts";
import { section, table } from "./page.ts";

const byFile = (inputs: InputRecord[]): [string, InputRecord[]][] =>
  [...new Set(inputs.map(({ file }) => file))].map((file) => [file, inputs.filter((input) => input.file === file)]);

export const inputLines = (inputs: InputRecord[]): string[] =>
  byFile(inputs).flatMap(([file, own]) => [
    file,
    ...own.map(({ read, unit, crs, range, gaps }) => {
      const facts = [
        unit,
        crs && `coordinates: ${crs}`,
        range,
        gaps !== undefined && `${gaps || "no"} gap${gaps === 1 ? "" : "s"}`,
      ];
      return `  ${read}: ${facts.filter(Boolean).join("; ")}`;
    }),
  ]);

export function inputsSection(inputs: InputRecord[]): Content {
  if (inputs.length === 0) return undefined;
  const rows = byFile(inputs).flatMap(([file, own]) =>
    own.map(({ read, unit, crs, range, gaps }, k) => [
      k === 0 ? markup`<span title="${file}">${basename(file)}</span>` : "",
      read,
      unit,
      crs,
      range,
      gaps,
    ]),
  );
  return section(
    "Files read",
    markup`<div class="inputs">${table(["File", "Read", "Unit", "Coordinates", "Range", "Gaps"], rows)}</div>`,
  );
}
