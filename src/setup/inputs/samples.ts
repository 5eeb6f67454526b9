// The samples of a series in a table: its clock, its units, and the order of its rows.
import type { Setup } from "../../case/case.ts";
import type { SeriesFile } from "../../case/schema/sources.ts";
import { type Dimension, unitInHeading, unitSize } from "../../case/units.ts";
import { InputError } from "../../errors.ts";
import { dayComesFirst, isDate, parseStamp } from "../../io/calendar.ts";
import type { Column, Table } from "../../io/table.ts";
import { isGap } from "../../io/text.ts";
import { readBytes } from "./files.ts";

/** Values at rising times on the clock of the run, with no gaps. */
export interface Samples {
  times: Float64Array;
  values: Float64Array;
}

/** A record may have gaps and several values at one time. What drives the run may not. */
export type Use = "record" | "forcing";

/** The size in SI of a column's unit: the one that the case gives, or else the one in its heading. */
function scaleOf(setup: Setup, table: Table, file: string, column: Column, dimension: Dimension, given?: string) {
  const heading = table.columns[table.indexOf(column)] ?? "";
  const headed = unitInHeading(heading, dimension);
  const scale = (given ?? headed) ? unitSize((given ?? headed) as string, dimension) : 1;
  if (headed && (given ? unitSize(headed, dimension) !== scale : scale !== 1)) {
    setup.notes.push(`${file}: the column "${heading}" is read in ${given ? `${given}, as the case says` : headed}.`);
  }
  return scale;
}

/** The first origin that each case gave, since one serves the whole run. */
const origins = new WeakMap<object, string>();

function originOf(setup: Setup, { file, origin }: SeriesFile): number {
  if (origin === undefined) {
    throw new InputError(`${file} has dates. Say when the run starts, as in "origin: 2011-03-11T05:46:24Z".`);
  }
  const first = origins.get(setup.spec) ?? origin;
  origins.set(setup.spec, first);
  if (parseStamp(first) === parseStamp(origin)) return parseStamp(origin);
  throw new InputError(`The origin is ${origin} here and ${first} in another series. Give all of them the same one.`);
}

/** The first column that is headed as a time, or else the first of all; and the next, if that is a time of day. */
function timeColumns(table: Table): number[] {
  const headed = table.columns.findIndex((name) => /^((date)?time(stamp)?|date)(?![a-z])/i.test(name));
  const first = isDate(table.texts(1)[0]) ? 1 : Math.max(0, headed) + 1;
  return first < table.width && /^\d\d?:\d\d/.test(table.texts(first + 1)[0]) ? [first, first + 1] : [first];
}

/** Seconds on the file's own clock, or since the origin if the file has dates. */
function readTimes(setup: Setup, table: Table, spec: SeriesFile): Float64Array {
  const { file, zone } = spec;
  const columns = [spec.time ?? timeColumns(table)].flat();
  if (columns.some((column) => table.indexOf(column) === table.indexOf(spec.column))) {
    throw new InputError(`${file}: column ${spec.column} holds the time. Choose the values with "column".`);
  }
  const parts = columns.map(table.texts);
  const stamps = parts[0].map((_, row) => parts.map((part) => part[row]).join(" "));
  const hasDates = columns.length > 1 || stamps.some(isDate);
  const idle = (hasDates ? (["timeUnit"] as const) : (["origin", "zone"] as const)).find((key) => spec[key]);
  if (idle) {
    const remedy = hasDates ? "Remove it." : 'Remove it, or list the columns of the date under "time".';
    throw new InputError(
      `"${idle}" has no effect, as the times of ${file} are ${hasDates ? "" : "not "}dates. ${remedy}`,
    );
  }
  if (!hasDates) {
    const scale = scaleOf(setup, table, file, columns[0], "time", spec.timeUnit);
    return table.numbers(columns[0]).map((time) => time * scale);
  }
  const origin = originOf(setup, spec);
  const options = { zone, dayFirst: dayComesFirst(stamps) };
  return Float64Array.from(stamps, (stamp, row) => {
    try {
      return isGap(stamp.trim()) ? Number.NaN : (parseStamp(stamp, options) - origin) / 1000;
    } catch (error) {
      throw new InputError(`${file}, line ${table.lines[row]}: ${(error as InputError).message}`);
    }
  });
}

