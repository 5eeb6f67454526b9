// The layers of porous regions and of bodies, and what is read back from them.
import type { Mask } from "../dispersion/mask.ts";
import { RunError } from "../errors.ts";
import { type Device, kernel } from "../kernel/program.ts";
import { parameters, Reduction, Table } from "../kernel/table.ts";
import { createBodies } from "../structures/bodies.ts";
import { type Body, bodyQuantities } from "../structures/body.ts";
import { mediumColumns, type Porous, porousLayer } from "../structures/porous.ts";
import type { Basin } from "./basin.ts";
import { LONGEST_BATCH } from "./clock.ts";

/** For each row, the quantities side by side. */
function interleaved(columns: Record<(typeof bodyQuantities)[number], Float64Array>): Float64Array {
  const width = bodyQuantities.length;
  const values = new Float64Array(width * columns.heave.length);
  return values.map((_, k) => columns[bodyQuantities[k % width]][Math.floor(k / width)]);
}

function recordedBodies(list: Body[], { dual, cells, flow, area, initial, clock }: Basin) {
  const bodies = createBodies(list, { dual, cells, flow, area, level: initial.eta });
  const { layer, records, solver } = bodies;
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
    layer: { ...layer, afterStep: [...(layer.afterStep ?? []), sample] },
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

export function structureLayers(basin: Basin, mask: Mask) {
  const { problem, dual, cells, flow } = basin;
  const { porous } = problem;
  const { vertexOfNode } = dual;
  const atNodes = (values: Float64Array): Float64Array => Float64Array.from(vertexOfNode, (v) => values[v]);
  const media = porous && (Object.fromEntries(mediumColumns.map((name) => [name, atNodes(porous[name])])) as Porous);
  const bodies = problem.bodies && recordedBodies(problem.bodies, basin);
  mask.isHydrostatic = bodies?.isHydrostatic;
  return {
    layers: [media && porousLayer(cells, flow, media), bodies?.layer].filter((layer) => layer !== undefined),
    bodies,
  };
}
