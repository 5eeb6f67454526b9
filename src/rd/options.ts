export const distributionNames = ["blend", "supg", "llxf", "lxf"] as const;

export interface ResidualDistributionOptions {
  distribution: (typeof distributionNames)[number];
  /** Share of the largest time step that keeps every depth positive, above 0 and at most 1. */
  cfl: number;
}

export const residualDistributionDefaults: ResidualDistributionOptions = { distribution: "blend", cfl: 0.9 };

export const consistentDistributionNames = ["galerkin", "supg", "lda"] as const;

/** Of the schemes that keep the consistent mass matrix. */
export interface ConsistentOptions {
  distribution: (typeof consistentDistributionNames)[number];
  /** The edges that the fastest long wave crosses in a step. */
  cfl: number;
}

export const consistentDefaults: ConsistentOptions = { distribution: "supg", cfl: 0.5 };
