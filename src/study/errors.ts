// How far a run is from its reference.
import type { RunResult } from "../results/result.ts";
import { isCurrent } from "../setup/water/gauges.ts";
import { exactWater, type FieldQuantity, finalWater, pairFields, type Reference, type WaterAt } from "./fields.ts";
import { errorNorms, meanEdge, type Norms } from "./norms.ts";
import { pairGauges } from "./traces.ts";

export type Quantity = FieldQuantity | "gauges" | "runup";

export const quantities: Record<Quantity, { name: string; unit: string }> = {
  eta: { name: "water level", unit: "m" },
  depth: { name: "depth", unit: "m" },
  u: { name: "velocity along x", unit: "m/s" },
  v: { name: "velocity along y", unit: "m/s" },
  discharge: { name: "discharge", unit: "m²/s" },
  gauges: { name: "level at the gauges", unit: "m" },
  runup: { name: "run-up", unit: "m" },
};

export function meshSize(result: RunResult): number {
  const area = result.fields.area.reduce((sum, cell) => sum + cell);
  return meanEdge(area, result.summary.triangles);
}

export function referenceWater(result: RunResult, reference: Reference): WaterAt {
  return typeof reference === "string" ? exactWater(result, result.summary.time) : finalWater(reference);
}

/** Each sample stands for half the time to each of its neighbours. */
function durations(times: Float64Array): Float64Array {
  return times.map((t, k) => ((times[k + 1] ?? t) - (times[k - 1] ?? t)) / 2);
}

/** Metres and metres a second make no one norm, so currents count only where there are no levels. */
function gaugeErrors(result: RunResult, reference: Reference): Norms {
  const all = pairGauges(result, reference);
  const levels = all.filter(({ gauge }) => !isCurrent(gauge.quantity));
  const traces = levels.length > 0 ? levels : all;
  return errorNorms(
    traces.flatMap(({ computed }) => [...computed]),
    traces.flatMap(({ expected }) => [...expected]),
    traces.flatMap(({ times }) => [...durations(times)]),
  );
}

/** The run-up on each transect of which the reference has anything to say. Water that never came ran up 0 m. */
export function pairRunup({ summary }: RunResult, reference: Reference) {
  return Object.entries(summary.runup ?? {}).flatMap(([name, { height, measured }]) => {
    const expected = typeof reference === "string" ? measured : (reference.summary.runup?.[name].height ?? 0);
    return expected === undefined ? [] : [{ name, computed: height ?? 0, expected }];
  });
}

/** Fields are weighted by area, gauges by time, and transects equally. */
export function errorsOf(result: RunResult, reference: Reference, quantity: Quantity): Norms {
  if (quantity === "gauges") return gaugeErrors(result, reference);
  if (quantity === "runup") {
    const pairs = pairRunup(result, reference);
    return errorNorms(
      pairs.map(({ computed }) => computed),
      pairs.map(({ expected }) => expected),
    );
  }
  const { computed, expected } = pairFields(result, referenceWater(result, reference), quantity);
  // With a focus, only the water that has not been retired counts.
  const isMasked = [result, reference].some((run) => typeof run !== "string" && run.prepared.problem.focus);
  const known = (values: Float64Array): Float64Array =>
    isMasked ? values.filter((_, k) => !Number.isNaN(result.fields.eta[k] + computed[k] + expected[k])) : values;
  return errorNorms(known(computed), known(expected), known(result.fields.area));
}
