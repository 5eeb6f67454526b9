// The equations, and how they are solved.
import { z } from "zod";
import { solverDefaults } from "../../dispersion/options.ts";
import {
  finiteVolumeDefaults as defaults,
  fluxNames,
  integratorNames,
  limiterNames,
  reconstructionNames,
} from "../../fv/options.ts";
import { DEFAULT_ALPHA, referenceLevels } from "../../physics/dispersion-relation.ts";
import {
  consistentDefaults,
  consistentDistributionNames,
  distributionNames,
  MOST_CONSISTENT_CFL,
  residualDistributionDefaults,
} from "../../rd/options.ts";
import { only, part, quantity } from "./values.ts";

const cfl = quantity("plain number", z.number().positive().max(1)).describe(
  "CFL number: the time step over the longest one that is stable and keeps every depth positive.",
);

const finiteVolume = z.strictObject({
  type: z.literal("fv").default("fv").describe("Node-centred, well-balanced finite volumes (FV)."),
  flux: z.enum(fluxNames).default(defaults.flux).describe("Approximate Riemann solver. `roe` has an entropy fix."),
  reconstruction: z
    .enum(reconstructionNames)
    .default(defaults.reconstruction)
    .describe(
      "MUSCL reconstruction: `fromm` has κ = 0, and `third-order` has κ = 1/3. `low-damping` is `third-order` with half the jump at each face, for less numerical dissipation.",
    ),
  limiter: z
    .enum(limiterNames)
    .default(defaults.limiter)
    .describe(
      "Slope limiter. `smooth` is Koren's, relaxed at smooth extrema. `minmod`, `mc` and `superbee` set the whole slope, so of `reconstruction` only `first-order` then acts.",
    ),
  integrator: z
    .enum(["auto", ...integratorNames])
    .default("auto")
    .describe(
      "Time integrator: Hancock's second-order method with one stage, which `auto` takes; Runge-Kutta of second or third order; or Adams-Bashforth of third order, on a fixed mesh without bodies.",
    ),
  cfl: cfl.default(defaults.cfl),
});

const residualDistribution = z.strictObject({
  type: z
    .literal("rd")
    .describe("Well-balanced residual distribution (RD), with an explicit predictor-corrector step."),
  distribution: z
    .enum(distributionNames)
    .default(residualDistributionDefaults.distribution)
    .describe(
      "How a triangle distributes its residual to its nodes. `blend` is `supg` in smooth flow, and limited Lax-Friedrichs (`llxf`) at a bore. `lxf` and `n` are of first order, `psi` is the limited `n`, and `lda` is not for bores.",
    ),
  cfl: cfl.default(residualDistributionDefaults.cfl),
});

const consistent = z.strictObject({
  type: z
    .literal("consistent-rd")
    .describe(
      "Implicit residual distribution with the consistent mass matrix, for non-breaking waves under `madsen-sorensen`.",
    ),
  distribution: z
    .enum(consistentDistributionNames)
    .default(consistentDefaults.distribution)
    .describe("`galerkin` has no numerical dissipation. `supg` and `lda` add upwinding."),
  cfl: quantity("plain number", z.number().positive().max(MOST_CONSISTENT_CFL))
    .default(consistentDefaults.cfl)
    .describe("CFL number: the number of edges that the fastest long wave crosses in one time step."),
});

const solver = {
  tolerance: quantity("plain number", z.number().positive().max(0.01))
    .default(solverDefaults.tolerance)
    .describe("Relative residual at which the linear solve for the dispersive terms ends."),
  maxIterations: quantity("plain number", z.number().int().positive())
    .default(solverDefaults.maxIterations)
    .describe("Greatest number of iterations in one solve. A solve that needs more stops the run."),
  solves: z
    .enum(["each-stage", "each-step"])
    .optional()
    .describe(
      "With `each-step`, there is one solve per time step, and the later stages of `rk2`, `ssp-rk3` and `rd` extrapolate its result; `each-stage` by default.",
    ),
};

const models = [
  only("shallow-water").describe("Nonlinear shallow-water equations, without dispersion."),
  z.strictObject({
    type: z.literal("green-naghdi").describe("Green-Naghdi equations: fully nonlinear and weakly dispersive."),
    alpha: quantity("plain number", z.number().min(1).max(1.5))
      .default(DEFAULT_ALPHA)
      .describe("Dispersion parameter α, which sets the phase speed of short waves. 1 gives Serre's equations."),
    ...solver,
  }),
  z.strictObject({
    type: z.literal("nwogu").describe("Nwogu's weakly nonlinear Boussinesq-type equations."),
    ...solver,
  }),
  z.strictObject({
    type: z
      .literal("madsen-sorensen")
      .describe("Madsen and Sørensen's weakly nonlinear Boussinesq-type equations, for mild slopes."),
    ...solver,
  }),
  z.strictObject({
    type: z.literal("wei-kirby").describe("Wei and Kirby's fully nonlinear Boussinesq-type equations."),
    level: z
      .enum(referenceLevels)
      .default("moving")
      .describe(
        "Reference level of the velocity: 0.469 of the water depth above the bed (`moving`; Shi et al. 2012), or 0.531 of the still-water depth below still water (`fixed`; Lynett, Wu and Liu 2002).",
      ),
    ...solver,
  }),
  z.strictObject({
    type: z
      .literal("modified-peregrine")
      .describe(
        "Modified Peregrine equations: weakly nonlinear, written with the total depth (Durán, Dutykh and Mitsotakis 2018).",
      ),
    ...solver,
  }),
] as const;

export const schemeSchema = part(z.discriminatedUnion("type", [finiteVolume, residualDistribution, consistent]));
export const modelSchema = part(z.discriminatedUnion("type", models));
