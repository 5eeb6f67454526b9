// The unit of a column: in its heading, in a row of units, or in the case (docs/reference/formats.md#units).
import { InputError } from "../errors.ts";
import { isZone } from "./calendar.ts";
import { type Dimension, UNITS, type Unit, unitCalled, unitSpelled } from "./units.ts";

/** Vertical datums, which may follow a unit or stand in its place. */
const DATUM =
  /^(M[HL]{1,2}W[SN]?|MSL|AMSL|ASL|MTL|DTL|SWL|LAT|HAT|STND|NAVD ?(88)?|NGVD ?(29)?|IGLD ?(85)?|AHD|NAP|NN|NHN|NGF|ODN?|AOD|A?CD|T\.?P\.?|NZVD ?(2016)?|EGM ?\d+|WGS ?84)$/i;
/** Words in brackets that tell what a column is, and not its unit. */
const REMARK =
  /^(-|[txyz]|obs(erved)?|measured|predicted|verified|preliminary|raw|(un)?filtered|de-?tided|residual|total|model(l?ed)?|computed|simulated|exact|mean|min|max|elapsed|relative|local|up|down|optional)$/i;
const CALENDAR = /^(yr|mo|dy|mn|units?|[yY]{2,4}\W.*|(hh:)?mm:ss|hh:mm|dd\W.*|ts|rn|deg ?[CF]|°[CF]|%|-|)$/i;
const BRACKETS = /[[(（{]([^[\](){}（）]*)[\])）}]/g;

/** Whether a cell could stand in a row of units. */
export const isUnitCell = (cell: string): boolean =>
  /^[[(].*[\])]$/.test(cell) || CALENDAR.test(cell) || isZone(cell) || leadingUnit(cell) !== undefined;

interface Stated {
  unit?: Unit;
  /** What follows the unit: a datum, or "since" and a date. */
  rest?: string;
  /** What stands where a unit would, and is none that we know. */
  unknown?: string;
  /** The same, where it may well be a name or a remark. */
  doubtful?: string;
}

