// Where, when and for how long a closure has acted.
import { type Device, kernel } from "../kernel/program.ts";
import { Table } from "../kernel/table.ts";
import type { Cells } from "../operators/cells.ts";
import { depthOf } from "../physics/water.ts";
import type { Flow } from "../step/flow.ts";

/** A closure counts as acting from this strength on. */
const ACTING = 0.1;
/** It also acts in the thin tip of any run-up, which is no breaker. So water of fewer edge lengths does not count. */
const LEAST_DEPTH = 0.5;
/** The duration in a run whose checkpoint had no record. Nothing that is added makes it positive. */
export const UNKNOWN = -1e30;

/**
 * For how long waves have broken [s], and when they first did. `rise` is the fastest that the surface has risen,
 * over √(g H), and `edge` the mesh size [m] at that moment.
 */
export const RECORD = ["duration", "onset", "rise", "edge"] as const;
export type BreakingRecord = Record<(typeof RECORD)[number], Float64Array>;

/** The edge of equilateral triangles whose median dual has this area. */
const edgeOf = (perArea: number): number => Math.sqrt(2 / (Math.sqrt(3) * perArea));

export function createRecord({ nodes, sizes }: Cells, { water, clock, scales, gravity }: Flow, shown: Table<"value">) {
  const record = new Table("breakingRecord", nodes, RECORD, { state: true });
  const levels = new Table("levelsBefore", nodes, ["eta"]);
  const before = kernel("keepLevels", nodes, (i) => {
    levels[i].eta = water[i].eta;
  });
  const after = kernel("recordBreaking", nodes, (i) => {
    const [own, past, { time, dt, perDt }] = [water[i], record[i], clock[0]];
    const [h, edge] = [Math.max(depthOf(own), scales[0].dryDepth), edgeOf(sizes[i].perArea)];
    const breaks = shown[i].value > ACTING && h > LEAST_DEPTH * edge;
    const rise = ((own.eta - levels[i].eta) * perDt) / Math.sqrt(gravity * h);
    record[i] = {
      duration: past.duration + (breaks ? dt : 0),
      onset: breaks && past.duration === 0 ? time : past.onset,
      rise: Math.max(past.rise, rise),
      edge: rise > past.rise ? edge : past.edge,
    };
  });

  async function read(device: Device): Promise<BreakingRecord | undefined> {
    const columns = await device.read(record);
    return columns.duration[0] < 0 ? undefined : columns;
  }
  return { before, after, read };
}
