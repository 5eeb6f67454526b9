// The gauges of a run, and those of its reference at the same times.
import { averaged, readingsAt } from "../results/readings.ts";
import type { RunResult } from "../results/result.ts";
import type { Samples } from "../setup/inputs/series.ts";
import { currentOf, type Gauge, isCurrent } from "../setup/water/gauges.ts";
import { exactWater, groundAt, type Reference } from "./fields.ts";

/** Of the quantity that the gauge records. */
export interface Trace {
  name: string;
  gauge: Gauge;
  times: Float64Array;
  computed: Float64Array;
  expected: Float64Array;
}

/** Joins samples by straight lines, and reads them at rising times. */
function resampled(times: Float64Array, values: Float64Array, at: Float64Array): Float64Array {
  let k = 1;
  return at.map((t) => {
    while (k < times.length - 1 && times[k] < t) k++;
    return values[k - 1] + ((values[k] - values[k - 1]) * (t - times[k - 1])) / (times[k] - times[k - 1]);
  });
}

function exactReadings(result: RunResult, { at, quantity, average }: Gauge, ground: number): Samples {
  const { times } = result.gauges;
  const values = times.map((t) => {
    const water = exactWater(result, t)(...at);
    if (!isCurrent(quantity)) return Math.max(ground, water.eta);
    return water.eta > ground ? currentOf(quantity, water) : 0;
  });
  const zero = quantity === "eta" ? result.prepared.problem.seaLevel : isCurrent(quantity) ? 0 : values[0];
  return averaged({ times, values: values.map((value) => value - zero) }, average);
}

function expectation(result: RunResult, reference: Reference, gauge: Gauge, ground: number): Samples | undefined {
  if (reference === "records") return gauge.record;
  return reference === "exact" ? exactReadings(result, gauge, ground) : readingsAt(reference, gauge, ground);
}

/** One trace for each gauge of which the reference has anything to say. A dry gauge reads the ground. */
export function pairGauges(result: RunResult, reference: Reference): Trace[] {
  const ground = groundAt(result);
  return result.prepared.gauges.flatMap((gauge) => {
    const level = ground(...gauge.at);
    const known = expectation(result, reference, gauge, level);
    if (!known) return [];
    const own = readingsAt(result, gauge, level);
    const isInRun = (_: number, k: number) =>
      known.times[k] >= own.times[0] && known.times[k] <= own.times[own.times.length - 1];
    const [times, expected] = [known.times.filter(isInRun), known.values.filter(isInRun)];
    if (times.length === 0) return [];
    return [{ name: gauge.name, gauge, times, expected, computed: resampled(own.times, own.values, times) }];
  });
}
