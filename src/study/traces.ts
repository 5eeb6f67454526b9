// The gauges of a run, and those of its reference at the same times.
import { gaugeSeries, type RunResult } from "../results/result.ts";
import type { Gauge } from "../setup/prepare.ts";
import { exactWater, groundAt, type Reference } from "./fields.ts";

/** In metres: the level above sea level, or the change of depth where that is what the gauge records. */
export interface Trace {
  name: string;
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

/** A dry gauge reads the ground. */
function readings(result: RunResult, { name, quantity }: Gauge, ground: number): Float64Array {
  if (quantity === "depth-change") {
    return gaugeSeries(result.gauges, name, "depth").map((depth, _, all) => depth - all[0]);
  }
  const { seaLevel } = result.prepared.problem;
  return gaugeSeries(result.gauges, name).map((eta) => (Number.isNaN(eta) ? ground : eta) - seaLevel);
}

function expectation(result: RunResult, reference: Reference, gauge: Gauge, ground: number) {
  if (reference === "records") {
    const { record } = gauge;
    if (!record) return undefined;
    const isInRun = (_: number, k: number) => record.times[k] >= 0 && record.times[k] <= result.summary.time;
    return { times: record.times.filter(isInRun), expected: record.values.filter(isInRun) };
  }
  if (reference !== "exact") return { times: reference.gauges.times, expected: readings(reference, gauge, ground) };
  const { times } = result.gauges;
  const levels = times.map((t) => Math.max(ground, exactWater(result, t)(...gauge.at).eta));
  const zero = gauge.quantity === "depth-change" ? levels[0] : result.prepared.problem.seaLevel;
  return { times, expected: levels.map((level) => level - zero) };
}

/** One trace for each gauge of which the reference has anything to say. */
export function pairGauges(result: RunResult, reference: Reference): Trace[] {
  const ground = groundAt(result);
  return result.prepared.gauges.flatMap((gauge) => {
    const level = ground(...gauge.at);
    const known = expectation(result, reference, gauge, level);
    if (!known?.times.length) return [];
    const computed = resampled(result.gauges.times, readings(result, gauge, level), known.times);
    return [{ name: gauge.name, ...known, computed }];
  });
}
