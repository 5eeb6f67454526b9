import { parameters, Table } from "../kernel/table.ts";

/** Where and when a signal is asked for: seconds, and the case's coordinates. */
export interface Moment {
  t: number;
  x: number;
  y: number;
}

/** A value that changes in time. It is evaluated on the backend, at each stage's own time. */
export type Signal =
  /** A function in the kernel subset. */
  | { formula: (at: Moment) => number }
  /** Samples at rising times, joined by straight lines. Before the first sample its value holds. */
  | { times: Float64Array; values: Float64Array; after: "hold" | "zero" };

/** The signal as a function that kernels can call. */
export function samplerOf(signal: Signal): (at: Moment) => number {
  if ("formula" in signal) return signal.formula;
  const { times, values, after } = signal;
  const samples = new Table("samples", times.length, ["time", "value"], { initial: { time: times, value: values } });
  const extent = { last: times.length - 1, halvings: Math.ceil(Math.log2(times.length)) };
  const shape = parameters("shape", extent, { integers: true });
  return ({ t }) => {
    const { last, halvings } = shape[0];
    let low = 0;
    let high = last;
    for (let k = 0; k < halvings; k++) {
      const middle = (low + high) >> 1;
      if (samples[middle].time <= t) low = middle;
      else high = middle;
    }
    const [a, b] = [samples[low], samples[high]];
    if (t > b.time) return after === "hold" ? b.value : 0;
    return t <= a.time ? a.value : a.value + ((b.value - a.value) * (t - a.time)) / (b.time - a.time);
  };
}
