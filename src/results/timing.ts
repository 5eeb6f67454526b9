// When results are taken: frames on which the run lands, and gauge samples between its steps.
import type { GaugeSamples } from "../solver/simulation.ts";

/** The k-th of the times 0, every, 2 every, …, end. Rounding makes 3 × 0.1 come out as 0.3. */
export function outputTime(k: number, every: number, end: number): number {
  const time = Number((k * every).toPrecision(15));
  return time > end - 1e-9 * Math.min(every, end) ? end : time;
}

/** How many of those times there are. */
export const outputCount = (every: number, end: number): number => 1 + Math.max(1, Math.ceil(end / every - 1e-9));

/**
 * Turns batches of samples, one a step, into samples at the output times. `width` is the values in a sample.
 * A run that is resumed gives the sample of its last step as `before`.
 */
export function createResampler(
  every: number,
  end: number,
  width: number,
  before?: { time: number; row: Float64Array },
): (batch: GaugeSamples) => GaugeSamples {
  let count = 0;
  let next = 0;
  const moveOn = () => {
    next = next === end ? Infinity : outputTime(++count, every, end);
  };
  while (before && next <= before.time) moveOn();
  return (batch) => {
    const [times, values]: number[][] = [[], []];
    for (const [k, time] of batch.times.entries()) {
      const row = batch.values.slice(k * width, (k + 1) * width);
      while (next <= time) {
        times.push(next);
        for (let j = 0; j < width; j++) {
          if (next === time || !before) values.push(row[j]);
          else values.push(before.row[j] + ((next - before.time) / (time - before.time)) * (row[j] - before.row[j]));
        }
        moveOn();
      }
      before = { time, row };
    }
    return { times: Float64Array.from(times), values: Float64Array.from(values) };
  };
}
