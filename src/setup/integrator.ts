// What `scheme.integrator: auto` stands for.
import type { Case } from "../case/case.ts";
import type { CaseSpec } from "../case/schema.ts";
import { finiteVolumeDefaults } from "../fv/options.ts";
import type { Problem } from "../solver/problem.ts";

/** Hancock's step is the fastest at equal error in every kind of case: `npm run bench -- integrators`. */
export function schemeOf({ scheme }: CaseSpec) {
  if (scheme.type !== "fv") return scheme;
  return { ...scheme, integrator: scheme.integrator === "auto" ? finiteVolumeDefaults.integrator : scheme.integrator };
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
