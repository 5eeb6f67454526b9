// The samples of a series in a table or in NetCDF: their units, their gaps, and the order of their rows.
import type { Setup } from "../../case/case.ts";
import type { SeriesFile } from "../../case/schema/sources.ts";
import { InputError } from "../../errors.ts";
import { firstBytes, libraryFault } from "../../io/file.ts";
import { isNetcdf, openNetcdf } from "../../io/netcdf-file.ts";
import { type NetcdfColumn, seriesOfNetcdf } from "../../io/netcdf-series.ts";
import { unitOf } from "../../io/table-units.ts";
import type { Dimension } from "../../io/units.ts";
import { existingFile } from "./files.ts";
import { openTable, readColumn, siUnit, spreadOf, tell } from "./tables.ts";
import { readTimes, timeColumns, toSeconds } from "./times.ts";

/** Values at rising times on the clock of the run, with no gaps. */
export interface Samples {
  times: Float64Array;
  values: Float64Array;
}

/** A record may have gaps and several values at one time. What drives the run may not. */
export type Use = "record" | "forcing";

/** In SI, as the file has them. `placeOf` names a row for a message. */
interface Rows extends Samples {
  name: string;
  placeOf(row: number): string;
}

async function rowsOfTable(setup: Setup, spec: SeriesFile, dimension: Dimension): Promise<Rows> {
  const { file, skip, unit, missing } = spec;
  const table = await openTable(setup, file, skip);
  const ofTime = timeColumns(setup, table, spec);
  const others = [2, 3, 4, 5, 6, 7, 8, 9, 1].filter((each) => each <= table.width && !ofTime.includes(each));
  const column = spec.column ?? others.find((each) => each > 1 || !table.hasIndex) ?? 2;
  if (ofTime.includes(table.indexOf(column) + 1)) {
    throw new InputError(`${file}: column ${column} holds the time. Choose the values with "column".`);
  }
  const times = readTimes(setup, table, spec, ofTime);
  const values = readColumn(setup, table, column, dimension, { unit, key: "unit", missing });
  return { times, values, name: `column ${column}`, placeOf: (row) => `line ${table.lineOf(row)}` };
}

/** A variable's name and its `units` serve as a heading and a row of units. `key` is where the case may overrule them. */
export function unitOfVariable(
  setup: Setup,
  spec: SeriesFile,
  { name, units }: Omit<NetcdfColumn, "values">,
  dimension: Dimension,
  key: "unit" | "timeUnit",
) {
  const asTable = { source: spec.file, columns: [name], units: [units], titles: [], indexOf: () => 0 };
  return tell(setup, unitOf(asTable, 1, dimension, spec[key], key));
}

async function rowsOfNetcdf(setup: Setup, spec: SeriesFile, dimension: Dimension): Promise<Rows> {
  const { file, column, time, skip, missing } = spec;
  if (skip !== undefined || Array.isArray(time)) {
    throw new InputError(
      `${file} is NetCDF. Remove "skip", and give "time" and "column" the name of one variable each.`,
    );
  }
  let found: ReturnType<typeof seriesOfNetcdf>;
  try {
    const { variables, close } = await openNetcdf(file);
    try {
      found = seriesOfNetcdf(variables, file, column, time);
    } finally {
      close();
    }
  } catch (error) {
    throw libraryFault(error, file, "NetCDF");
  }
  if (found.flagged > 0) setup.notes.push(`${file}: ${found.flagged} values are flagged as bad, and count as gaps.`);

  function read({ name, units, values }: NetcdfColumn, kind: Dimension, key: "unit" | "timeUnit"): Float64Array {
    const { scale, said, rest } = unitOfVariable(setup, spec, { name, units }, kind, key);
    if (kind === "time") toSeconds(setup, spec, values, scale, rest);
    else values.set(values.map((value) => (value === missing ? Number.NaN : value * scale)));
    setup.inputs.push({ file, read: `variable "${name}"`, unit: said, ...spreadOf(values, siUnit(kind)) });
    return values;
  }
  const [times, values] = [read(found.times, "time", "timeUnit"), read(found.values, dimension, "unit")];
  return { times, values, name: `"${found.values.name}"`, placeOf: (row) => `sample ${row + 1}` };
}

