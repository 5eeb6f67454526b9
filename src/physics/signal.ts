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
