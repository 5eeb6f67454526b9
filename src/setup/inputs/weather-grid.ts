// The weather from a NetCDF grid in time (docs/how-to/forcing.md#grids-in-time).
import { rounded, type Setup } from "../../case/case.ts";
import type { WeatherFile } from "../../case/schema/forces.ts";
import { InputError } from "../../errors.ts";
import type { Chart, Frames } from "../../forcing/frames.ts";
import { parseStamp } from "../../io/calendar.ts";
import type { Interval } from "../../io/grid.ts";
import { valuesOf } from "../../io/netcdf-conventions.ts";
import type { GridInTime } from "../../io/netcdf-frames.ts";
import { isMarker } from "../../io/raster.ts";
import { type Dimension, UNITS, unitCalled, unitSpelled } from "../../io/units.ts";
import { formatPlace } from "../../mesh/geometry.ts";
import { unitOfVariable } from "./samples.ts";
import { spreadOf } from "./tables.ts";
import { toSeconds } from "./times.ts";
import { type Domain, directionOfV, placeOnGrid } from "./weather-place.ts";
import { framesFor, startsOf, type Timing } from "./weather-times.ts";

/** What is asked of a file. */
export interface Quantity {
  kind: "wind" | "rain" | "pressure";
  /** What its variable is usually called, from the likeliest, and what it is called if it is something else. */
  names: RegExp[];
  not?: RegExp;
}

export interface GridOfWeather {
  frames: Frames;
  /** The file, and what was read of it. */
  source: string;
  /** For a wind: the direction of its v, where that is not y. */
  north?: Chart;
}

/** They take 500 MB on the host, and as much on the backend. */
const MOST_VALUES = 2 ** 26;
/** Before this, NetCDF's standard calendar is Julius Caesar's. */
const FIRST_YEAR = 1583;

/** A kilogram of water on a square metre is a millimetre. */
const asDepth = (units: string): string =>
  units.replace(/^kg(?:[ .*]?m(?:\^|\*\*)?-2| ?\/ ?m(?:\^|\*\*)?[2²])/, "mm").replace(/ of water( equivalent)?/, "");

function unitOfGrid(setup: Setup, spec: WeatherFile, { variable }: GridInTime, { kind }: Quantity) {
  const units = kind === "rain" ? asDepth(variable.text("units")) : variable.text("units");
  const isAmount = kind === "rain" && (spec.unit ? unitCalled(spec.unit) : unitSpelled(units))?.dimension === "length";
  const dimension: Dimension = kind === "pressure" ? "pressure" : isAmount ? "length" : "speed";
  // The name of a variable, such as u10m, tells no unit.
  if (spec.unit || unitSpelled(units)?.dimension === dimension) {
    return { isAmount, ...unitOfVariable(setup, spec, { name: variable.name, units }, dimension, "unit") };
  }
  const fault = units ? `is in "${variable.text("units")}", which is no known unit of ${kind}` : "states no unit";
  const choices = [...Object.keys(UNITS[dimension]), ...(kind === "rain" ? ["mm", "m"] : [])].join(", ");
  throw new InputError(`${spec.file}: "${variable.name}" ${fault}. Check the variable, or give "unit": ${choices}.`);
}

/** The origin that another file of the case has. */
function originIn(value: unknown): string | undefined {
  if (typeof value !== "object" || value === null || ArrayBuffer.isView(value)) return undefined;
  const { file, origin } = value as Partial<WeatherFile>;
  return file && typeof origin === "string" ? origin : Object.values(value).map(originIn).find(Boolean);
}

/** In seconds of the run: the times, and their bounds. `origin` is when the run starts, in seconds since 1970. */
function clockOf(setup: Setup, spec: WeatherFile, { clock, bounds }: GridInTime) {
  if (!clock) return { times: Float64Array.of(0) };
  const units = clock.text("units");
  const { scale, said, rest, isStated } = unitOfVariable(setup, spec, { name: clock.name, units }, "time", "timeUnit");
  if (!isStated) throw new InputError(`${spec.file}: its time "${clock.name}" states no unit. Give "timeUnit".`);
  const [, epoch, year] = /^(?:since|after) ((\d{1,4})-.*)$/i.exec(rest ?? "") ?? [];
  if (Number(year) < FIRST_YEAR) {
    throw new InputError(`${spec.file}: its times count from ${epoch}. Set a later date, as with cdo setreftime.`);
  }
  const ownStart = epoch && new Date(parseStamp(epoch, { zone: spec.zone ?? "UTC" })).toISOString();
  const origin = spec.origin ?? (ownStart && (originIn(setup.spec) ?? ownStart));
  if (origin && origin === ownStart && !spec.origin) {
    setup.notes.push(`${spec.file}: its times count from ${epoch}, and with no "origin" so does the run.`);
  }
  const [times, limits] = [valuesOf(clock), bounds].map((values) => {
    if (values) toSeconds(setup, { ...spec, origin }, values, scale, rest);
    return values?.map((time) => time + spec.shift);
  }) as [Float64Array, Float64Array?];
  setup.inputs.push({ file: spec.file, read: `variable "${clock.name}"`, unit: said, ...spreadOf(times, "s") });
  return { times, limits, origin: origin ? parseStamp(origin) / 1000 - spec.shift : undefined };
}

