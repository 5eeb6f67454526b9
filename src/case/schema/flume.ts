// The settings of the one-dimensional flume, in a case and in the library alike.
import { z } from "zod";
import { DEFAULT_ALPHA, NWOGU_ALPHA } from "../../physics/dispersion-relation.ts";
import { only, part, positive, quantity } from "./values.ts";

const constant = (value: number, least: number, most: number) =>
  quantity("plain number", z.number().min(least).max(most)).default(value);

export const flumeModelSchema = part(
  z.discriminatedUnion("type", [
    only("shallow-water"),
    z.strictObject({ type: z.literal("green-naghdi"), alpha: constant(DEFAULT_ALPHA, 1, 1.5) }),
    z.strictObject({ type: z.literal("do-carmo"), alpha: constant(0.06, 0, 0.5), beta: constant(0.055, 0, 0.5) }),
    // Above −1/3 short waves grow without bound.
    z.strictObject({ type: z.literal("nwogu"), alpha: constant(NWOGU_ALPHA, -0.5, -1 / 3) }),
    only("madsen-sorensen"),
    z.strictObject({
      type: z.literal("enhanced-boussinesq"),
      alpha: constant(0.39, 0.25, 0.5),
      beta: constant(0.057, 0, 0.25),
    }),
  ]),
);

const step = positive("time").describe("The longest time step [s].");

const integrator = z.discriminatedUnion("type", [
  z.strictObject({
    type: z.literal("rk45"),
    tolerance: constant(1e-8, 1e-13, 1e-3).describe("The error of a step, as a share of the highest wave."),
  }),
  z.strictObject({ type: z.literal("rk3"), step }),
  z.strictObject({ type: z.literal("lw3e"), step }),
]);

export const flumeSchema = z.strictObject({
  model: flumeModelSchema.optional().describe("The flume's equations; the case's by default."),
  nodes: quantity(
    "plain number",
    z
      .number()
      .int()
      .min(16)
      .max(2 ** 20),
  )
    .optional()
    .describe("The number of equal intervals; by default they are half as long as the finest mesh's mean edge."),
  derivatives: z.enum(["differences", "fourier"]).default("differences").describe("Of fourth order, or spectral."),
  integrator: part(integrator).prefault("rk45").describe("The method in time."),
});

export type FlumeModel = z.output<typeof flumeModelSchema>;
export type FlumeSpec = z.output<typeof flumeSchema>;
