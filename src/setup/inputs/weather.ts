// A value that varies in place and time: an expression, a series for all places, or a grid in time.
import { faultAt, type KeyPath, rangeOf, rounded, type Setup, within } from "../../case/case.ts";
import { compileExpression } from "../../case/expression/compile.ts";
import type { WeatherFile } from "../../case/schema/forces.ts";
import { InputError } from "../../errors.ts";
import { firstOfFrames, samplerOfFrames } from "../../forcing/frames.ts";
import { parseStamp } from "../../io/calendar.ts";
import { firstBytes, libraryFault } from "../../io/file.ts";
import { isNetcdf, openNetcdf } from "../../io/netcdf-file.ts";
import { gridInTime } from "../../io/netcdf-frames.ts";
import { unitCalled } from "../../io/units.ts";
import { formatPlace } from "../../mesh/geometry.ts";
import type { Vector } from "../../operators/vector.ts";
import type { Moment } from "../../physics/signal.ts";
import { existingFile } from "./files.ts";
import { readSamples } from "./samples.ts";
import { type GridOfWeather, type Quantity, readGridOfWeather } from "./weather-grid.ts";
import type { Domain } from "./weather-place.ts";
import { framesFor, startsOf } from "./weather-times.ts";

export type { Quantity };

export interface Varying extends Partial<GridOfWeather> {
  /** For kernels. */
  at(moment: Moment): number;
  /** On the host, at time 0. */
  first(place: Vector): number;
}

/** An expression is tried at about so many vertices and times. */
const TRIALS = { vertices: 500, times: 40 };

/** In SI: what no weather on Earth has. */
const POSSIBLE = { wind: [-150, 150], rain: [-1e-6, 2e-3], pressure: [5e4, 1.2e5] };
/** Packing leaves a rate of rain [m/s] this far below zero where it is dry. */
const TRACE = 1e-8;
/** A pressure from a file counts from here [Pa], so that f32 keeps its gradient. */
const STANDARD_PRESSURE = 101325;

/** Also gives the greatest value that was met. */
export function readFormula(setup: Setup, path: KeyPath, text: number | string, { mesh }: Domain) {
  const at = compileExpression(text, ["x", "y", "t"], setup.spec.constants);
  let greatest = -Infinity;
  for (let k = 0; k <= TRIALS.times; k++) {
    const t = (k / TRIALS.times) * setup.spec.time.end;
    for (let i = 0; i < mesh.x.length; i += k === 0 ? 1 : Math.ceil(mesh.x.length / TRIALS.vertices)) {
      const value = at({ x: mesh.x[i], y: mesh.y[i], t });
      greatest = Math.max(greatest, value);
      if (Number.isFinite(value)) continue;
      const moment = `t = ${rounded(t)} s and ${formatPlace(mesh.x[i], mesh.y[i])}`;
      throw faultAt(setup, path, `This gives ${value} at ${moment}. It must be finite all through the run.`);
    }
  }
  return { at, greatest, first: ({ x, y }: Vector): number => at({ x, y, t: 0 }) };
}

async function readGrid(setup: Setup, spec: WeatherFile, quantity: Quantity, domain: Domain) {
  const { file, variable = spec.column, time } = spec;
  if (!isNetcdf(firstBytes(existingFile(file)))) return undefined;
  try {
    const { variables, close } = await openNetcdf(file);
    try {
      const grid = gridInTime(variables, file, { ...quantity, variable: variable?.toString(), time: time?.toString() });
      return grid && (await readGridOfWeather(setup, spec, grid, quantity, domain));
    } finally {
      close();
    }
  } catch (error) {
    throw libraryFault(error, file, "NetCDF");
  }
}

async function readSeries(setup: Setup, spec: WeatherFile, { kind }: Quantity): Promise<GridOfWeather> {
  const { file, variable, column = variable, accumulated, unit, origin, shift } = spec;
  if (firstBytes(file).toString("latin1", 0, 4) === "GRIB") {
    throw new InputError(`${file} is GRIB. Convert it: cdo -f nc4 copy IN OUT.`);
  }
  const idle = (["crs", "axes"] as const).find((key) => spec[key] !== undefined);
  if (idle) throw new InputError(`${file} is no grid, so "${idle}" has no effect. Remove it.`);
  if (!accumulated && unitCalled(unit ?? "")?.dimension === "length") {
    throw new InputError('An amount of rain needs "accumulated": interval, running or daily.');
  }
  const areMeans = !!unit && unitCalled(unit)?.dimension === "speed";
  const dimension = kind === "pressure" ? "pressure" : accumulated && !areMeans ? "length" : "speed";
  const { times, values } = await readSamples(setup, { ...spec, column }, dimension, "forcing");
  const starts = accumulated && startsOf(times, accumulated, origin ? parseStamp(origin) / 1000 - shift : undefined);
  const read = (kept: readonly number[]) => values.slice(...kept);
  const frames = framesFor(spec, { times, starts, areMeans }, setup.spec.time.end, read);
  return { frames, source: column === undefined ? file : `${file}, "${column}"` };
}

async function readFile(setup: Setup, spec: WeatherFile, quantity: Quantity, domain: Domain): Promise<Varying> {
  const { kind } = quantity;
  const found = (await readGrid(setup, spec, quantity, domain)) ?? (await readSeries(setup, spec, quantity));
  const { frames } = found;
  const [least, most] = POSSIBLE[kind];
  const stray = rangeOf(frames.values).find((value) => value < least || value > most);
  if (stray !== undefined) {
    throw new InputError(
      `${spec.file} gives a ${kind} of ${rounded(stray)} ${kind === "pressure" ? "Pa" : "m/s"}, which no weather has. ` +
        'Check its "unit", and whether that value marks a gap.',
    );
  }
  if (kind === "pressure") frames.values = frames.values.map((value) => value - STANDARD_PRESSURE);
  if (kind === "rain" && frames.grid)
    frames.values = frames.values.map((rate) => (rate < -TRACE ? rate : Math.max(0, rate)));
  return { ...found, at: samplerOfFrames(frames), first: firstOfFrames(frames) };
}

export async function readWeather(
  setup: Setup,
  path: KeyPath,
  spec: number | string | WeatherFile,
  quantity: Quantity,
  domain: Domain,
): Promise<Varying> {
  if (typeof spec === "object") return within(setup, path, () => readFile(setup, spec, quantity, domain));
  const { greatest, ...formula } = readFormula(setup, path, spec, domain);
  if (quantity.kind === "rain" && greatest > POSSIBLE.rain[1]) {
    setup.warnings.push(
      `${setup.place(path)}: This reaches ${rounded(greatest)} m/s, which is ${rounded(3.6e6 * greatest)} mm/h. ` +
        'Rain is in m/s unless it has a unit, as in "10 mm/h".',
    );
  }
  return formula;
}

/** The numbers of some files that have decided a run up to a time. A record may grow, or change after that. */
export const recordOf =
  (...all: Varying[]) =>
  (time: number): Float64Array[] =>
    all.flatMap(({ frames }) => {
      if (!frames) return [];
      const { times, values, isStepwise } = frames;
      const count = Math.min(times.length, times.filter((each) => each < time).length + 1);
      const points = values.length / (times.length - Number(isStepwise));
      return [times.subarray(0, count), values.subarray(0, points * (count - Number(isStepwise)))];
    });
