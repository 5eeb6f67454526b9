/** The flume's equations. `alpha` and `beta` are the constants of each model's dispersion relation. */
export type FlumeModel =
  | { type: "shallow-water" }
  | { type: "madsen-sorensen" }
  | { type: "green-naghdi"; alpha: number }
  | { type: "nwogu"; alpha: number }
  | { type: "do-carmo"; alpha: number; beta: number }
  | { type: "enhanced-boussinesq"; alpha: number; beta: number };

export type FlumeIntegrator = { type: "rk45"; tolerance: number } | { type: "rk3" | "lw3e"; step: number };
