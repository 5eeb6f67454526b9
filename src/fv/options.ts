export const fluxNames = ["roe", "hll", "rusanov"] as const;
export const reconstructionNames = ["first-order", "fromm", "third-order"] as const;
export const limiterNames = ["smooth", "van-albada", "none"] as const;
export const integratorNames = ["rk2", "ssp-rk3"] as const;

export interface FiniteVolumeOptions {
  flux: (typeof fluxNames)[number];
  reconstruction: (typeof reconstructionNames)[number];
  limiter: (typeof limiterNames)[number];
  integrator: (typeof integratorNames)[number];
  /** Share of the largest time step that keeps every depth positive, above 0 and at most 1. */
  cfl: number;
}

export const finiteVolumeDefaults: FiniteVolumeOptions = {
  flux: "roe",
  reconstruction: "third-order",
  limiter: "smooth",
  integrator: "rk2",
  cfl: 0.9,
};
