// Finds the table in a text: what separates its cells, where its rows begin and end, and which lines head its columns.
import { isDate, isElapsed } from "./calendar.ts";
import { COMMENT, FILLER, holdsCells, type Separator, splitCells, type TableText } from "./table-text.ts";
import { isUnitCell } from "./table-units.ts";
import { isGap, parseNumber } from "./text.ts";

export interface Layout {
  separator: Separator;
  /** Index of the first line of data, or -1 if there is none. */
  first: number;
  /** How many cells most rows have. */
  width: number;
}

const SAMPLE_SIZE = 50;
/** What loggers and the USGS put between the header and the data: how each column was sampled, or its width. */
const FORMAT_ROW = /^[\s",]*(?=.*\b(Smp|Avg|Tot)\b)((Smp|Avg|Tot|Min|Max|Std)[\s",]*)+$|^(\d+[sdn](\t|$)){2,}$/;
const USUAL_NAME = /^(time|date|t|x|y|lon|long|longitude|lat|latitude|easting|northing|freq|frequency)(?![a-z])/i;
const TOTAL = /^((grand |sub-?)?totals?|sum|summe|gesamt|mean|average|avg|moyenne|promedio|合計|平均)\s*:?$/i;
/** These could also be the name of a place. */
const STATISTIC = /^(min|max|minimum|maximum|median|count|std|stdev|std dev)\.?\s*:?$/i;

/** Whether a cell is a number under some convention for decimal marks and thousands. */
const looksNumeric = (cell: string): boolean =>
  !Number.isNaN(parseNumber(cell.replace(/(?<=\d)[,.'\u00a0\u202f](?=\d)/g, "")));

const isValue = (cell: string): boolean => looksNumeric(cell) || isDate(cell) || isElapsed(cell);
const isWord = (cell: string): boolean => /\p{L}/u.test(cell) && !isValue(cell) && !isGap(cell);

export function findLayout(text: TableText): Layout {
  const sample = sampleRows(text);
  const separator = findSeparator(sample);
  const rows = sample.map((line) => splitCells(line, separator));
  const widths = rows.map((cells) => cells.length).sort((a, b) => a - b);
  const width = widths[widths.length >> 1] ?? 0;
  const numeric = Array.from({ length: width }, (_, column) => column).filter((column) =>
    rows.some((cells) => isValue(cells[column] ?? "")),
  );
  const count = (cells: string[], test = isValue) => numeric.filter((column) => test(cells[column] ?? "")).length;
  function isSound(index: number): boolean {
    const cells = text.cells(index, separator);
    // A lone number above a wider table is a count of its rows; with its separators it is a row with gaps.
    const wideEnough = width === 1 || cells.length > 1 || (separator !== " " && text.line(index).includes(separator));
    const values = numeric.map((column) => cells[column] ?? "");
    // Over columns that have no names, pandas writes their numbers.
    const isNumbering = cells.length > 1 && cells.every((cell, k) => cell === (k > 0 ? `${k - 1}` : ""));
    return wideEnough && !isNumbering && count(cells) > 0 && values.every((cell) => isGap(cell) || isValue(cell));
  }
  function isDamaged(cells: string[]): boolean {
    if (cells[0] === "" && cells[1] === "0") return false;
    if (isValue(cells[numeric[0]] ?? "") && count(cells) > 1) return true;
    if (cells.length !== width) return false;
    return isValue(cells[0]) || 2 * count(cells) >= numeric.length || !cells.some(isWord);
  }

  let first = 0;
  while (first < text.count && !(text.holdsCells(first) && isSound(first))) first++;
  if (first === text.count) return { separator, first: -1, width };
  // Damaged rows just above the first sound one are data too, and must be reported rather than taken for titles.
  for (let index = first - 1; index >= 0; index--) {
    if (!text.holdsCells(index)) continue;
    const cells = text.cells(index, separator);
    if (cells.every(isUnitCell) || !isDamaged(cells)) break;
    first = index;
  }
  return { separator, first, width };
}

/** Lines with digits, spread over the second half of the text, where titles are least likely. */
function sampleRows(text: TableText): string[] {
  const stride = Math.ceil(text.count / 2 / SAMPLE_SIZE);
  const lines = Array.from({ length: Math.ceil(text.count / stride) }, (_, k) => text.line(k * stride)).filter(
    holdsCells,
  );
  const candidates = lines.filter((line) => /\d/.test(line));
  if (candidates.length === 0) return lines.slice(-SAMPLE_SIZE);
  // A short table may have more titles than rows; titles are mostly letters.
  const rows = candidates.filter((line) => line.split(/[\s,;|"]+/).some(looksNumeric));
  const ordinary = rows.filter((line) => !TOTAL.test(/\p{L}[\p{L} ]*/u.exec(line)?.[0].trim() ?? ""));
  return ordinary.slice(ordinary.length >> 1);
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

/** Of the indices of the rows: how many at the end are a spreadsheet's totals, means and the like. */
export function countTotals(text: TableText, rows: Int32Array, separator: Separator): number {
  const [opening] = text.cells(rows[0], separator);
  function isTotal(index: number): boolean {
    const label = text.cells(index, separator).find(Boolean) ?? "";
    return TOTAL.test(label) || (STATISTIC.test(label) && isValue(opening));
  }
  let count = 0;
  while (count < rows.length - 1 && isTotal(rows[rows.length - 1 - count])) count++;
  return count;
}

export interface Heading {
  text: string;
  index: number;
}

/** The line that may name the columns, a row of units under it, and the titles above. */
export function findHeadings(text: TableText, { first, separator }: Layout) {
  const from = Math.max(0, first - SAMPLE_SIZE);
  const above = Array.from({ length: first - from }, (_, k) => from + k)
    .map((index): Heading => ({ text: text.line(index).replace(COMMENT, ""), index }))
    .filter(({ text }) => !FILLER.test(text) && !FORMAT_ROW.test(text));
  const [upper, lower] = [above.at(-2), above.at(-1)];
  function holdsUnits(names: string[], cells: string[]): boolean {
    if (cells.every(isUnitCell)) return true;
    // One unit that we do not know must not make the row pass for the header.
    const isUnderHeader = cells.length <= names.length && names.some((name) => USUAL_NAME.test(name));
    return (
      isUnderHeader && !cells.some((cell) => USUAL_NAME.test(cell)) && cells.some((cell) => cell && isUnitCell(cell))
    );
  }
  const cellsOf = ({ text }: Heading): string[] =>
    separator === " " && !text.includes('"') ? (text.match(/[[(].*?[\])]|\S+/g) ?? []) : splitCells(text, separator);
  const hasUnits = !!upper && !!lower && holdsUnits(cellsOf(upper), cellsOf(lower));
  return { names: hasUnits ? upper : lower, units: hasUnits ? lower : undefined, above };
}

/** The names in a header that is lined up with spaces or tabs, if they can be told apart as `count` names. */
export function alignedNames(header: string, count: number): string[] | undefined {
  const text = header.trim();
  const readings = [
    text.split(/\s*\t\s*|\s{2,}/).map((name) => name.replace(/^"|"$/g, "")),
    text.split(/\s+(?![\s[(]|[^[(]*[\])])/).map((name) => name.replace(/^"|"$/g, "")),
    splitCells(text, " "),
    text.match(/[[(].*?[\])]|\S+/g) ?? [],
    splitCells(text, ","),
  ];
  return readings.find((names) => names.length === count && !names.some((name) => name.endsWith(",")));
}
