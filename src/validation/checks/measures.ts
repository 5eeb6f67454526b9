// Measures that several files of checks share.
import { rangeOf } from "../../case/case.ts";
import { parabolaPeak } from "../../physics/interpolate.ts";
import { type GaugeResults, gaugeSeries } from "../../results/result.ts";
import type { Measure } from "../check.ts";

export const withChanges = (name: string, changes: string[], { label, take }: Measure): Measure => ({
  label: `${name}: ${label}`,
  take: (run) => take((...set) => run(...changes, ...set)),
});

export const withModel = (model: string, measure: Measure): Measure => withChanges(model, [`model=${model}`], measure);

export const highest = (values: Float64Array): number => rangeOf(values)[1];

/** The crests above a level at a gauge, in order, each from the parabola through its three highest samples. */
export function crestsOf(gauges: GaugeResults, name: string, above: number): { level: number; time: number }[] {
  const levels = gaugeSeries(gauges, name);
  const tops = [...levels.keys()].filter((k) => levels[k] > Math.max(above, levels[k - 1], levels[k + 1]));
  return tops.map((top) => {
    const { shift, value } = parabolaPeak(levels[top - 1], levels[top], levels[top + 1]);
    const step = 0.5 * (gauges.times[top + 1] - gauges.times[top - 1]);
    return { level: value, time: gauges.times[top] + shift * step };
  });
}

export const highestCrest = (gauges: GaugeResults, name: string): { level: number; time: number } =>
  crestsOf(gauges, name, -Infinity).reduce((best, each) => (best.level > each.level ? best : each), {
    level: Number.NaN,
    time: Number.NaN,
  });
