import type { Moment } from "../physics/signal.ts";
import type { Water } from "../physics/water.ts";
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

/** A node, as a monitor sees it. Levels are on the bed's datum. */
export interface MonitorPoint extends Moment, Water {
  h: number;
  /** Of the surface, over their means on the mesh; under `thesis`, over β and γ times their greatest. */
  slope: number;
  curvature: number;
  /** 1 at the water's edge, and else 0. */
  shore: number;
  /** Of the waves on the whole mesh: 1 if they are resolved, and 0 if they are bores. */
  smoothness: number;
}

/** A function in the kernel subset. Values under 1 count as 1. */
export type Omega = (at: MonitorPoint) => number;

/** A smooth wave is drawn by its envelope, since curvature alone has gaps. A bore is drawn by its curvature. */
export const meanOmega =
  (weights: Weights): Omega =>
  ({ slope, curvature, shore, smoothness }) => {
    const steep = weights.slope * smoothness * slope;
    const bent = weights.curvature * (3 - 2 * smoothness) * curvature;
    return Math.max(shore * weights.shoreline, Math.min(weights.cap, 1 + Math.hypot(steep, bent)));
  };

export const thesisOmega =
  ({ alpha, delta }: Record<"alpha" | "delta", number>): Omega =>
  ({ slope, curvature, shore }) =>
    Math.sqrt(1 + alpha * Math.min(1, Math.max(slope, curvature)) ** 2 + delta * shore);

/** The value that a face sweeps in a remap: Arpaia (2017), section 3.5. */
export const remapNames = ["muscl", "fromm", "centred", "first-order"] as const;

export const couplingNames = ["ale", "rezone", "rezone-full"] as const;

/** Into how many parts the background of the maxima cuts each edge of the first mesh. */
export const BACKGROUND_PARTS = 2;

export type Adaptation = { background?: number } & (
  | {
      type: (typeof couplingNames)[number];
      monitor: Monitor;
      /** In place of the monitor's own formula. */
      omega?: Omega;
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
