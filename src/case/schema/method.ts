// The equations, and how they are solved.
import { z } from "zod";
import {
  finiteVolumeDefaults as defaults,
  fluxNames,
  integratorNames,
  limiterNames,
  reconstructionNames,
} from "../../fv/options.ts";
import { distributionNames, residualDistributionDefaults } from "../../rd/options.ts";
import { only, part, quantity } from "./values.ts";

const cfl = quantity("plain number", z.number().positive().max(1)).describe(
  "Share of the largest time step that keeps every depth positive.",
);

const finiteVolume = z.strictObject({
  type: z.literal("fv").default("fv"),
  flux: z.enum(fluxNames).default(defaults.flux).describe("The approximate Riemann solver."),
  reconstruction: z.enum(reconstructionNames).default(defaults.reconstruction).describe("Of the values at faces."),
  limiter: z.enum(limiterNames).default(defaults.limiter).describe("Of the reconstructed slopes."),
  integrator: z.enum(integratorNames).default(defaults.integrator).describe("The Runge-Kutta method."),
  cfl: cfl.default(defaults.cfl),
});

const residualDistribution = z.strictObject({
  type: z.literal("rd"),
  distribution: z
    .enum(distributionNames)
    .default(residualDistributionDefaults.distribution)
    .describe("How each triangle shares out its residual."),
  cfl: cfl.default(residualDistributionDefaults.cfl),
});

export const schemeSchema = part(z.discriminatedUnion("type", [finiteVolume, residualDistribution]));
export const modelSchema = part(z.discriminatedUnion("type", [only("shallow-water")]));
export const breakingSchema = part(z.discriminatedUnion("type", [only("none")]));
