// The settings of the one-dimensional flume, in a case and in the library alike.
import { z } from "zod";
import { DEFAULT_ALPHA, NWOGU_ALPHA } from "../../physics/dispersion-relation.ts";
import { only, part, positive, quantity } from "./values.ts";

const constant = (value: number, least: number, most: number) =>
  quantity("plain number", z.number().min(least).max(most)).default(value);

export const MOST_NODES = 2 ** 20;

export const flumeModelSchema = part(
  z.discriminatedUnion("type", [
    only("shallow-water").describe("Shallow-water equations, valid until a bore forms."),
    z.strictObject({
      type: z
        .literal("green-naghdi")
        .describe("Green-Naghdi (Serre) equations, with one parameter that improves the dispersion."),
      alpha: constant(DEFAULT_ALPHA, 1, 1.5).describe("Dispersion parameter α. 1 gives Serre's equations."),
    }),
    z.strictObject({
      type: z
        .literal("do-carmo")
        .describe("Serre's equations with two parameters (do Carmo, Ferreira, Pinto and Romanazzi 2018)."),
      alpha: constant(0.06, 0, 0.5).describe(
        "Parameter α, of the terms with the slopes of the bed and the free surface.",
      ),
      beta: constant(0.055, 0, 0.5).describe("Parameter β, which sets the phase speed of short waves."),
    }),
    z.strictObject({
      type: z.literal("nwogu").describe("Nwogu's weakly nonlinear Boussinesq-type equations."),
      // Above −1/3 short waves grow without bound.
      alpha: constant(NWOGU_ALPHA, -0.5, -1 / 3).describe(
        "α = θ²/2 + θ, where the reference velocity is taken at z = θ h, and h is the still-water depth.",
      ),
    }),
    only("madsen-sorensen").describe(
      "Madsen and Sørensen's weakly nonlinear Boussinesq-type equations, for mild slopes.",
    ),
    z.strictObject({
      type: z
        .literal("enhanced-boussinesq")
        .describe("Peregrine's equations with two parameters (Cauquis, Ricchiuto and Heinrich 2022)."),
      alpha: constant(0.39, 0.25, 0.5).describe("α in the dispersion relation c²/gh = (1 + β (kh)²) / (1 + α (kh)²)."),
      beta: constant(0.057, 0, 0.25).describe("β in that relation. β = 0 and α = 1/3 give Peregrine's equations."),
    }),
  ]),
);

const step = positive("time").describe("The longest time step [s].");

const integrator = z.discriminatedUnion("type", [
  z.strictObject({
    type: z
      .literal("rk45")
      .describe("Dormand and Prince's fifth-order Runge-Kutta method, with an adaptive time step."),
    tolerance: constant(1e-8, 1e-13, 1e-3).describe("Allowed error of one time step, relative to the highest wave."),
  }),
  z.strictObject({ type: z.literal("rk3").describe("Third-order Runge-Kutta method."), step }),
  z.strictObject({
    type: z.literal("lw3e").describe("Third-order Lax-Wendroff method, with one linear solve per time step."),
    step,
  }),
]);

export const flumeSchema = z.strictObject({
  model: flumeModelSchema.optional().describe("Equations of the flume; by default the case's `model`."),
  nodes: quantity("plain number", z.number().int().min(16).max(MOST_NODES))
    .optional()
    .describe(
      "Number of equal intervals along the flume; by default each is half the mean edge length of the finest mesh.",
    ),
  derivatives: z
    .enum(["differences", "fourier"])
    .default("differences")
    .describe(
      "Fourth-order central differences, or Fourier derivatives. These need a smooth bed, and a power of two for `nodes`.",
    ),
  integrator: part(integrator).prefault("rk45").describe("The time integrator."),
});

export type FlumeSpec = z.output<typeof flumeSchema>;
