import type { Refusals } from "../step/scheme.ts";
import type { Distribution } from "./shares.ts";

export const distributionNames = ["blend", "supg", "llxf", "lxf", "n", "lda", "psi"] as const;

export interface ResidualDistributionOptions {
  /** One of ours by name, or any function in the kernel subset. */
  distribution: (typeof distributionNames)[number] | Distribution;
  /** Whether that reads the `smoothness`, which the corrector must then keep for the next predictor. */
  needsSmoothness?: boolean;
  /** Share of the largest time step that keeps every depth positive, above 0 and at most 1. */
  cfl: number;
}

export const residualDistributionDefaults = {
  distribution: "blend",
  cfl: 0.9,
} as const satisfies ResidualDistributionOptions;

export const consistentDistributionNames = ["galerkin", "supg", "lda"] as const;

/** Of the schemes that keep the consistent mass matrix. */
export interface ConsistentOptions {
  distribution: (typeof consistentDistributionNames)[number];
  /** The edges that the fastest long wave crosses in a step. */
  cfl: number;
}

export const MOST_CONSISTENT_CFL = 2;

export const consistentDefaults: ConsistentOptions = { distribution: "supg", cfl: 0.5 };

export const residualDistributionRefuses: Refusals = {
  hulls: "the pressure under a hull balances what crosses the faces of cells, and its triangles have no such fluxes",
};

const ONE_MATRIX = "its matrix is that of Madsen and Sørensen's equations in open water, on fixed triangles";

export const consistentRefuses: Refusals = {
  shoreline: "it is linear in its unknowns, and so cannot keep a depth positive",
  breaking: "it is linear in its unknowns, and so cannot hold a bore",
  openSides: "its equations are of third order, and a level or a flow is too few conditions for them",
  otherModels: ONE_MATRIX,
  storage: ONE_MATRIX,
  hulls: ONE_MATRIX,
  movingMesh: ONE_MATRIX,
  sharedSolve: "it has one solve a step, and no stages to share it",
};
