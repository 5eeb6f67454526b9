// Bodies, with what is read back from them.
import { RunError } from "../errors.ts";
import { type Device, kernel } from "../kernel/program.ts";
import { parameters, Reduction, Table } from "../kernel/table.ts";
import type { Geometry } from "../step/geometry.ts";
import { createBodies } from "../structures/bodies.ts";
import { type Body, bodyQuantities } from "../structures/body.ts";
import type { Basin } from "./basin.ts";
import { LONGEST_BATCH } from "./clock.ts";

/** For each row, the quantities side by side. */
function interleaved(columns: Record<(typeof bodyQuantities)[number], Float64Array>): Float64Array {
  const width = bodyQuantities.length;
  const values = new Float64Array(width * columns.heave.length);
  return values.map((_, k) => columns[bodyQuantities[k % width]][Math.floor(k / width)]);
}

export function recordedBodies({ flow, area, initial, clock }: Basin, geometry: Geometry, list: Body[]) {
  const bodies = createBodies(flow, geometry, list, area, initial.eta);
  const { term, records, solver } = bodies;
  const count = list.length;
  const log = new Table("bodyLog", LONGEST_BATCH * count, bodyQuantities, { gathered: true });
  const shape = parameters("shape", { count }, { integers: true });
  const clearance = new Reduction("bodyClearance", "min");
  const sample = kernel("bodyLog", count, (body) => {
    log[clock.ticks[0].taken * shape[0].count + body] = records[body];
    clearance.include(records[body].clearance);
  });
  return {
    ...bodies,
    term: { ...term, afterStep: [...(term.afterStep ?? []), sample] },
    /** In a kernel, after the step. */
    hasFailed: (): boolean => clearance.value <= 0 || solver.hasFailed(),
    /** By body: the quantities now. */
    now: async (device: Device) => interleaved(await device.read(records)),
    /** The same after each step of the last batch. */
    samples: async (device: Device, steps: number) => interleaved(await device.read(log, steps * count)),
    async failure(device: Device, time: number): Promise<RunError | undefined> {
      const aground = (await device.read(records)).clearance.findIndex((gap) => gap <= 0);
      if (aground >= 0) {
        const remedy = "Give it less draft or less heave, or move it to deeper water.";
        return new RunError(`The body "${list[aground].name}" ran aground at t = ${time} s. ${remedy}`);
      }
      if ((await solver.takeCounts(device)).failures === 0) return undefined;
      return new RunError(`The solve under the bodies did not converge at t = ${time} s. Use longer edges there.`);
    },
  };
}
