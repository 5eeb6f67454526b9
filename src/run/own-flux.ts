import { InputError } from "../errors.ts";
import type { Flux } from "../physics/flux.ts";
import type { Problem } from "../solver/problem.ts";

/** The problem with a caller's own Riemann solver, if there is one. */
export function withFlux(problem: Problem, flux: Flux | undefined): Problem {
  if (flux === undefined) return problem;
  if (typeof flux !== "function") {
    throw new InputError('The option flux takes a function. For a built-in flux, write set: ["scheme.flux=hll"].');
  }
  if (problem.scheme.type !== "fv") throw new InputError("Only finite volumes take a flux. Set scheme: fv.");
  return { ...problem, scheme: { ...problem.scheme, flux } };
}
