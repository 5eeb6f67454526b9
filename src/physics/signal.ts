import { parameters, Table } from "../kernel/table.ts";

/** Where and when a signal is asked for: seconds, and the case's coordinates. */
export interface Moment {
  t: number;
  x: number;
  y: number;
}

/** A value that changes in time. It is evaluated on the backend, at each stage's own time. */
export type Signal<At = Moment> =
  /** A function in the kernel subset. */
  | { formula: (at: At) => number }
  /** Samples at rising times, joined by straight lines. Before the first sample its value holds. */
  | { times: Float64Array; values: Float64Array; after: "hold" | "zero" };

type Sample = Record<"time" | "value", number>;

/** From the two samples that are next to a time. */
function between(a: Sample, b: Sample, t: number, after: "hold" | "zero"): number {
  if (t > b.time) return after === "hold" ? b.value : 0;
  return t <= a.time ? a.value : a.value + ((b.value - a.value) * (t - a.time)) / (b.time - a.time);
}

/** The signal as a function that kernels can call. */
export function samplerOf<At extends Moment>(signal: Signal<At>): (at: At) => number {
  if ("formula" in signal) return signal.formula;
  const { times, values, after } = signal;
  const initial = { time: times, value: values };
  const samples = new Table("samples", times.length, ["time", "value"], { initial, shared: true });
  const extent = { last: times.length - 1, halvings: Math.ceil(Math.log2(times.length)) };
  const shape = parameters("shape", extent, { integers: true, shared: true });
  return ({ t }) => {
    const { last, halvings } = shape[0];
    let low = 0;
    let high = last;
    for (let k = 0; k < halvings; k++) {
      const middle = (low + high) >> 1;
      if (samples[middle].time <= t) low = middle;
      else high = middle;
    }
    return between(samples[low], samples[high], t, after);
  };
}

/** On the host: the signal at one place, at even intervals from a time. */
export function sampleEvenly(
  signal: Signal,
  at: Omit<Moment, "t">,
  interval: number,
  count: number,
  from = 0,
): Float64Array {
  const moments = Float64Array.from({ length: count }, (_, k) => from + k * interval);
  if ("formula" in signal) return moments.map((t) => signal.formula({ ...at, t }));
  const { times, values, after } = signal;
  let low = 0;
  return moments.map((t) => {
    while (low + 2 < times.length && times[low + 1] <= t) low++;
    const [a, b] = [low, Math.min(low + 1, times.length - 1)].map((k) => ({ time: times[k], value: values[k] }));
    return between(a, b, t, after);
  });
}
