// Puts each cell of a table under its name, and refuses rows whose cells could belong to more than one column.
import { InputError } from "../errors.ts";
import { isDate, partsAfterDate } from "./calendar.ts";
import { alignedNames, findHeadings, type Heading, type Layout } from "./table-layout.ts";
import { type Separator, splitCells, type TableText } from "./table-text.ts";

const DECIMAL_COMMA = /^[+−-]?[\d.\u00a0\u202f]*\d,\d+([ed][+-]?\d+)?$/i;
/** 1,250 and 1.250 are each a thousand and more in one country, and one and a quarter in another. */
export const THOUSANDS = /^[+−-]?[1-9]\d{0,2}[,.]\d{3}$/;

/** The fewest and the most cells in a row, and whether any number shows that commas are decimal marks. */
function survey(text: TableText, rows: Int32Array, separator: Separator) {
  let [narrowest, widest, decimalCommas] = [Infinity, 0, false];
  for (let row = 0; row < rows.length; row++) {
    const count = text.split(rows[row], separator);
    narrowest = Math.min(narrowest, count);
    widest = Math.max(widest, count);
    for (let column = 0; text.hasComma && !decimalCommas && column < count; column++) {
      const cell = text.cell(column);
      decimalCommas = DECIMAL_COMMA.test(cell) && !THOUSANDS.test(cell);
    }
  }
  return { narrowest, widest, decimalCommas };
}

/** The cells of a line that is lined up with spaces, over those of the first row. Empty if they do not fit. */
function alignedOver(heading: Heading | undefined, cells: string[]): string[] {
  if (!heading) return [];
  // A date and its time of day often share one name.
  const date = cells.findIndex(isDate);
  for (let shared = 0; shared <= (date < 0 ? 0 : partsAfterDate(cells.slice(date + 1))); shared++) {
    const names = alignedNames(heading.text, cells.length - shared);
    const at = shared > 0 ? date + 1 + partsAfterDate(cells.slice(date + 1)) - shared : 0;
    if (names) return names.toSpliced(at, 0, ...Array<string>(shared).fill(""));
  }
  return [];
}

/** `rows` are indices of lines. */
export function arrange(text: TableText, rows: Int32Array, layout: Layout, source: string) {
  const { separator } = layout;
  const { names, units, above } = findHeadings(text, layout);
  const { narrowest, widest, decimalCommas } = survey(text, rows, separator);
  const countOf = (index: number): number => text.split(index, separator);
  const refuse = (index: number, expected: string, remedy: string) =>
    new InputError(
      `${source}, line ${text.numberOf(index)}: ${countOf(index)} values, but ${expected}. ` +
        `${remedy}, and start any title or remark with #.`,
    );
  /** R leaves out the name of the column that numbers the rows. */
  const hasRowNames = (count: number): boolean =>
    count === widest - 1 && /^"\d+"/.test(text.line(rows[0])) && /^"/.test(names?.text ?? "");

  function table(columns: string[], ofUnits: string[], width: number, by: Separator = separator) {
    const isUsed = (line: Heading) => (line === names && columns.length > 0) || (line === units && ofUnits.length > 0);
    const titles = above.filter((line) => !isUsed(line)).map((line) => line.text);
    const tidy = (cells: string[]): string[] => cells.map((cell) => cell.replace(/\s*[\r\n]\s*/g, " "));
    return { separator: by, width, columns: tidy(columns), units: tidy(ofUnits), titles, decimalCommas };
  }
  function aligned(width: number, by: Separator) {
    const cells = Array.from({ length: width }, (_, k) => text.cells(rows[0], by)[k] ?? "");
    const [columns, ofUnits] = [alignedOver(names, cells), alignedOver(units, cells)];
    const own = names ? splitCells(names.text, by) : [];
    if (columns.length === 0 && hasRowNames(own.length)) return table(["", ...own], [], width, by);
    return table(columns.length > 0 ? columns : ofUnits, ofUnits, width, by);
  }

  if (separator === " ") {
    const odd = narrowest === widest ? undefined : rows.find((index) => countOf(index) !== layout.width);
    if (odd === undefined) return aligned(widest, separator);
    throw refuse(odd, `other rows have ${layout.width}`, "Write NaN for a missing value, quote a name with spaces");
  }

  const header = [names, units].find((line) => line?.text.includes(separator));
  const columns = header ? splitCells(header.text, separator) : [];
  const ofUnits = units ? splitCells(units.text, separator) : [];
  if (hasRowNames(columns.length)) return table(["", ...columns], [], widest);
  if (separator === "\t" && columns.slice(1).filter(Boolean).length + 1 < widest) {
    // Tabs that only line the columns up leave the same number of values in every row.
    const packed = survey(text, rows, "\t+");
    if (packed.narrowest === packed.widest) return aligned(packed.widest, "\t+");
    if (columns.length < widest) return aligned(widest, separator);
  }

  const remedy = separator === "," ? "Write numbers without commas, name every column" : "Name every column";
  if (header && (columns.length >= widest || text.holdsCells(header.index))) {
    const long = widest > columns.length ? rows.find((index) => countOf(index) > columns.length) : undefined;
    if (long === undefined) return table(columns, ofUnits, columns.length);
    throw refuse(long, `line ${text.numberOf(header.index)} names ${columns.length} columns`, remedy);
  }
  // With no names to go by, a gap must keep its separator.
  const isShort = (index: number) => countOf(index) < widest && text.line(index).split(separator).length < widest;
  const short = narrowest < widest ? rows.find(isShort) : undefined;
  if (short === undefined) return table([], [], widest);
  throw refuse(short, `another row has ${widest}`, remedy);
}
