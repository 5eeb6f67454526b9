// The settings of the one-dimensional flume, in a case and in the library alike.
import { z } from "zod";
import { DEFAULT_ALPHA, NWOGU_ALPHA } from "../../physics/dispersion-relation.ts";
import { only, part, positive, quantity } from "./values.ts";

const constant = (value: number, least: number, most: number) =>
  quantity("plain number", z.number().min(least).max(most)).default(value);

export const MOST_NODES = 2 ** 20;

export const flumeModelSchema = part(
  z.discriminatedUnion("type", [
    only("shallow-water").describe("Long waves, for as long as they form no bore."),
    z.strictObject({
      type: z.literal("green-naghdi").describe("Serre's system, improved by one constant."),
      alpha: constant(DEFAULT_ALPHA, 1, 1.5).describe("1 gives Serre's system."),
    }),
    z.strictObject({
      type: z.literal("do-carmo").describe("Serre's system, improved by two constants."),
      alpha: constant(0.06, 0, 0.5).describe("Tunes the terms in the slopes of the bed and the surface."),
      beta: constant(0.055, 0, 0.5).describe("Tunes the speed of short waves."),
    }),
    z.strictObject({
      type: z.literal("nwogu").describe("Weakly nonlinear."),
      // Above −1/3 short waves grow without bound.
      alpha: constant(NWOGU_ALPHA, -0.5, -1 / 3).describe("θ²/2 + θ, for the velocity at θ times the still depth."),
    }),
    only("madsen-sorensen").describe("Weakly nonlinear, for mild slopes."),
    z.strictObject({
      type: z.literal("enhanced-boussinesq").describe("Peregrine's system, improved by two constants."),
      alpha: constant(0.39, 0.25, 0.5).describe("In c²/gh = (1 + β (kh)²) / (1 + α (kh)²)."),
      beta: constant(0.057, 0, 0.25).describe("With 0, and an alpha of 1/3, the system is Peregrine's."),
    }),
  ]),
);

const step = positive("time").describe("The longest time step [s].");

const integrator = z.discriminatedUnion("type", [
  z.strictObject({
    type: z.literal("rk45").describe("Runge-Kutta of fifth order, with control of the error."),
    tolerance: constant(1e-8, 1e-13, 1e-3).describe("The error of a step, as a share of the highest wave."),
  }),
  z.strictObject({ type: z.literal("rk3").describe("Runge-Kutta of third order."), step }),
  z.strictObject({ type: z.literal("lw3e").describe("Lax-Wendroff of third order, with one solve a step."), step }),
]);

export const flumeSchema = z.strictObject({
  model: flumeModelSchema.optional().describe("The flume's equations; the case's by default."),
  nodes: quantity("plain number", z.number().int().min(16).max(MOST_NODES))
    .optional()
    .describe("The number of equal intervals; by default they are half as long as the finest mesh's mean edge."),
  derivatives: z.enum(["differences", "fourier"]).default("differences").describe("Of fourth order, or spectral."),
  integrator: part(integrator).prefault("rk45").describe("The method in time."),
});

export type FlumeSpec = z.output<typeof flumeSchema>;
