// Where, when and for how long a closure has acted.
import { type Device, kernel } from "../kernel/program.ts";
import { Table } from "../kernel/table.ts";
import type { Cells } from "../operators/cells.ts";
import { depthOf } from "../physics/water.ts";
import type { Flow } from "../step/flow.ts";
import { FRONT_RISE } from "./surface.ts";

/** A closure counts as acting from this strength on. */
const ACTING = 0.1;
/** It also acts in the thin tip of any run-up, which is no breaker. So water of fewer edge lengths does not count. */
const LEAST_DEPTH = 0.5;
/** The duration in a run whose checkpoint had no record. Nothing that is added makes it positive. */
export const UNKNOWN = -1e30;

/**
 * For how long waves have broken [s], and when they first did. `edge` is the least mesh size [m] with
 * which the node met the front of a wave, or 0 if it met none.
 */
export const RECORD = ["duration", "onset", "edge"] as const;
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
    const { time, dt, perDt } = clock[0];
    const h = Math.max(depthOf(water[i]), scales[0].dryDepth);
    const rise = (water[i].eta - levels[i].eta) * perDt;
    const isActing = shown[i].value > ACTING;
    if (!isActing && rise * Math.abs(rise) < FRONT_RISE ** 2 * gravity * h) return;
    const [past, edge] = [record[i], edgeOf(sizes[i].perArea)];
    const breaks = isActing && h > LEAST_DEPTH * edge;
    record[i] = {
      duration: past.duration + (breaks ? dt : 0),
      onset: breaks && past.duration === 0 ? time : past.onset,
      edge: past.edge > 0 ? Math.min(past.edge, edge) : edge,
    };
  });

  async function read(device: Device): Promise<BreakingRecord | undefined> {
    const columns = await device.read(record);
    return columns.duration[0] < 0 ? undefined : columns;
  }
  return { before, after, read };
}
