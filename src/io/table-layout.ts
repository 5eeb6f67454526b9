// Finds the table in a text: what separates its cells, where its rows begin, and which line names its columns.
import Papa from "papaparse";
import { isDate } from "./calendar.ts";
import { isGap, parseNumber } from "./text.ts";

/** " " stands for any run of spaces and tabs. */
export type Separator = ";" | "|" | "\t" | "," | " ";

export interface Layout {
  separator: Separator;
  /** Index of the first line of data, or -1 if there is none. */
  first: number;
  /** How many cells most rows have. */
  width: number;
}

const COMMENT = /^\s*(#(?!N\/A|[A-Z/0]+[!?])|%|!|\/\/)+/;
const FILLER = /^[\s,;|=_*:"-]*$|^\s*```/;
const UNIT =
  /^([[(].*[\])]|[kcm]?m|ft|s|sec|seconds?|min|h|hours?|yr|mo|dy|hr|mn|met(re|er)s?|m[23²³]?\/s|deg|degrees?|°|units?|-|)$/i;
const SAMPLE_SIZE = 50;

/** Whether a line holds cells, rather than a comment, a rule or nothing. */
export const holdsCells = (line: string): boolean => !FILLER.test(line) && !COMMENT.test(line);

/** Whether a cell is a number under some convention for decimal marks and thousands. */
const looksNumeric = (cell: string): boolean =>
  !Number.isNaN(parseNumber(cell.replace(/(?<=\d)[,.'\u00a0\u202f](?=\d)/g, "")));

/** The cells of a line, without those that are empty at its end. */
export function splitCells(line: string, separator: Separator): string[] {
  const quoted = line.includes('"');
  if (separator === " ") {
    if (!quoted) return line.trim().split(/[ \t]+/);
    return Array.from(line.matchAll(/"([^"]*)"|\S+/g), (match) => match[1] ?? match[0]);
  }
  const raw = quoted
    ? Papa.parse<string[]>(line.replace(/(^|[,;|\t]) +"/g, '$1"'), { delimiter: separator }).data[0]
    : (separator === "|" ? line.replace(/^\s*\|/, "") : line).split(separator);
  const cells = raw.map((cell) => cell.trim());
  while (cells.at(-1) === "") cells.pop();
  return cells;
}

const isValue = (cell: string): boolean => looksNumeric(cell) || isDate(cell);

export function findLayout(lines: string[]): Layout {
  const sample = sampleRows(lines);
  const separator = findSeparator(sample);
  const rows = sample.map((line) => splitCells(line, separator));
  const widths = rows.map((cells) => cells.length).sort((a, b) => a - b);
  const width = widths[widths.length >> 1] ?? 0;
  const numeric = Array.from({ length: width }, (_, column) => column).filter((column) =>
    rows.some((cells) => isValue(cells[column] ?? "")),
  );
  const countNumbers = (cells: string[]) => numeric.filter((column) => isValue(cells[column] ?? "")).length;
  const isSound = (line: string) => {
    const cells = splitCells(line, separator);
    // A lone number above a wider table is a count of its rows; with its separators it is a row with gaps.
    const wideEnough = width === 1 || cells.length > 1 || (separator !== " " && line.includes(separator));
    const values = numeric.map((column) => cells[column] ?? "");
    return wideEnough && countNumbers(cells) > 0 && values.every((cell) => isGap(cell) || isValue(cell));
  };

  let first = lines.findIndex((line) => holdsCells(line) && isSound(line));
  // Damaged rows just above the first sound one are data too, and must be reported rather than taken for titles.
  for (let index = first - 1; index >= 0; index--) {
    if (!holdsCells(lines[index])) continue;
    const cells = splitCells(lines[index], separator);
    if (cells.length !== width || 2 * countNumbers(cells) < numeric.length) break;
    first = index;
  }
  return { separator, first, width };
}

/** Lines with digits, spread over the second half of the text, where titles are least likely. */
function sampleRows(lines: string[]): string[] {
  const stride = Math.ceil(lines.length / 2 / SAMPLE_SIZE);
  const candidates = lines.filter((line, index) => index % stride === 0 && holdsCells(line) && /\d/.test(line));
  if (candidates.length === 0) return lines.filter(holdsCells).slice(-SAMPLE_SIZE);
  // A short table may have more titles than rows; titles are mostly letters.
  const rows = candidates.filter((line) => line.split(/[\s,;|"]+/).some(looksNumeric));
  return rows.slice(rows.length >> 1);
}

function findSeparator(sample: string[]): Separator {
  const lines = sample.map((line) => line.replace(/"[^"]*"/g, "0"));
  const most = (test: (line: string) => boolean) => 2 * lines.filter(test).length > lines.length;
  const isNumbers = (text: string) => {
    const words = splitCells(text, " ");
    return (
      words.length > 1 && words.every((word) => /^[^,]*,?[^,]+$/.test(word) && (looksNumeric(word) || isGap(word)))
    );
  };
  for (const separator of [";", "|"] as const) if (most((line) => line.includes(separator))) return separator;
  if (most((line) => line.trimStart().includes("\t") && !line.includes(",\t"))) {
    return most((line) => line.split("\t").some(isNumbers)) ? " " : "\t";
  }
  return most((line) => line.includes(",") && !isNumbers(line)) ? "," : " ";
}

/** The lines just above the data that may name its columns, nearest first. A row of units comes last. */
export function headerCandidates(lines: string[], { first, separator }: Layout): { text: string; index: number }[] {
  const above = lines
    .slice(0, first)
    .map((line, index) => ({ text: line.replace(COMMENT, ""), index }))
    .filter(({ text }) => !FILLER.test(text))
    .slice(-2)
    .reverse();
  const isUnits = (text: string) => splitCells(text, separator).every((cell) => UNIT.test(cell));
  return above.length === 2 && isUnits(above[0].text) ? above.reverse() : above.slice(0, 1);
}

/** The names in a header that is lined up with spaces or tabs, if they can be told apart as `count` names. */
export function alignedNames(header: string, count: number): string[] | undefined {
  const text = header.trim();
  const readings = [
    text.split(/\s*\t\s*|\s{2,}/).map((name) => name.replace(/^"|"$/g, "")),
    splitCells(text, " "),
    text.split(/\s+(?![\s[(])/),
    splitCells(text, ","),
  ];
  return readings.find((names) => names.length === count && !names.some((name) => name.endsWith(",")));
}
