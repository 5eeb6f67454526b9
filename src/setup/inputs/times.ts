// The clock of a series in a table: numbers, elapsed times or dates (docs/reference/formats.md#times-and-dates).
import type { Setup } from "../../case/case.ts";
import type { SeriesFile } from "../../case/schema/sources.ts";
import { InputError } from "../../errors.ts";
import {
  dayComesFirst,
  isDate,
  isElapsed,
  isZone,
  parseElapsed,
  parseStamp,
  partsAfterDate,
  zoneOffset,
} from "../../io/calendar.ts";
import type { Table } from "../../io/table.ts";
import { statedUnit, unitOf } from "../../io/table-units.ts";
import { isGap } from "../../io/text.ts";
import { unitCalled } from "../../io/units.ts";
import { nameOfColumn, spreadOf, tell } from "./tables.ts";

/** The first origin that each case gave, since one serves the whole run. */
const origins = new WeakMap<object, string>();

/** In milliseconds since 1970. */
function originOf(setup: Setup, { file, origin }: SeriesFile): number {
  if (origin === undefined) {
    throw new InputError(`${file} has dates. Say when the run starts, as in "origin: 2011-03-11T05:46:24Z".`);
  }
  const first = origins.get(setup.spec) ?? origin;
  origins.set(setup.spec, first);
  if (parseStamp(first) === parseStamp(origin)) return parseStamp(origin);
  throw new InputError(`The origin is ${origin} here and ${first} in another series. Give all of them the same one.`);
}

function refuseIdle(spec: SeriesFile, keys: ("timeUnit" | "origin" | "zone")[], hasDates: boolean): void {
  const idle = keys.find((key) => spec[key]);
  if (!idle) return;
  const remedy = hasDates ? "Remove it." : 'Remove it, or list the columns of the date under "time".';
  throw new InputError(
    `"${idle}" has no effect, as the times of ${spec.file} are ${hasDates ? "" : "not "}dates. ${remedy}`,
  );
}

/** Turns numbers into seconds, in place. `rest` may be "since" and a date, which is in UTC unless it says otherwise. */
export function toSeconds(setup: Setup, spec: SeriesFile, times: Float64Array, scale: number, rest = ""): void {
  const [, epoch] = /^(?:since|after) (\d{1,4}-.*)$/i.exec(rest) ?? [];
  if (!epoch) refuseIdle(spec, ["origin", "zone"], false);
  else if (!spec.origin)
    setup.notes.push(`${spec.file}: its times count from ${epoch}, and with no "origin" so does the run.`);
  const start =
    epoch && spec.origin ? (parseStamp(epoch, { zone: spec.zone ?? "UTC" }) - originOf(setup, spec)) / 1000 : 0;
  // Days since 1950 are good to a few microseconds, which must not put the first sample after the start.
  for (let row = 0; row < times.length; row++) {
    times[row] = start === 0 ? times[row] * scale : Math.round(1000 * (start + times[row] * scale)) / 1000;
  }
}

const TIME_NAME = /^((date[ _-]?)?time(stamp)?|date|elapsed)(?![a-z])/i;

/** The column that holds dates or is headed as a time, or else the first that does not just number the rows. */
function findTime(setup: Setup, table: Table): number {
  const { columns, units, hasIndex, source } = table;
  const [cells, own] = [table.cells(0), hasIndex ? 1 : 0];
  if (isDate(cells[own] ?? "")) return own + 1;
  const hasTimeUnit = (k: number) => statedUnit(columns[k], units[k] ?? "", "time").unit?.dimension === "time";
  const tests = [
    (name: string) => TIME_NAME.test(name),
    (name: string, k: number) => name === "t" || (k === own && (name === "T" || (name.length > 1 && hasTimeUnit(k)))),
    (name: string, k: number) => /^t(?![a-z])/.test(name) && hasTimeUnit(k),
  ];
  const headed = tests.map((test) => columns.findIndex(test)).find((index) => index >= 0);
  if (headed !== undefined) return headed + 1;
  if (!hasIndex) return 1;
  const rises = (values: number[]) => values.every((value, k) => k === 0 || value > values[k - 1]);
  if (table.width > 2 && (isElapsed(cells[1] ?? "") || rises(table.texts(2).map(Number)))) {
    throw new InputError(
      `${source}: column 1 may only number the rows, and column 2 may hold the time. Say which does, with "time".`,
    );
  }
  setup.notes.push(`${source}: column 1 is taken for the time, though it has no name and may only number the rows.`);
  return 1;
}

