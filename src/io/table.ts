// The one reader of users' tables: records, boundary series, lists of gauges and XYZ points (docs/formats.md).
import { InputError } from "../errors.ts";
import { alignedNames, findLayout, headerCandidates, holdsCells, type Layout, splitCells } from "./table-layout.ts";
import { decodeText, isGap, parseNumber } from "./text.ts";

/** A column's name, or its place counting from 1. */
export type Column = string | number;

export interface Table {
  /** How many rows of data there are: at least one. */
  rows: number;
  /** How many columns there are. */
  width: number;
  /** The line of the file that holds each row, counting from 1. */
  lines: number[];
  /** The names in the header. Empty if there is none. */
  columns: string[];
  /** The place of a column, counting from 0. */
  indexOf(column: Column): number;
  /** NaN marks a gap. Anything else that is not a number is an InputError. */
  numbers(column: Column): Float64Array;
  texts(column: Column): string[];
  /** What was repaired or passed over, to tell the user. */
  notes: string[];
}

/** `source` names the file in messages. `skip` is a number of lines to pass over first; titles seldom need it. */
export function readTable(bytes: Uint8Array, source: string, { skip = 0 }: { skip?: number } = {}): Table {
  const text = decodeText(bytes, source)
    .split(/\r\n|\r|\n/)
    .fill("", 0, skip);
  const layout = findLayout(text);
  if (layout.first < 0) {
    const where = skip > 0 ? ` after the ${skip} lines that are skipped` : "";
    throw new InputError(`${source}: there are no rows of numbers${where}. Check that the file was saved whole.`);
  }
  const lines: number[] = [];
  for (let index = layout.first; index < text.length; index++) if (holdsCells(text[index])) lines.push(index + 1);
  const { cells, columns, width } = arrange(text, lines, layout, source);

  const decimalCommas = cells.some((row) => row.some((cell) => DECIMAL_COMMA.test(cell) && !THOUSANDS.test(cell)));
  const indexOf = (column: Column) => findColumn(column, columns, width, source);
  const texts = (column: Column) => {
    const index = indexOf(column);
    return cells.map((row) => row[index] ?? "");
  };
  const numbers = (column: Column) =>
    Float64Array.from(texts(column), (cell, row) => {
      const value = cellValue(cell, decimalCommas);
      if (!Number.isNaN(value) || isGap(cell)) return value;
      throw new InputError(`${source}, line ${lines[row]}, column ${column}: ${whyNotANumber(cell, row)}`);
    });
  const notes = decimalCommas ? [`${source}: commas in numbers are read as decimal marks.`] : [];
  return { rows: lines.length, width, lines, columns, indexOf, numbers, texts, notes };
}

/** Puts each cell under its name, and refuses rows whose cells could belong to more than one column. */
function arrange(text: string[], lines: number[], layout: Layout, source: string) {
  const { separator } = layout;
  const rows = lines.map((line) => splitCells(text[line - 1], separator));
  const headers = headerCandidates(text, layout);
  const aligned = (cells: string[][], width: number) => {
    const columns = headers.map((header) => alignedNames(header.text, width)).find(Boolean) ?? [];
    return { cells, columns, width };
  };
  const refuse = (row: number, expected: string, remedy: string) =>
    new InputError(
      `${source}, line ${lines[row]}: ${rows[row].length} values, but ${expected}. ` +
        `${remedy}, and start any title or remark with #.`,
    );

  if (separator === " ") {
    const odd = rows.findIndex((row) => row.length !== layout.width);
    if (odd < 0) return aligned(rows, layout.width);
    throw refuse(odd, `other rows have ${layout.width}`, "Write NaN for a missing value, quote a name with spaces");
  }

  const widest = rows.reduce((most, row) => Math.max(most, row.length), 0);
  const header = headers.find((candidate) => candidate.text.includes(separator));
  const names = header ? splitCells(header.text, separator) : [];
  if (separator === "\t" && names.filter(Boolean).length < widest) {
    // Tabs that only line the columns up leave the same number of values in every row.
    const packed = rows.map((row) => row.filter(Boolean));
    if (packed.every((row) => row.length === packed[0].length)) return aligned(packed, packed[0].length);
    if (names.length < widest) return aligned(rows, widest);
  }

  const remedy = separator === "," ? "Write numbers without commas, name every column" : "Name every column";
  if (header && (names.length >= widest || holdsCells(text[header.index]))) {
    const long = rows.findIndex((row) => row.length > names.length);
    if (long < 0) return { cells: rows, columns: names, width: names.length };
    throw refuse(long, `line ${header.index + 1} names ${names.length} columns`, remedy);
  }
  // With no names to go by, a gap must keep its separator.
  const short = rows.findIndex((row, k) => row.length < widest && text[lines[k] - 1].split(separator).length < widest);
  if (short < 0) return { cells: rows, columns: [], width: widest };
  throw refuse(short, `another row has ${widest}`, remedy);
}

function findColumn(column: Column, names: string[], width: number, source: string): number {
  const places = (matches: (name: string) => boolean) => names.flatMap((name, index) => (matches(name) ? [index] : []));
  if (typeof column === "number") {
    if (Number.isInteger(column) && column >= 1 && column <= width) return column - 1;
  } else {
    const exact = places((name) => name === column);
    const found = exact.length > 0 ? exact : places((name) => name.toLowerCase() === column.toLowerCase());
    if (found.length === 1) return found[0];
    if (found.length > 1) {
      const numbers = found.map((index) => index + 1).join(" and ");
      throw new InputError(`${source}: columns ${numbers} are each called "${column}". Choose one by its number.`);
    }
  }
  const choices = names.length
    ? `Its columns are ${names.map((name, index) => `${index + 1} "${name}"`).join(", ")}.`
    : `It has no header that names its columns: give a number from 1 to ${width}.`;
  throw new InputError(`${source}: there is no column ${JSON.stringify(column)}. ${choices}`);
}

const DECIMAL_COMMA = /^[+−-]?[\d.\u00a0\u202f]*\d,\d+([ed][+-]?\d+)?$/i;
/** 1,250 and 1.250 are each a thousand and more in one country, and one and a quarter in another. */
const THOUSANDS = /^[+−-]?[1-9]\d{0,2}[,.]\d{3}$/;
/** 1,234.5, 1.234,5 or 1 234,5: two different marks leave one meaning. */
const GROUPED = /^([+−-]?\d{1,3}(?:([,.' \u00a0\u202f])\d{3})+)(?!\2)[.,](\d+)$/;

function cellValue(cell: string, decimalCommas: boolean): number {
  if (decimalCommas && cell.includes(".") && THOUSANDS.test(cell)) return Number.NaN;
  const value = parseNumber(decimalCommas ? cell.replace(",", ".") : cell);
  if (!Number.isNaN(value)) return value;
  const [, whole, mark, fraction] = GROUPED.exec(cell) ?? [];
  return parseNumber(whole ? `${whole.replaceAll(mark, "")}.${fraction}` : cell.replace(/[\u00a0\u202f]/g, ""));
}

function whyNotANumber(cell: string, row: number): string {
  if (THOUSANDS.test(cell)) {
    const readings = `${cell.replace(/[,.]/, "")} or ${Number(cell.replace(",", ".").replace("−", "-"))}`;
    return `"${cell}" could mean ${readings}. Save the table with decimal points and no thousands marks.`;
  }
  const title = row === 0 ? " If the line is a title, start it with #." : "";
  return `"${cell}" is not a number. Write a plain number such as -1.25, or NaN for a gap.${title}`;
}
