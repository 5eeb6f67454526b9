// nest-NAME.nc: the water at points along some lines, through a run (docs/how-to/nesting.md#the-file).
import { InputError } from "../errors.ts";
import { openNetcdf } from "./netcdf-file.ts";
import { type Attributes, createNetcdf, FILL_DOUBLE, type Variable } from "./netcdf-writer.ts";

export const nestFile = (name: string): string => `nest-${name}.nc`;
export const nameOfNestFile = (file: string): string | undefined => /^nest-(.+)\.nc$/.exec(file)?.[1];

/** By point: its name in the file, its unit and its meaning. Levels are on the bed's datum. */
const OF_POINTS = {
  x: ["x", undefined, "x, or longitude"],
  y: ["y", undefined, "y, or latitude"],
  line: ["line", "1", "number of the line on which the point lies"],
  edge: ["edge", "m", "shortest edge of the triangle at the point"],
  firstLevel: ["first_level", "m", "level of the water before any earthquake"],
  firstBed: ["first_bed", "m", "height of the bed before any earthquake"],
  uplift: ["uplift", "m", "final uplift by the earthquake"],
} as const;

const OF_TIMES = {
  eta: ["eta", "m", "water level"],
  depth: ["depth", "m", "water depth"],
  u: ["u", "m s-1", "velocity along x"],
  v: ["v", "m s-1", "velocity along y"],
} as const;

/** The first level is NaN where it is dry. Outside the mesh, so are the first bed and the uplift. */
export type NestPoints = Record<keyof typeof OF_POINTS, Float64Array> & { crs: string; seaLevel: number };

/** By point, or by time and then by point. The level is NaN where there is no water. */
export type NestWater = Record<keyof typeof OF_TIMES, Float64Array>;

const keysOf = <Key extends string>(table: Record<Key, unknown>) => Object.keys(table) as Key[];

/** With `kept`, the file is there already, and goes on after that many of its times. */
export function createNestFile(path: string, points: NestPoints, kept?: number) {
  const further: Record<string, Attributes> = { x: { crs: points.crs }, eta: { sea_level: points.seaLevel } };
  const variable =
    (...dimensions: string[]) =>
    ([name, units, long_name]: readonly [string, string | undefined, string]): Variable => ({
      ...{ name, type: "double", dimensions },
      attributes: { long_name, ...(units && { units }), ...further[name], _FillValue: FILL_DOUBLE },
    });
  const variables = [
    ...Object.values(OF_POINTS).map(variable("point")),
    variable("time")(["time", "s", "time since the start of the run"]),
    ...Object.values(OF_TIMES).map(variable("time", "point")),
  ];
  const dimensions = { time: "unlimited" as const, point: points.x.length };
  const file = createNetcdf(path, { dimensions, attributes: { source: "seiche" }, variables }, kept);
  if (kept === undefined) for (const key of keysOf(OF_POINTS)) file.write(OF_POINTS[key][0], points[key]);
  return {
    append(time: number, water: NestWater): Promise<void> {
      file.append({ time: [time], ...water });
      return file.written();
    },
    close: file.close,
  };
}

export interface NestFile {
  points: NestPoints;
  times: Float64Array;
  /** At the first so many times. */
  read(count: number): NestWater;
}

/** The file is open only while `use` runs. */
export async function withNestFile<T>(path: string, use: (file: NestFile) => T | Promise<T>): Promise<T> {
  const refusal = () => new InputError(`${path} is damaged, or is not from output.nests. Run the large case again.`);
  const file = await openNetcdf(path).catch(() => Promise.reject(refusal()));
  function find(name: string) {
    const found = file.variables.find((variable) => variable.name === name);
    if (!found) throw refusal();
    return found;
  }
  function read(name: string, count?: number): Float64Array {
    const variable = find(name);
    const stored = variable.read(variable.shape.map((length, k) => [0, k === 0 ? (count ?? length) : length]));
    return new Float64Array(stored as ArrayLike<number>).map((value) => (value === FILL_DOUBLE ? Number.NaN : value));
  }
  const readAll = <Key extends string>(table: Record<Key, readonly [string, ...unknown[]]>, count?: number) =>
    Object.fromEntries(keysOf(table).map((key) => [key, read(table[key][0], count)])) as Record<Key, Float64Array>;
  try {
    const [crs, [seaLevel]] = [find("x").text("crs"), find("eta").numbers("sea_level")];
    if (!crs || seaLevel === undefined) throw refusal();
    const points = { ...readAll(OF_POINTS), crs, seaLevel };
    return await use({ points, times: read("time"), read: (count) => readAll(OF_TIMES, count) });
  } finally {
    file.close();
  }
}