type Fault = (row: number, message: string) => InputError;

/** The rows at each time, earliest first. Times that turn back part of the way may be two records, and are refused. */
function groupByTime(rows: number[], times: Float64Array, fault: Fault, note: (text: string) => void): number[][] {
  const steps = rows.slice(1).map((row, k) => Math.sign(times[row] - times[rows[k]]));
  const direction = steps.reduce((sum, step) => sum + step, 0) < 0 ? -1 : 1;
  const turn = steps.indexOf(-direction);
  if (turn >= 0) {
    const order = `time ${times[rows[turn + 1]]} follows ${times[rows[turn]]}`;
    throw fault(rows[turn + 1], `${order}, against the order of the other rows. Sort the rows, or correct the time.`);
  }
  const groups = [[rows[0]]];
  steps.forEach((step, k) => {
    if (step === 0) groups[groups.length - 1].push(rows[k + 1]);
    else groups.push([rows[k + 1]]);
  });
  if (direction < 0) note("time runs backwards, so the rows are read from the last to the first");
  return direction < 0 ? groups.reverse() : groups;
}

export async function readSamples(setup: Setup, spec: SeriesFile, dimension: Dimension, use: Use): Promise<Samples> {
  const { file, column, skip, offset, shift, missing, window = [-Infinity, Infinity] } = spec;
  const { readTable } = await import("../../io/table.ts");
  const table = readTable(readBytes(file), file, { skip });
  const [times, values] = [readTimes(setup, table, spec), table.numbers(column)];
  setup.notes.push(...table.notes);
  const note = (text: string) => void setup.notes.push(`${file}: ${text}.`);
  const fault: Fault = (row, message) => new InputError(`${file}, line ${table.lines[row]}: ${message}`);

  const rows: number[] = [];
  let gaps = 0;
  for (let row = 0; row < table.rows; row++) {
    if (times[row] < window[0] || times[row] > window[1]) continue;
    if (!Number.isNaN(times[row] + values[row]) && values[row] !== missing) rows.push(row);
    else if (use === "record") gaps++;
    else throw fault(row, "a value is missing. Fill it in, or remove the line.");
  }
  if (rows.length === 0) {
    const span = `Its times run from ${times[0]} to ${times[table.rows - 1]} s`;
    throw new InputError(`${file} has no values to use. ${span}: check "column" and "window".`);
  }
  if (gaps > 0) note(`column ${column} has no value in ${gaps} rows, which are left out`);

  const groups = groupByTime(rows, times, fault, note);
  const clashes = groups.filter((group) => group.some((row) => values[row] !== values[group[0]]));
  // Where most times clash, the column is a year or a rounded clock, and a mean would hide that.
  if (clashes.length > (use === "record" ? groups.length / 2 : 0)) {
    const [first, second] = clashes[0];
    const remedy = 'Keep one row for each time, or name the column of the time, or those of a date, under "time".';
    throw fault(second, `time ${times[first]} is repeated, with different values. ${remedy}`);
  }
  if (groups.length < rows.length) {
    note(`${rows.length - groups.length} rows repeat a time, and each such time takes the mean of its values`);
  }
  const scale = scaleOf(setup, table, file, column, dimension, spec.unit);
  const mean = (group: number[]) => group.reduce((sum, row) => sum + values[row], 0) / group.length;
  return {
    times: Float64Array.from(groups, ([row]) => times[row] + shift),
    values: Float64Array.from(groups, (group) => mean(group) * scale + offset),
  };
}
