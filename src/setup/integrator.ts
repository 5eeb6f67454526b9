// What `scheme.integrator: auto` stands for.
import type { Case } from "../case/case.ts";
import type { CaseSpec } from "../case/schema.ts";
import type { FiniteVolumeOptions } from "../fv/options.ts";
import type { Problem } from "../solver/problem.ts";

/**
 * The fastest at equal error, by `npm run bench -- integrators`. On a mesh that follows the waves, moving it is half
 * the cost, and Hancock's step saves too little to make up for its larger error there.
 */
function chooseIntegrator({ adapt }: CaseSpec): FiniteVolumeOptions["integrator"] {
  return adapt.type === "none" || adapt.type === "prescribed" ? "hancock" : "rk2";
}

export function schemeOf(spec: CaseSpec) {
  const { scheme } = spec;
  if (scheme.type !== "fv") return scheme;
  return { ...scheme, integrator: scheme.integrator === "auto" ? chooseIntegrator(spec) : scheme.integrator };
}

export const withIntegrator = (loaded: Case) => ({
  ...loaded,
  spec: { ...loaded.spec, scheme: schemeOf(loaded.spec) },
});

/** For the user. The residual schemes have one integrator each. */
export function integratorOf({ scheme }: Problem): string {
  if (scheme.type === "fv") return scheme.integrator;
  return scheme.type === "rd" ? "predictor-corrector" : "crank-nicolson";
}
