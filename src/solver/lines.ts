// From what the meter counts in each step to the discharge and the volume through each line.
import { type Device, kernel } from "../kernel/program.ts";
import { parameters, Table } from "../kernel/table.ts";
import { type Cut, verticesOfCut } from "../mesh/cut.ts";
import type { LineTotals, Meter } from "../step/meter.ts";
import { listsOf } from "../step/patches.ts";
import type { LocalSteps } from "../step/scheme.ts";
import type { Basin } from "./basin.ts";
import { LONGEST_BATCH } from "./clock.ts";

export const lineQuantities = ["discharge", "volume"] as const;

/** By step and then by line. `age` is above 0 while a node of the line is in the middle of a local step. */
type Log = Record<"volume" | "age", ArrayLike<number>>;

export function createLineLog({ clock, dual }: Basin, cuts: Cut[], { passed }: Meter, local?: LocalSteps) {
  const count = cuts.length;
  const log = new Table("lineLog", LONGEST_BATCH * count, ["volume", "age"], { gathered: true });
  const shape = parameters("lineShape", { count }, { integers: true });
  const nodes = listsOf("lineNodes", count, (line, add) => {
    for (const vertex of verticesOfCut(cuts[line])) add(dual.nodeOfVertex[vertex]);
  });
  return {
    sample: kernel("lines", count, (line) => {
      let age = 0;
      if (local) for (const { value } of nodes[line]) age = Math.max(age, local.ageAt(value));
      log[clock.ticks[0].taken * shape[0].count + line] = { volume: passed[line].volume, age };
      passed[line].volume = 0;
    }),
    read: (device: Device, steps: number): Promise<Log> => device.read(log, steps * count),
  };
}

export const noFlowYet = (): LineTotals => ({ volume: 0, discharge: 0, leastDischarge: 0, greatestDischarge: 0 });

/**
 * Adds some batches of steps to the totals, and gives the quantities of each line at each of the `times`: the start of those
 * steps, and the end of each. Under local steps the discharge is a mean between two times at which the line's nodes meet.
 */
export function bookLines(
  totals: LineTotals[],
  batches: { taken: number; lines?: Log }[],
  times: number[],
): Float64Array {
  const values = new Float64Array(times.length * totals.length * lineQuantities.length);
  totals.forEach((total, line) => {
    const put = (k: number, volume: number): void =>
      values.set([total.discharge, volume], (k * totals.length + line) * lineQuantities.length);
    let [met, step, passed] = [0, 0, 0];
    for (const { taken, lines } of batches) {
      for (let row = line; lines && row < taken * totals.length; row += totals.length) {
        passed += lines.volume[row];
        if (++step < times.length - 1 && lines.age[row] > 0) continue;
        const isFirst = times[met] === 0;
        total.discharge = passed / (times[step] - times[met]);
        total.leastDischarge = Math.min(isFirst ? Infinity : total.leastDischarge, total.discharge);
        total.greatestDischarge = Math.max(isFirst ? -Infinity : total.greatestDischarge, total.discharge);
        for (let k = isFirst ? 0 : met + 1; k < step; k++)
          put(k, total.volume + total.discharge * (times[k] - times[met]));
        total.volume += passed;
        put(step, total.volume);
        [met, passed] = [step, 0];
      }
    }
  });
  return values;
}
