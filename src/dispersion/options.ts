import type { SolverOptions } from "../operators/conjugate-gradients.ts";
import type { Equations } from "../physics/dispersion-relation.ts";

export type DispersiveModel = Exclude<Equations, { type: "shallow-water" }> &
  SolverOptions & { solves?: "each-stage" | "each-step" };

export const solverDefaults: SolverOptions = { tolerance: 1e-4, maxIterations: 1000 };
