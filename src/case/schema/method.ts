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
  "Share of the largest time step that is stable and keeps every depth positive.",
);

const finiteVolume = z.strictObject({
  type: z.literal("fv").default("fv").describe("Node-centred finite volumes."),
  flux: z.enum(fluxNames).default(defaults.flux).describe("The approximate Riemann solver."),
  reconstruction: z.enum(reconstructionNames).default(defaults.reconstruction).describe("Of the values at faces."),
  limiter: z
    .enum(limiterNames)
    .default(defaults.limiter)
    .describe("Of the reconstructed slopes; minmod, mc and superbee set the whole slope."),
  integrator: z
    .enum(["auto", ...integratorNames])
    .default("auto")
    .describe(
      "The fastest that suits the case; Runge-Kutta of second or third order; Adams-Bashforth of third; or Hancock's one stage.",
    ),
  cfl: cfl.default(defaults.cfl),
});

const residualDistribution = z.strictObject({
  type: z.literal("rd").describe("Residual distribution."),
  distribution: z
    .enum(distributionNames)
    .default(residualDistributionDefaults.distribution)
    .describe("How each triangle shares out its residual."),
  cfl: cfl.default(residualDistributionDefaults.cfl),
});

const consistent = z.strictObject({
  type: z
    .literal("consistent-rd")
    .describe("Implicit residual schemes with the consistent mass matrix, for unbroken waves under madsen-sorensen."),
  distribution: z
    .enum(consistentDistributionNames)
    .default(consistentDefaults.distribution)
    .describe("Galerkin's rows alone, or with one of two kinds of upwinding."),
  cfl: quantity("plain number", z.number().positive().max(MOST_CONSISTENT_CFL))
    .default(consistentDefaults.cfl)
    .describe("The edges that the fastest long wave crosses in a step."),
});

const solver = {
  tolerance: quantity("plain number", z.number().positive().max(0.01))
    .default(solverDefaults.tolerance)
    .describe("The relative residual at which the solve for dispersion ends."),
  maxIterations: quantity("plain number", z.number().int().positive())
    .default(solverDefaults.maxIterations)
    .describe("A solve that needs more ends the run."),
  solves: z
    .enum(["each-stage", "each-step"])
    .optional()
    .describe("With each-step, later stages extrapolate the dispersive force; each-stage by default."),
};

const models = [
  only("shallow-water").describe("Long waves, without dispersion."),
  z.strictObject({
    type: z.literal("green-naghdi").describe("Fully nonlinear and weakly dispersive."),
    alpha: quantity("plain number", z.number().min(1).max(1.5))
      .default(DEFAULT_ALPHA)
      .describe("Tunes the speed of short waves. 1 gives Serre's system."),
    ...solver,
  }),
  z.strictObject({ type: z.literal("nwogu").describe("Weakly nonlinear."), ...solver }),
  z.strictObject({ type: z.literal("madsen-sorensen").describe("Weakly nonlinear, for mild slopes."), ...solver }),
  z.strictObject({
    type: z.literal("wei-kirby").describe("The fully nonlinear Boussinesq equations."),
    level: z.enum(referenceLevels).default("moving").describe("Whether the velocity's level follows the surface."),
    ...solver,
  }),
  z.strictObject({
    type: z.literal("modified-peregrine").describe("Weakly nonlinear, on the total depth."),
    ...solver,
  }),
] as const;

export const schemeSchema = part(z.discriminatedUnion("type", [finiteVolume, residualDistribution, consistent]));
export const modelSchema = part(z.discriminatedUnion("type", models));
