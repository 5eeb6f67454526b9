export const distributionNames = ["blend", "supg", "llxf", "lxf"] as const;

export interface ResidualDistributionOptions {
  distribution: (typeof distributionNames)[number];
  /** Share of the largest time step that keeps every depth positive, above 0 and at most 1. */
  cfl: number;
}

export const residualDistributionDefaults: ResidualDistributionOptions = { distribution: "blend", cfl: 0.9 };
