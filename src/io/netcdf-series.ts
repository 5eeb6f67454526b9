// A time series in a NetCDF file, by the CF conventions: a tide gauge, a buoy or one station of a model.
import { InputError } from "../errors.ts";
import { named, valuesOf } from "./netcdf-conventions.ts";
import type { NetcdfVariable } from "./netcdf-file.ts";
import type { Column } from "./table.ts";

export interface NetcdfColumn {
  name: string;
  units: string;
  values: Float64Array;
}

const isFlag = (variable: NetcdfVariable): boolean =>
  /_qc$|quality/i.test(variable.name) || variable.text("flag_meanings") !== "";
export const isTime = (variable: NetcdfVariable): boolean =>
  variable.shape.length === 1 &&
  (/^time$/i.test(variable.name) ||
    variable.text("axis") === "T" ||
    variable.text("standard_name") === "time" ||
    / since /.test(variable.text("units")));

export function checkCalendar(clock: NetcdfVariable, source: string): void {
  const calendar = clock.text("calendar").toLowerCase();
  if (["", "standard", "gregorian", "proleptic_gregorian"].includes(calendar)) return;
  throw new InputError(
    `${source}: its calendar is "${calendar}", which has no real dates. Save its times as seconds, with no calendar.`,
  );
}

function choose(candidates: NetcdfVariable[], name: Column | undefined, key: string, source: string): NetcdfVariable {
  const matches = candidates.filter(
    (each) => name === undefined || each.name.toLowerCase() === `${name}`.toLowerCase(),
  );
  const found = matches.find((each) => each.name === name) ?? (matches.length === 1 ? matches[0] : undefined);
  if (found) return found;
  const names = candidates.map((each) => each.name).join(", ");
  const remedy = names ? `Set "${key}" to one of: ${names}.` : "It has none that could be.";
  throw new InputError(
    `${source}: the variable for "${key}" is ${name === undefined ? "not clear" : `not ${JSON.stringify(name)}`}. ${remedy}`,
  );
}

/** Makes a gap of each value that its quality flag calls bad, and gives how many there were. */
function dropFlagged(variables: NetcdfVariable[], variable: NetcdfVariable, values: Float64Array): number {
  const names = [...variable.text("ancillary_variables").split(/[\s,]+/), `${variable.name}_QC`];
  let dropped = 0;
  for (const flags of names.flatMap((name) => named(variables, name) ?? []).filter(isFlag)) {
    const meanings = flags.text("flag_meanings").split(/\s+/);
    const bad = flags.numbers("flag_values").filter((_, k) => /bad|fail|missing/i.test(meanings[k] ?? ""));
    if (`${flags.dimensions}` !== `${variable.dimensions}`) continue;
    valuesOf(flags).forEach((flag, k) => {
      if (!bad.includes(flag) || Number.isNaN(values[k])) return;
      values[k] = Number.NaN;
      dropped++;
    });
  }
  return dropped;
}

export function seriesOfNetcdf(variables: NetcdfVariable[], source: string, column?: Column, time?: Column) {
  const axes = variables.filter((each) => (time === undefined ? isTime(each) : each.shape.length === 1));
  const own = variables.find((each) => each.name === column)?.dimensions;
  const clock = choose(
    axes.filter((each) => own?.includes(each.dimensions[0]) ?? true),
    time,
    "time",
    source,
  );
  checkCalendar(clock, source);
  const [along] = clock.dimensions;
  const isData = (each: NetcdfVariable) => each !== clock && each.dimensions.includes(along) && !isFlag(each);
  const isPlace = (each: NetcdfVariable) => /^(lat|latitude|lon|longitude|deph)$|_b(ou)?nds$/i.test(each.name);
  const candidates = variables.filter((each) => isData(each) && (column !== undefined || !isPlace(each)));
  const variable = choose(candidates, column, "column", source);

  const all = valuesOf(variable);
  const flagged = dropFlagged(variables, variable, all);
  // Other dimensions, such as a depth, may be there if just one of their places has values.
  const [count, axis] = [clock.shape[0], variable.dimensions.indexOf(along)];
  const stride = variable.shape.slice(axis + 1).reduce((product, length) => product * length, 1);
  const firstOf = (k: number): number => k - (Math.floor(k / stride) % count) * stride;
  const first = firstOf(
    Math.max(
      0,
      all.findIndex((value) => !Number.isNaN(value)),
    ),
  );
  if (all.some((value, k) => !Number.isNaN(value) && firstOf(k) !== first)) {
    const other = variable.dimensions.find((name, k) => name !== along && variable.shape[k] > 1);
    throw new InputError(
      `${source}: "${variable.name}" has a series at several places of "${other}". Cut one out: ncks -d ${other},0 IN OUT.`,
    );
  }
  const columnOf = ({ name, text }: NetcdfVariable, values: Float64Array): NetcdfColumn => ({
    name,
    units: text("units"),
    values,
  });
  const values = new Float64Array(count).map((_, k) => all[first + k * stride]);
  return { times: columnOf(clock, valuesOf(clock)), values: columnOf(variable, values), flagged };
}
