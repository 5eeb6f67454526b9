// Steps a device in batches, and reads what they log.
import type { Device } from "../kernel/program.ts";
import { sumOf } from "../operators/vector.ts";
import type { Assembly } from "./assemble.ts";
import { LONGEST_BATCH, TICKS } from "./clock.ts";
import { createForesight } from "./foresight.ts";
import { sliceRows } from "./gauges.ts";
import type { Problem } from "./problem.ts";

/** Seconds of wall time that a batch of steps should take. */
const BATCH_SECONDS = 0.2;

export type Batch = Awaited<ReturnType<typeof runBatch>>;

async function runBatch(parts: Assembly, device: Device, done: number, most: number) {
  const { clock, step, gauges } = parts;
  clock.startBatch(device, done);
  await device.run([{ flag: clock.ticks, most, steps: step }]);
  // Asked for together, these cost a GPU one wait.
  const [progress, budget, ticks, rows, counts, cycle, lines, fastest] = await Promise.all([
    clock.progress(device),
    device.read(parts.budgetLog, most),
    device.read(parts.tickLog, most),
    gauges.read(device, most),
    parts.solver?.takeCounts(device),
    parts.cycleClock?.steps(device),
    parts.lineLog?.read(device, most),
    parts.onGpu ? device.read(clock.fastest) : undefined,
  ]);
  return {
    ...progress,
    budget,
    ticks,
    counts,
    cycle,
    lines,
    sent: most,
    allowed: fastest?.step[0] ?? Infinity,
    rows: sliceRows(rows, 0, progress.taken * gauges.sample.count),
  };
}

/** From `start` to `end` [s], of which so many ticks are `done`. */
export type Span = Record<"start" | "end" | "done", number>;

/** Gives a function that steps on in a span, for a short while, and until all nodes meet at one time. */
export function createBatches(problem: Problem, parts: Assembly, device: Device): (span: Span) => Promise<Batch[]> {
  const foresight = parts.onGpu ? createForesight(problem.step) : undefined;
  const longestStep = problem.scheme.cfl / parts.thresholds.slowestRate;
  let size = 2;
  return async ({ start, end, done }) => {
    const secondsIn = (ticks: number): number => (ticks / TICKS) * (end - start);
    const began = performance.now();
    parts.cycleClock?.stopAtCycleEnd(device, false);
    const most = foresight?.stepsFor(size, secondsIn(TICKS - done), end - start) ?? size;
    let last = await runBatch(parts, device, done, most);
    const batches = [last];
    const pace = (1000 * BATCH_SECONDS * last.taken) / (performance.now() - began);
    size = Math.max(1, Math.min(LONGEST_BATCH, 4 * size, Math.ceil(pace)));
    for (; last.cycle?.left && last.culprit < 0; batches.push(last)) {
      parts.cycleClock?.stopAtCycleEnd(device, true);
      last = await runBatch(parts, device, last.done, Math.min(LONGEST_BATCH, last.cycle.left));
    }
    const [sent, taken] = (["sent", "taken"] as const).map((name) => sumOf(batches.map((batch) => batch[name])));
    const allowed = Math.min(last.allowed, longestStep);
    foresight?.learn(
      { sent, taken, seconds: secondsIn(last.done - done), allowed, cycle: last.cycle?.all },
      end - start,
    );
    return batches;
  };
}
