import { InputError } from "../errors.ts";
import { type Device, kernel } from "../kernel/program.ts";
import { parameters, Table } from "../kernel/table.ts";
import { createLocator, type Location } from "../mesh/locate.ts";
import type { Mesh, Point } from "../mesh/mesh.ts";
import type { Water } from "../physics/water.ts";
import { type Clock, LONGEST_BATCH } from "./clock.ts";

export function locateGauges(mesh: Mesh, points: Point[]): Location[] {
  const locator = createLocator(mesh);
  return points.map(([x, y]) => {
    const location = locator.locate(x, y);
    if (location) return location;
    throw new InputError(`The gauge at (${x}, ${y}) is ${locator.distance(x, y)} outside the mesh. Move it inside.`);
  });
}

/** Samples the water at fixed points into a log, one slot a step. `waterAt` is for kernels. */
export function createGauges(count: number, clock: Clock, waterAt: (gauge: number) => Water) {
  const log = new Table("gaugeLog", LONGEST_BATCH * count, ["eta", "u", "v", "bed"], { gathered: true });
  const shape = parameters("shape", { count }, { integers: true });
  const sample = kernel("gauges", count, (gauge) => {
    log[clock.ticks[0].taken * shape[0].count + gauge] = waterAt(gauge);
  });

  /** For each slot and gauge: level (NaN while dry), depth, u and v. */
  async function read(device: Device, slots: number, seaLevel: number, floodDepth: number): Promise<Float64Array> {
    const values = new Float64Array(4 * slots * count);
    if (values.length === 0) return values;
    const { eta, u, v, bed } = await device.read(log, slots * count);
    for (let k = 0; k < eta.length; k++) {
      const depth = eta[k] - bed[k];
      values.set(depth > floodDepth ? [eta[k] + seaLevel, depth, u[k], v[k]] : [Number.NaN, depth, 0, 0], 4 * k);
    }
    return values;
  }
  return { sample, read };
}