/** Counting from 1. A time of day, AM or PM and a zone in the next columns belong to a date. */
export function timeColumns(setup: Setup, table: Table, { time, column }: SeriesFile): number[] {
  const columns = [time ?? findTime(setup, table)].flat().map((each) => table.indexOf(each) + 1);
  const [cells, last] = [table.cells(0), columns[columns.length - 1]];
  const stamp = columns.map((each) => cells[each - 1]).join(" ");
  if (!isDate(stamp)) return columns;
  const more = partsAfterDate(cells.slice(last), columns.length > 3 || /\d:\d/.test(stamp));
  const following = Array.from({ length: more }, (_, k) => last + 1 + k);
  // "+0100" could be a value.
  const isValues = (each: number) =>
    column !== undefined && table.indexOf(column) === each - 1 && /^[+-]\d{4}$/.test(cells[each - 1]);
  return [...columns, ...following.filter((each) => !isValues(each))];
}

/** The zone that the headings name, if the case names none. The two must not differ. */
function zoneOf(table: Table, columns: number[], { zone, file }: SeriesFile, origin: number): string | undefined {
  const headings = columns.flatMap((each) => [table.columns[each - 1] ?? "", table.units[each - 1] ?? ""]);
  const headed = headings.flatMap((text) => text.match(/(UTC|GMT) ?[+-][\d:]+|[A-Za-z/]{3,}/g) ?? []).find(isZone);
  if (!zone || !headed) return zone ?? headed;
  try {
    if (zoneOffset(headed)(origin) === zoneOffset(zone)(origin)) return zone;
  } catch {
    return zone; // it says what a name such as LST means
  }
  throw new InputError(
    `${file} says that its times are in ${headed}, and the case says ${zone}. Remove "zone", or correct the file.`,
  );
}

function stampAt(table: Table, columns: number[], row: number): string {
  if (columns.length === 1) return table.cellAt(row, columns[0] - 1);
  const cells = columns.map((each) => table.cellAt(row, each - 1));
  return cells.join(" ").trim();
}

function* stampsIn(table: Table, columns: number[]): Generator<string> {
  for (let row = 0; row < table.rows; row++) yield stampAt(table, columns, row);
}

function parsed(table: Table, columns: number[], parse: (stamp: string) => number): Float64Array {
  const times = new Float64Array(table.rows);
  let row = 0;
  try {
    for (; row < table.rows; row++) {
      const stamp = stampAt(table, columns, row);
      times[row] = stamp.length < 5 && isGap(stamp) ? Number.NaN : parse(stamp);
    }
  } catch (error) {
    throw new InputError(`${table.source}, line ${table.lineOf(row)}: ${(error as InputError).message}`);
  }
  return times;
}

function timesAndUnit(setup: Setup, table: Table, spec: SeriesFile, columns: number[]): [Float64Array, string] {
  let first = "";
  for (first of stampsIn(table, columns)) if (!isGap(first)) break;
  if (columns.length > 1 || isDate(first)) {
    refuseIdle(spec, ["timeUnit"], true);
    const origin = originOf(setup, spec);
    const options = { zone: zoneOf(table, columns, spec, origin), dayFirst: dayComesFirst(stampsIn(table, columns)) };
    const zone = options.zone ? `in ${options.zone}, unless they name a zone` : "in the zones that they name";
    return [parsed(table, columns, (stamp) => (parseStamp(stamp, options) - origin) / 1000), `dates, ${zone}`];
  }
  if (isElapsed(first)) {
    refuseIdle(spec, ["origin", "zone"], false);
    const heading = `${table.columns[columns[0] - 1]} ${table.units[columns[0] - 1]}`;
    const headed = /h:mm?(?!:)/i.test(heading) ? "h" : /m:ss?/i.test(heading) ? "min" : "";
    const size = unitCalled(spec.timeUnit ?? headed)?.size;
    return [
      parsed(table, columns, (stamp) => parseElapsed(stamp, size === 60 || size === 3600 ? size : undefined)),
      "elapsed time",
    ];
  }
  const times = table.numbers(columns[0]);
  const { scale, said, rest } = tell(setup, unitOf(table, columns[0], "time", spec.timeUnit, "timeUnit"));
  toSeconds(setup, spec, times, scale, rest);
  return [times, said];
}

/** Seconds on the file's own clock, or since the origin if the file has dates. */
export function readTimes(setup: Setup, table: Table, spec: SeriesFile, columns: number[]): Float64Array {
  const [times, unit] = timesAndUnit(setup, table, spec, columns);
  const read = columns.map((each) => nameOfColumn(table, each)).join("; ");
  setup.inputs.push({ file: spec.file, read, unit, ...spreadOf(times, "s") });
  return times;
}