/** A unit, with what follows it: "ft MLLW", "metres above sea level", "days since 1950-01-01". */
function leadingUnit(text: string): Stated | undefined {
  const words = text.trim().split(/,?[\s_]+|,/);
  for (let count = Math.min(words.length, 5); count > 0; count--) {
    const [unit, rest] = [unitSpelled(words.slice(0, count).join(" ")), words.slice(count).join(" ")];
    const isReference =
      DATUM.test(rest) || /^(above|below|rel|ref|re|to|wrt|from|since|after|a\.?s\.?l|[[(])/i.test(rest);
    if (unit && (rest === "" || isReference || /^[A-Z][A-Z\d]+$/.test(rest))) return { unit, rest };
  }
  return undefined;
}

function inBrackets(texts: string[]): Stated | undefined {
  const found = texts.map(
    (text) => leadingUnit(text.replace(/^in /i, "")) ?? leadingUnit(text.split(/,\s*/).at(-1) ?? ""),
  );
  const left = texts.find(
    (text) => text && !DATUM.test(text) && !REMARK.test(text) && !isZone(text) && !/[=:]/.test(text),
  );
  const isUnitLike = left !== undefined && /^[\p{Ll}°µ%][\p{L}^/\d.³²-]*$|^(10\^?|1e|0\.0*)-?\d+ ?\p{L}+$/u.test(left);
  return found.find(Boolean) ?? (left === undefined ? undefined : isUnitLike ? { unknown: left } : { doubtful: left });
}

/** Without brackets, as in "eta_mm", "eta/cm", "level in cm" and "Minutes", only a unit of the right kind is one. */
function atEnd(heading: string, dimension: Dimension): Stated | undefined {
  // R turns "level (ft)" into "level..ft.".
  const text = heading.replace(/\.\.|\.$|(?<=\p{L})\.(?=\p{L}{2})/gu, " ").trim();
  const starts = [0, ...Array.from(text.matchAll(/[\s_/,:-]+/g), (match) => match.index + match[0].length)];
  const found = starts.map((start) => leadingUnit(text.slice(start)));
  return found.find((each, k) => each?.unit?.dimension === dimension && !/^in(?![a-z])/i.test(text.slice(starts[k])));
}

export function statedUnit(heading: string, unitCell: string, dimension: Dimension): Stated {
  const bare = unitCell.replace(/^[[(](.*)[\])]$/, "$1").trim();
  const saysNothing = CALENDAR.test(bare) || DATUM.test(bare) || isZone(bare);
  const inRow = leadingUnit(bare) ?? (saysNothing && !/deg|°|%/.test(bare) ? undefined : { unknown: bare });
  const bracketed = inBrackets(Array.from(heading.matchAll(BRACKETS), (match) => match[1].trim()));
  const outside = atEnd(heading.replace(BRACKETS, ""), dimension);
  const inHeading = bracketed?.unit ? bracketed : (outside ?? bracketed);
  if (inRow?.unit && inHeading?.unit && inRow.unit.name !== inHeading.unit.name) {
    return { unknown: `${inHeading.unit.name}" and "${inRow.unit.name}` };
  }
  return inRow ?? inHeading ?? {};
}

/** A column's name, or its place counting from 1. */
export type Column = string | number;

/** What stands above the values of a table. */
export interface Headed {
  /** The file, as messages name it. */
  source: string;
  /** The names in the header, and the cells of a row of units under it. Each is empty if there is none. */
  columns: string[];
  units: string[];
  /** The other lines above the data. */
  titles: string[];
  /** The place of a column, counting from 0. */
  indexOf(column: Column): number;
}

export interface ColumnUnit {
  /** What brings the column to SI. */
  scale: number;
  /** The unit, and who said so. */
  said: string;
  /** Whether the file or the case gave it. */
  isStated: boolean;
  /** What follows it in the file. */
  rest?: string;
  notes: string[];
  warnings: string[];
}

/** A title that names a unit other than SI. */
function hintIn({ titles }: Headed, dimension: Dimension): string | undefined {
  const words = (title: string) => Array.from(title.matchAll(/(?:[[(]|\bin |\bunits? ?[:=] ?)([\p{L}^/\d]+)/giu));
  return titles.find((title) =>
    words(title).some(([, word]) => unitSpelled(word)?.dimension === dimension && unitSpelled(word)?.size !== 1),
  );
}

/**
 * `given` is the case's unit, by its name in UNITS, and `key` is where the case gives it, if it can. The case prevails, with a
 * warning, since that is how a wrong heading is corrected.
 */
export function unitOf(table: Headed, column: Column, dimension: Dimension, given?: string, key?: string): ColumnUnit {
  const index = table.indexOf(column);
  const heading = table.columns[index] ?? "";
  const { unit, rest, unknown, doubtful } = statedUnit(heading, table.units[index] ?? "", dimension);
  const [notes, warnings]: string[][] = [[], []];
  const which = `${table.source}: the column ${heading ? `"${heading}"` : index + 1}`;
  const [si] = Object.keys(UNITS[dimension]);
  const remedy = key ? `state the unit with "${key}"` : `head it with its unit, as in "(${si})"`;

  if (given !== undefined) {
    const scale = (unitCalled(given) as Unit).size;
    if (unit && (unit.size !== scale || unit.dimension !== dimension)) {
      notes.push(`${which} is read in ${given}, as the case says.`);
      warnings.push(
        `${which} is in ${unit.name} by the file, and in ${given} by the case. If the file is right, remove "${key}".`,
      );
    }
    return { scale, said: `${given}, by the case`, isStated: true, rest, notes, warnings };
  }
  if (unknown !== undefined || (unit && unit.dimension !== dimension)) {
    const fault = unit
      ? `is in ${unit.name}, which is not a unit of ${dimension}`
      : `has the unit "${unknown}", which is not understood`;
    throw new InputError(
      `${which} ${fault}. Check the column, or ${remedy}: ${Object.keys(UNITS[dimension]).join(", ")}.`,
    );
  }
  if (unit) {
    if (unit.size !== 1) notes.push(`${which} is read in ${unit.name}.`);
    if (rest && dimension === "length")
      notes.push(`${which} has the datum "${rest}". No height is shifted from one datum to another.`);
    const said = `${unit.name}${rest ? ` (${rest})` : ""}, by the file`;
    return { scale: unit.size, said, isStated: true, rest, notes, warnings };
  }
  const hint = hintIn(table, dimension);
  if (hint)
    warnings.push(`${which} is taken in ${si}, though a line above it says "${hint.trim()}". To be sure, ${remedy}.`);
  else if (doubtful) notes.push(`${which} is taken in ${si}, since "${doubtful}" is not a unit that we know.`);
  return { scale: 1, said: `${si}, assumed`, isStated: false, notes, warnings };
}
