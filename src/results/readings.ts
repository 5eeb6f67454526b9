// What an instrument at a gauge would read in a run: its quantity, averaged as the instrument does.
import type { Samples } from "../setup/inputs/series.ts";
import { currentOf, type Gauge, isCurrent } from "../setup/water/gauges.ts";
import { gaugeSeries, type RunResult } from "./result.ts";

/** For an axis. */
export function readingLabel({ quantity, average }: Gauge): { what: string; unit: string } {
  const names = {
    eta: "above sea level",
    "depth-change": "change of depth",
    u: "velocity along x",
    v: "velocity along y",
    speed: "speed",
  };
  return {
    what: names[quantity] + (average ? `, mean over ${average} s` : ""),
    unit: isCurrent(quantity) ? "m/s" : "m",
  };
}

/** The mean over a time `span` round each sample, of the samples joined by straight lines. A gap within it leaves no value. */
export function averaged({ times, values }: Samples, span?: number): Samples {
  if (!span) return { times, values };
  const [sums, gaps] = [new Float64Array(times.length), new Int32Array(times.length)];
  for (let k = 1; k < times.length; k++) {
    const part = 0.5 * (values[k - 1] + values[k]) * (times[k] - times[k - 1]);
    sums[k] = sums[k - 1] + (part || 0);
    gaps[k] = gaps[k - 1] + Number(Number.isNaN(part));
  }
  /** From the start to a time between the samples k and k + 1. */
  function sumTo(time: number, k: number): number {
    const into = time - times[k];
    return sums[k] + into * (values[k] + (0.5 * into * (values[k + 1] - values[k])) / (times[k + 1] - times[k]));
  }
  const middles = times.filter((time) => time - span / 2 >= times[0] && time + span / 2 <= times[times.length - 1]);
  let [first, last] = [0, 0];
  const means = middles.map((time) => {
    while (times[first + 1] <= time - span / 2) first++;
    while (times[last + 1] < time + span / 2) last++;
    if (gaps[last] > gaps[first]) return Number.NaN;
    return (sumTo(time + span / 2, last) - sumTo(time - span / 2, first)) / span;
  });
  return { times: middles, values: means };
}

/** Levels count from sea level. While the gauge is dry, its level is `ground`. */
export function readingsAt(
  { gauges, prepared }: Pick<RunResult, "gauges" | "prepared">,
  gauge: Gauge,
  ground = Number.NaN,
): Samples {
  const { name, quantity, average } = gauge;
  function values(): Float64Array {
    if (quantity === "depth-change") return gaugeSeries(gauges, name, "depth").map((depth, _, all) => depth - all[0]);
    if (quantity === "eta")
      return gaugeSeries(gauges, name).map((eta) => (Number.isNaN(eta) ? ground : eta) - prepared.problem.seaLevel);
    const v = gaugeSeries(gauges, name, "v");
    return gaugeSeries(gauges, name, "u").map((u, k) => currentOf(quantity, { u, v: v[k] }));
  }
  return averaged({ times: gauges.times, values: values() }, average);
}
