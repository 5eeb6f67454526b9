// Steps a device in batches, and reads what they log.
import type { Device } from "../kernel/program.ts";
import type { Assembly } from "./assemble.ts";
import { LONGEST_BATCH } from "./clock.ts";
import { sliceRows } from "./gauges.ts";

/** Seconds of wall time that a batch of steps should take. */
const BATCH_SECONDS = 0.2;

export type Batch = Awaited<ReturnType<typeof runBatch>>;

async function runBatch(parts: Assembly, device: Device, done: number, most: number) {
  const { clock, step, gauges } = parts;
  clock.startBatch(device, done);
  await device.run([{ flag: clock.ticks, most, steps: step }]);
  // Asked for together, these cost a GPU one wait.
  const [progress, budget, ticks, rows, counts, cycleLeft, lines] = await Promise.all([
    clock.progress(device),
    device.read(parts.budgetLog, most),
    device.read(parts.tickLog, most),
    gauges.read(device, most),
    parts.solver?.takeCounts(device),
    parts.cycleClock?.stepsLeft(device) ?? 0,
    parts.lineLog?.read(device, most),
  ]);
  return {
    ...progress,
    budget,
    ticks,
    counts,
    cycleLeft,
    lines,
    rows: sliceRows(rows, 0, progress.taken * gauges.sample.count),
  };
}

/** Gives a function that steps on from a tick of the span, for a short while, and until all nodes meet at one time. */
export function createBatches(parts: Assembly, device: Device): (done: number) => Promise<Batch[]> {
  let size = 2;
  return async (done) => {
    const began = performance.now();
    parts.cycleClock?.stopAtCycleEnd(device, false);
    const batches = [await runBatch(parts, device, done, size)];
    const pace = (1000 * BATCH_SECONDS * batches[0].taken) / (performance.now() - began);
    size = Math.max(1, Math.min(LONGEST_BATCH, 4 * size, Math.ceil(pace)));
    for (let last = batches[0]; last.cycleLeft > 0 && last.culprit < 0; batches.push(last)) {
      parts.cycleClock?.stopAtCycleEnd(device, true);
      last = await runBatch(parts, device, last.done, Math.min(LONGEST_BATCH, last.cycleLeft));
    }
    return batches;
  };
}
