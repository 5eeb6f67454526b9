import type { Moment } from "../physics/signal.ts";
import type { Refusals } from "../step/scheme.ts";

type Weights = Record<"slope" | "curvature" | "shoreline" | "cap", number>;

/** What draws the nodes. Each weight is a pure number, and the mesh is densest where ω is highest. */
export type Monitor =
  /** ω = min(cap, 1 + √((slope G/Ḡ)² + (curvature H/H̄)²)) for smooth waves, and at least `shoreline` at the water's edge. */
  | ({ type: "mean" } & Weights)
  /** The same, with G and H weighted by their bearing on the problem's `targets`. */
  | ({ type: "tsunami" } & Weights)
  /** Arpaia (2017), (3.12): ω = √(1 + α max(G*, H*)² + δ φ²), where G* = min(1, G / (β max G)) and H* has γ. */
  | { type: "thesis"; alpha: number; beta: number; gamma: number; delta: number }
  /** ω itself, at least 1, as a function in the kernel subset. */
  | { type: "assigned"; omega: (at: Moment) => number };

export const meanMonitor = {
  type: "mean",
  slope: 0.25,
  curvature: 1,
  shoreline: 2,
  cap: 10,
} as const satisfies Monitor;
/** The default of release 0.1.0. */
export const releasedMonitor = { ...meanMonitor, slope: 0.5, curvature: 0.5, cap: 6 };
export const thesisMonitor = { type: "thesis", alpha: 35, beta: 0.1, gamma: 0.1, delta: 3 } as const satisfies Monitor;

/** The value that a face sweeps in a remap: Arpaia (2017), section 3.5. */
export const remapNames = ["muscl", "fromm", "centred", "first-order"] as const;

export const couplingNames = ["ale", "rezone", "rezone-full"] as const;

/** Into how many parts the background of the maxima cuts each edge of the first mesh. */
export const BACKGROUND_PARTS = 2;

export type Adaptation = { background?: number } & (
  | {
      type: (typeof couplingNames)[number];
      monitor: Monitor;
      sweeps?: number;
      interval?: number;
      remap?: (typeof remapNames)[number];
    }
  /** Positions from the first x and y, and t. */
  | { type: "prescribed"; x: (at: Moment) => number; y: (at: Moment) => number }
);

/** No triangle falls below this share of its first area. */
export const LEAST_AREA_SHARE = { adapted: 0.05, prescribed: 0.02 };

export const movingMeshRefuses: Refusals = {
  hulls: "the share of each cell that a hull covers, and the solve under it, are those of the first cells",
};
