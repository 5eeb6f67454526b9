// A table of scenarios. Its cells may hold any value of a case, so its first line is always the header.
import { allFaults, type Case } from "../../case/case.ts";
import { readValue } from "../../case/document.ts";
import { InputError } from "../../errors.ts";
import { THOUSANDS } from "../../io/table-columns.ts";
import { TableText } from "../../io/table-text.ts";
import { isGap, parseNumber } from "../../io/text.ts";
import { unitSpelled } from "../../io/units.ts";
import { readBytes } from "../inputs/files.ts";
import type { Row } from "./row.ts";

const WITH_UNIT = /^(.*?)\s*[[(](.*)[\])]$/s;
const PER_YEAR = /^((1|events?)? ?(\/|per) ?(a|yr?|year|annum)|(a|yr?|year)\^?(-1|⁻¹))$/i;
/** Over the column in which pandas and R number the rows. */
const INDEX = /^(|unnamed: ?0|\.\.\.1)$/i;

interface Column {
  /** "name", "rate" or a key path. None for a column that is passed over. */
  key?: string;
  /** As a case spells it. */
  unit?: string;
}

function readHeading({ spec }: Case, heading: string, stated: string, index: number): Column {
  const [, name = heading, unit = stated] = WITH_UNIT.exec(heading) ?? [];
  if (index === 0 && INDEX.test(name)) return {};
  if (name === "") throw new InputError(`Column ${index + 1} has no heading. Name its key.`);
  const isConstant = Object.hasOwn(spec.constants, name);
  const own = ["name", "rate"].find((key) => key === name.toLowerCase());
  if (isConstant && (own === name || Object.hasOwn(spec, name))) {
    throw new InputError(`The column "${name}" has two meanings. Rename the constant of that name.`);
  }
  const key = isConstant ? `constants.${name}` : (own ?? name);
  if (/^-?$/.test(unit) || (key === "rate" && PER_YEAR.test(unit))) return { key };
  if (key === "rate") throw new InputError(`A rate is counted per year, and not in "${unit}". Convert the column.`);
  const known = unitSpelled(unit);
  if (!known) throw new InputError(`"${unit}" is not a known unit. Correct the heading of "${name}".`);
  return { key, unit: known.name === "deg" ? undefined : known.name };
}

/** A comma within a number is its decimal mark. */
function withPoint(cell: string): string {
  const dotted = cell.replace(",", ".");
  if (dotted === cell || Number.isNaN(parseNumber(dotted))) return cell;
  if (THOUSANDS.test(cell)) throw new InputError(`"${cell}" has two meanings. Write it with a decimal point.`);
  return dotted;
}

function readRow(columns: Column[], cells: string[], place: string): Row {
  if (cells.length > columns.length) {
    const found = `There are ${cells.length} values under ${columns.length} headings.`;
    throw new InputError(`${found} Put quotes round a value that holds the separator.`);
  }
  const row: Row = { place, changes: [] };
  for (const [index, cell] of cells.entries()) {
    const { key, unit } = columns[index];
    if (key === undefined || cell === "") continue;
    const text = key === "name" ? cell : withPoint(cell);
    const number = parseNumber(text);
    if (key === "name") row.name = text;
    else if (key === "rate") {
      const [, period] = /^1\s*\/(.+)$/.exec(text) ?? [];
      row.rate = period === undefined ? number : 1 / parseNumber(period.trim());
      if (!(row.rate >= 0 && row.rate < Infinity)) {
        throw new InputError(`The rate "${cell}" is not a number of events a year. Write it as 0.002 or 1/500.`);
      }
    } else if (Number.isNaN(number)) {
      if (isGap(text) && !/^(none|null)$/.test(text)) {
        throw new InputError(`${key} is "${cell}". Give a value, or leave the cell empty for the case's own.`);
      }
      row.changes.push({ key, value: readValue(text, key), origin: place });
    } else row.changes.push({ key, value: unit ? `${number} ${unit}` : number, origin: place });
  }
  return row;
}

export function readScenarioTable(loaded: Case, file: string): Row[] {
  const text = new TableText(readBytes(file), file);
  const lines = Array.from({ length: text.count }, (_, index) => index).filter((index) => text.holdsCells(index));
  if (lines.length < 2) throw new InputError(`${file} has no scenarios. Give a header, and a row for each.`);
  const unquoted = text
    .line(lines[0])
    .replace(/"[^"]*"|\s*[[(].*?[\])]/g, "_")
    .trim();
  const separator = ([";", "\t", "|", ",", " "] as const).find((mark) => unquoted.includes(mark)) ?? ",";

  const faults: string[] = [];
  function onLine<T>(index: number, read: (cells: string[], place: string) => T): T[] {
    const place = `${file}, line ${text.numberOf(index)}`;
    try {
      return [read(text.cells(index, separator), place)];
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      faults.push(`${place}: ${error.message}`);
      return [];
    }
  }

  const second = text.cells(lines[1], separator).map((cell) => cell.replace(/^[[(](.*)[\])]$/, "$1"));
  const isUnit = (cell: string) => PER_YEAR.test(cell) || unitSpelled(cell) !== undefined;
  const hasUnits = second.length > 1 && second.every((cell) => /^-?$/.test(cell) || isUnit(cell));
  const [columns] = onLine(lines[0], (headings) => {
    const read = headings.map((heading, k) => readHeading(loaded, heading, (hasUnits && second[k]) || "", k));
    const twice = read.find(({ key }, k) => read.findIndex((other) => other.key === key) < k);
    if (twice) throw new InputError(`Two columns give ${twice.key}. Keep one.`);
    return read;
  });
  const body = columns ? lines.slice(hasUnits ? 2 : 1) : [];
  const rows = body.flatMap((index) => onLine(index, (cells, place) => readRow(columns, cells, place)));
  if (faults.length > 0) throw allFaults(faults);
  if (rows.length === 0) throw new InputError(`${file} has no scenarios. Give a row for each.`);
  return rows;
}