type Fault = (row: number, message: string) => InputError;

/** Whether the times of some rows run backwards. Times that turn back part of the way may be two records, and are refused. */
function runsBackwards(rows: Int32Array, times: Float64Array, fault: Fault): boolean {
  const stepTo = (k: number): number => (k > 0 ? Math.sign(times[rows[k]] - times[rows[k - 1]]) : 0);
  const direction = rows.reduce((sum, _, k) => sum + stepTo(k), 0) < 0 ? -1 : 1;
  const turn = rows.findIndex((_, k) => stepTo(k) === -direction);
  if (turn >= 0) {
    const order = `time ${times[rows[turn]]} follows ${times[rows[turn - 1]]}`;
    throw fault(rows[turn], `${order}, against the order of the other rows. Sort the rows, or correct the time.`);
  }
  return direction < 0;
}

/** One sample for each time of some rows, written over the given ones; and how many times have values that differ, with the first such row. */
function meansByTime(rows: Int32Array, { times, values }: Samples) {
  let [count, clashes, firstClash, clashTime] = [0, 0, -1, 0];
  for (let from = 0, to = 0; from < rows.length; from = to) {
    let sum = 0;
    let clash = -1;
    for (; to < rows.length && times[rows[to]] === times[rows[from]]; to++) {
      sum += values[rows[to]];
      if (clash < 0 && values[rows[to]] !== values[rows[from]]) clash = rows[to];
    }
    if (clash >= 0 && clashes++ === 0) [firstClash, clashTime] = [clash, times[clash]];
    times[count] = times[rows[from]];
    values[count++] = sum / (to - from);
  }
  return { times: times.subarray(0, count), values: values.subarray(0, count), clashes, firstClash, clashTime };
}

export async function readSamples(setup: Setup, spec: SeriesFile, dimension: Dimension, use: Use): Promise<Samples> {
  const { file, offset, shift, window = [-Infinity, Infinity] } = spec;
  const read = isNetcdf(firstBytes(existingFile(file))) ? rowsOfNetcdf : rowsOfTable;
  const { times, values, name, placeOf } = await read(setup, spec, dimension);
  const note = (text: string) => void setup.notes.push(`${file}: ${text}.`);
  const fault: Fault = (row, message) => new InputError(`${file}, ${placeOf(row)}: ${message}`);

  let rows = new Int32Array(times.length);
  let [count, gaps] = [0, 0];
  for (let row = 0; row < times.length; row++) {
    if (times[row] < window[0] || times[row] > window[1]) continue;
    if (!Number.isNaN(times[row] + values[row])) rows[count++] = row;
    else if (use === "record") gaps++;
    else throw fault(row, "a value is missing. Fill it in, or remove it.");
  }
  rows = rows.subarray(0, count);
  if (count === 0) {
    const span = `Its times run from ${times[0]} to ${times.at(-1)} s`;
    throw new InputError(`${file} has no values to use. ${span}: check "column" and "window".`);
  }
  if (gaps > 0) note(`${name} has no value in ${gaps} rows, which are left out`);

  const isBackwards = runsBackwards(rows, times, fault);
  const { clashes, firstClash, clashTime, ...samples } = meansByTime(rows, { times, values });
  // Where most times clash, the column is a year or a rounded clock, and a mean would hide that.
  if (clashes > (use === "record" ? samples.times.length / 2 : 0)) {
    const remedy = 'Keep one row for each time, or name the column of the time, or those of a date, under "time".';
    throw fault(firstClash, `time ${clashTime} is repeated, with different values. ${remedy}`);
  }
  if (isBackwards) {
    note("time runs backwards, so the rows are read from the last to the first");
    for (const column of [samples.times, samples.values]) column.reverse();
  }
  if (samples.times.length < count) {
    note(`${count - samples.times.length} rows repeat a time, and each such time takes the mean of its values`);
  }
  for (let k = 0; k < samples.times.length; k++) {
    samples.times[k] += shift;
    samples.values[k] += offset;
  }
  return samples;
}
