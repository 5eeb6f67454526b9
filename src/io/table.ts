// The one reader of users' tables: records, boundary series, lists of gauges, subfaults and XYZ points (docs/reference/formats.md).
import { InputError } from "../errors.ts";
import { arrange, THOUSANDS } from "./table-columns.ts";
import { countTotals, findLayout } from "./table-layout.ts";
import { TableText } from "./table-text.ts";
import type { Column, Headed } from "./table-units.ts";
import { isGap, parseNumber } from "./text.ts";

export type { Column };

export interface Table extends Headed {
  /** How many rows of data there are: at least one. */
  rows: number;
  /** How many columns there are. */
  width: number;
  /** The line of the file that holds a row, counting from 1. */
  lineOf(row: number): number;
  /** Whether the first column only numbers the rows, as pandas and R write it. */
  hasIndex: boolean;
  /** NaN marks a gap. Anything else that is not a number is an InputError. */
  numbers(column: Column): Float64Array;
  texts(column: Column): string[];
  /** The cells of a row, counting from 0. Those that are empty at its end are left out. */
  cells(row: number): string[];
  /** Both count from 0. */
  cellAt(row: number, index: number): string;
  /** What was repaired or passed over, to tell the user. */
  notes: string[];
}

const INDEX_NAME = /^(unnamed: ?0|index|row|rowid|\.\.\.1)$/i;

/** `source` names the file in messages. `skip` is a number of lines to pass over first; titles seldom need it. */
export function readTable(bytes: Uint8Array, source: string, { skip = 0 }: { skip?: number } = {}): Table {
  const text = new TableText(bytes, source, skip);
  const layout = findLayout(text);
  if (layout.first < 0) {
    const where = skip > 0 ? ` after the ${skip} lines that are skipped` : "";
    throw new InputError(`${source}: there are no rows of numbers${where}. Check that the file was saved whole.`);
  }
  const notes: string[] = [];
  let rows = rowsFrom(text, layout.first);
  const totals = countTotals(text, rows, layout.separator);
  if (totals > 0) {
    notes.push(`${source}: from line ${text.numberOf(rows[rows.length - totals])} on, totals or means are left out.`);
    rows = rows.subarray(0, -totals);
  }
  const { separator, width, columns, units, titles, decimalCommas } = arrange(text, rows, layout, source);
  if (decimalCommas) notes.push(`${source}: commas in numbers are read as decimal marks.`);

  const lineOf = (row: number): number => text.numberOf(rows[row]);
  const indexOf = (column: Column) => findColumn(column, columns, width, source);
  const cellAt = (row: number, index: number) =>
    text.split(rows[row], separator, index + 1) > index ? text.cell(index) : "";

  function numbers(column: Column): Float64Array {
    const [index, values] = [indexOf(column), new Float64Array(rows.length)];
    for (let row = 0; row < rows.length; row++) {
      const isFilled = text.split(rows[row], separator, index + 1) > index;
      values[row] = isFilled ? text.plainNumber(index, decimalCommas) : Number.NaN;
      if (!(isFilled && Number.isNaN(values[row]))) continue;
      const cell = text.cell(index);
      values[row] = cellValue(cell, decimalCommas);
      if (!Number.isNaN(values[row]) || isGap(cell)) continue;
      throw new InputError(`${source}, line ${lineOf(row)}, column ${column}: ${whyNotANumber(cell, row)}`);
    }
    return values;
  }

  const startsWhole = Array.from(rows.subarray(0, 50), (_, row) => cellAt(row, 0)).every((cell) => /^\d+$/.test(cell));
  return {
    ...{ source, rows: rows.length, width, lineOf, columns, units, titles, indexOf, numbers, cellAt, notes },
    hasIndex: width > 1 && startsWhole && (columns[0] === "" || INDEX_NAME.test(columns[0] ?? "")),
    texts(column) {
      const index = indexOf(column);
      return Array.from(rows, (_, row) => cellAt(row, index));
    },
    cells: (row) => text.cells(rows[row], separator),
  };
}

/** The indices of the lines that hold cells. */
function rowsFrom(text: TableText, first: number): Int32Array {
  const rows = new Int32Array(text.count - first);
  let count = 0;
  for (let index = first; index < text.count; index++) if (text.holdsCells(index)) rows[count++] = index;
  return rows.subarray(0, count);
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
