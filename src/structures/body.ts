import type { Signal } from "../physics/signal.ts";

/** Heave is upwards [m], from the position in which the body has its given draft. */
export type BodyMotion =
  | { type: "fixed" }
  /** `at` is the place for which the signal is asked. */
  | { type: "forced"; heave: Signal; at: readonly [number, number] }
  /** Released from rest at `heave`. The others are in kg, N s/m and N/m. */
  | { type: "free"; heave: number; addedMass: number; damping: number; stiffness: number };

/** A body with vertical sides, as the cells of the mesh see it. */
export interface Body {
  name: string;
  /** The vertices whose cells it covers. Of those that periodic sides join, each has its own part. */
  vertices: Int32Array;
  /** For each of them: the area that is covered [m²], and the draft there [m]. */
  areas: Float64Array;
  drafts: Float64Array;
  /** The vertices, besides those, at which the water has no dispersion. */
  buffer: Int32Array;
  motion: BodyMotion;
  /** [kg/m³] */
  waterDensity: number;
}

/**
 * What is recorded of a body: heave [m], its rate [m/s], and the water's force [N] less the buoyancy at rest.
 * `immersion` is the least height [m] of the water above the hull, and `clearance` that of the hull above the bed.
 */
export const bodyQuantities = ["heave", "speed", "forceX", "forceY", "forceZ", "immersion", "clearance"] as const;
export type BodyQuantity = (typeof bodyQuantities)[number];