function timingOf(setup: Setup, spec: WeatherFile, grid: GridInTime, { kind }: Quantity, isAmount: boolean): Timing {
  const { times, limits, origin } = clockOf(setup, spec, grid);
  const { variable } = grid;
  const areMeans = !isAmount;
  if (spec.accumulated) return { times, starts: startsOf(times, spec.accumulated, origin), areMeans };

  const [, method] =
    new RegExp(`\\b(?:time|${grid.clock?.dimensions[0]}): (?:\\w+: )*(\\w+)`).exec(variable.text("cell_methods")) ?? [];
  if (method && !["point", isAmount ? "sum" : "mean"].includes(method)) {
    throw new InputError(
      `${spec.file}: "${variable.name}" is a ${method} in time, which is no ${kind} to run with. Take another.`,
    );
  }
  if (limits && method !== "point" && (method || isAmount)) {
    const [starts, ends] = [0, 1].map((end) => times.map((_, k) => limits[2 * k + end]));
    return kind === "rain" ? { times: ends, starts, areMeans } : { times: ends.map((end, k) => (starts[k] + end) / 2) };
  }
  if (isAmount) {
    throw new InputError(
      `${spec.file}: "${variable.name}" is an amount of rain, and the file does not say over what time. Add "accumulated": ` +
        "interval if each value is since the time before, running if since the first time, or daily if since 00:00 UTC.",
    );
  }
  // In GRIB a mean is dated by the end of its interval.
  const isMean = kind === "rain" && variable.text("GRIB_stepType") === "avg";
  return isMean ? { times, starts: startsOf(times, "interval"), areMeans } : { times };
}

function warnOfMeaning(
  setup: Setup,
  { file }: WeatherFile,
  { variable, height }: GridInTime,
  quantity: Quantity,
): void {
  const which = `${file}: "${variable.name}"`;
  const names = [variable.name, variable.text("standard_name")];
  if (names.some((name) => quantity.not?.test(name))) {
    throw new InputError(
      `${which} is another component or quantity than the one for which it is given. Check its name.`,
    );
  }
  if (quantity.kind === "wind" && height !== undefined && height !== 10) {
    setup.warnings.push(`${which} is the wind at ${height} m, and is taken for that at 10 m. Take the wind at 10 m.`);
  }
  if (quantity.kind === "pressure" && names.some((name) => /^(surface_air_pressure|sp|ps|psfc)$/i.test(name))) {
    setup.warnings.push(`${which} is the pressure on the ground, which falls over hills. Take that at mean sea level.`);
  }
}

export async function readGridOfWeather(
  setup: Setup,
  spec: WeatherFile,
  grid: GridInTime,
  quantity: Quantity,
  domain: Domain,
): Promise<GridOfWeather> {
  const { file, missing, offset } = spec;
  const { name } = grid.variable;
  const idle = (["skip", "window"] as const).find((key) => spec[key] !== undefined);
  if (idle) throw new InputError(`"${idle}" has no effect on a grid. Remove it.`);
  warnOfMeaning(setup, spec, grid, quantity);
  const { scale, said, isAmount } = unitOfGrid(setup, spec, grid, quantity);
  const timing = timingOf(setup, spec, grid, quantity, isAmount);
  const place = await placeOnGrid(setup, spec, grid, domain);
  const { columns, rows, needed } = place;

  function read(frames: Interval): Float64Array {
    if ((frames[1] - frames[0]) * needed.length > MOST_VALUES) {
      throw new InputError(
        `${file} has more than ${rounded(MOST_VALUES / 1e6, 2)} million values over this mesh and this run. ` +
          "Make it coarser in space or in time.",
      );
    }
    const values = grid.read(frames, columns.indices, rows.indices);
    for (let k = 0; k < values.length; k++) {
      const point = k % needed.length;
      const isGap = !Number.isFinite(values[k]) || isMarker(values[k], missing);
      if (isGap && needed[point]) {
        const at = formatPlace(
          columns.positions[point % columns.indices.length],
          rows.positions[Math.floor(point / columns.indices.length)],
        );
        const time = rounded(timing.times[frames[0] + Math.floor(k / needed.length)], 9);
        throw new InputError(
          `${file}: "${name}" has no value at ${at} and t = ${time} s, where the mesh needs one. Fill it in.`,
        );
      }
      values[k] = needed[point] ? values[k] * scale + offset : 0;
    }
    return values;
  }

  const steady = grid.clock ? spec : { ...spec, after: "hold" as const };
  const frames = { ...framesFor(steady, timing, setup.spec.time.end, read), grid: place.grid };
  const used = frames.values.filter((_, k) => needed[k % needed.length]);
  const unit = quantity.kind === "pressure" ? "Pa" : "m/s";
  setup.inputs.push({ file, read: `variable "${name}"`, unit: said, crs: place.crs, ...spreadOf(used, unit) });
  // A point that is not needed may still get a weight that is a rounding error.
  frames.values.forEach((_, k) => {
    if (!needed[k % needed.length]) frames.values[k] = used[0];
  });
  const north = quantity.kind === "wind" ? await directionOfV(setup, spec, grid, place, domain) : undefined;
  return { frames, source: `${file}, "${name}"`, north };
}
