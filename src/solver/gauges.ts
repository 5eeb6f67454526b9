import { InputError } from "../errors.ts";
import { type Device, type Kernel, kernel } from "../kernel/program.ts";
import { parameters, Table } from "../kernel/table.ts";
import { createLocator, type Location } from "../mesh/locate.ts";
import type { Mesh, Point } from "../mesh/mesh.ts";
import { interpolateWater } from "../physics/interpolate.ts";
import type { Water } from "../physics/water.ts";
import type { LocalSteps } from "../step/scheme.ts";
import type { Basin } from "./basin.ts";
import { type Clock, LONGEST_BATCH } from "./clock.ts";
import { cornersOf } from "./placement.ts";

export function locateGauges(mesh: Mesh, points: Point[]): Location[] {
  const locator = createLocator(mesh);
  return points.map(([x, y]) => {
    const location = locator.locate(x, y);
    if (location) return location;
    throw new InputError(`The gauge at (${x}, ${y}) is ${locator.distance(x, y)} outside the mesh. Move it inside.`);
  });
}

/** Rows of a log, by slot and then by point. `age` is above 0 for a node whose step is still under way. */
export type Rows = Record<keyof Water | "age", Float64Array>;

export interface Gauges {
  /** Writes the slot of the clock's step. */
  sample: Kernel;
  read(device: Device, slots: number): Promise<Rows>;
  /** The water at each gauge in each slot, from the rows of some times. At the first and the last, all nodes meet. */
  waterOf(rows: Rows, times: number[]): Omit<Rows, "age">;
}

const columns = ["eta", "u", "v", "bed", "age"] as const;

function createLog(count: number, clock: Clock, rowAt: (point: number) => Water & { age: number }) {
  const log = new Table("gaugeLog", LONGEST_BATCH * count, columns, { gathered: true });
  const shape = parameters("shape", { count }, { integers: true });
  return {
    sample: kernel("gauges", count, (point) => {
      log[clock.ticks[0].taken * shape[0].count + point] = rowAt(point);
    }),
    read: async (device: Device, slots: number) => (count > 0 ? device.read(log, slots * count) : joinRows([])),
  };
}

/** One log after another. */
export function joinRows(parts: Rows[]): Rows {
  return Object.fromEntries(columns.map((name) => [name, concatenate(parts.map((rows) => rows[name]))])) as Rows;
}

/** The rows from one up to another. */
export const sliceRows = (rows: Rows, from: number, to?: number): Rows =>
  Object.fromEntries(columns.map((name) => [name, rows[name].slice(from, to)])) as Rows;

/** For one global step. `waterAt` is for kernels. */
export const createGauges = (count: number, clock: Clock, waterAt: (gauge: number) => Water): Gauges => ({
  ...createLog(count, clock, (gauge) => ({ ...waterAt(gauge), age: 0 })),
  waterOf: (rows) => rows,
});

/** Joins each point's own steps by straight lines in time. */
function fillSteps(values: Float64Array, age: Float64Array, times: number[], points: number): void {
  for (let point = 0; point < points; point++) {
    for (let before = 0, slot = 1; slot < times.length; slot++) {
      if (age[slot * points + point] > 0) continue;
      const a = values[before * points + point];
      const b = values[slot * points + point];
      for (let k = before + 1; k < slot; k++) {
        values[k * points + point] = a + ((times[k] - times[before]) / (times[slot] - times[before])) * (b - a);
      }
      before = slot;
    }
  }
}

/** For local steps: the corners of each gauge's triangle are logged, since each may keep its own time. */
export function createLocalGauges(basin: Basin, locations: Location[], { ageAt }: LocalSteps): Gauges {
  const { flow, clock, thresholds } = basin;
  const node = cornersOf(basin, locations);
  const corners = new Table("gaugeCorners", node.length, ["node"], { integers: true, initial: { node } });
  function waterOf(rows: Rows, times: number[]): Omit<Rows, "age"> {
    for (const values of [rows.eta, rows.u, rows.v, rows.bed]) fillSteps(values, rows.age, times, node.length);
    const rowAt = (k: number): Water => ({ eta: rows.eta[k], u: rows.u[k], v: rows.v[k], bed: rows.bed[k] });
    const [eta, u, v, bed] = [0, 1, 2, 3].map(() => new Float64Array(rows.eta.length / 3));
    for (let k = 0; k < eta.length; k++) {
      const corners = [rowAt(3 * k), rowAt(3 * k + 1), rowAt(3 * k + 2)];
      const water = interpolateWater(corners, locations[k % locations.length].weights, thresholds.floodDepth);
      eta[k] = water.eta;
      u[k] = water.u;
      v[k] = water.v;
      bed[k] = water.bed;
    }
    return { eta, u, v, bed };
  }
  const log = createLog(node.length, clock, (k) => ({ ...flow.water[corners[k].node], age: ageAt(corners[k].node) }));
  return { ...log, waterOf };
}

export interface GaugeSamples {
  times: Float64Array;
  /** By time, then by gauge: eta (NaN while dry), depth, u, v. */
  values: Float64Array;
}

/** The samples of the gauges from one up to another. */
export function columnsOf({ times, values }: GaugeSamples, from: number, to = Infinity): GaugeSamples {
  const whole = values.length / times.length || 0;
  const width = Math.max(0, Math.min(whole, 4 * to) - 4 * from);
  const part = new Float64Array(width * times.length);
  for (let k = 0; width > 0 && k < times.length; k++) {
    part.set(values.subarray(k * whole + 4 * from, k * whole + 4 * from + width), k * width);
  }
  return { times, values: part };
}

/** For each slot and gauge: level (NaN while dry), depth, u and v. */
export function gaugeValues({ eta, u, v, bed }: Omit<Rows, "age">, seaLevel: number, floodDepth: number): Float64Array {
  const values = new Float64Array(4 * eta.length);
  for (let k = 0; k < eta.length; k++) {
    const depth = eta[k] - bed[k];
    const isWet = depth > floodDepth;
    values[4 * k] = isWet ? eta[k] + seaLevel : Number.NaN;
    values[4 * k + 1] = depth;
    values[4 * k + 2] = isWet ? u[k] : 0;
    values[4 * k + 3] = isWet ? v[k] : 0;
  }
  return values;
}

export function concatenate(parts: Float64Array[]): Float64Array {
  const whole = new Float64Array(parts.reduce((length, part) => length + part.length, 0));
  let offset = 0;
  for (const part of parts) {
    whole.set(part, offset);
    offset += part.length;
  }
  return whole;
}
