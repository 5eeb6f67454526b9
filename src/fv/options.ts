import type { Flux } from "../physics/flux.ts";
import type { Limiter } from "./limiters.ts";

export const fluxNames = ["roe", "hll", "rusanov"] as const;
export const reconstructionNames = ["first-order", "fromm", "third-order", "low-damping"] as const;
export const limiterNames = ["smooth", "van-albada", "minmod", "mc", "superbee", "none"] as const;
export const integratorNames = ["rk2", "ssp-rk3", "ab3", "hancock"] as const;

export interface FiniteVolumeOptions {
  /** One of ours by name, or any function in the kernel subset. */
  flux: (typeof fluxNames)[number] | Flux;
  reconstruction: (typeof reconstructionNames)[number];
  limiter: (typeof limiterNames)[number] | Limiter;
  integrator: (typeof integratorNames)[number];
  /** Share of the largest time step that keeps every depth positive, above 0 and at most 1. */
  cfl: number;
  /** Finds the fluxes of water at rest too, so that a test of still water reaches them. */
  neverRests?: boolean;
  /** By vertex: how many times more local steps it takes than it needs, so that a test can lay the levels where it likes. */
  haste?: Float64Array;
}

export const finiteVolumeDefaults = {
  flux: "roe",
  reconstruction: "low-damping",
  limiter: "smooth",
  integrator: "hancock",
  cfl: 0.9,
} as const satisfies FiniteVolumeOptions;
