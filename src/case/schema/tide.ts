// A side that follows a tide.
import { z } from "zod";
import { series } from "./sources.ts";
import { expression, isMapping, positive, quantity } from "./values.ts";

/** The angular speeds of the standard constituents, in degrees an hour. */
export const tidalSpeeds = {
  ...{ M2: 28.9841042, S2: 30, N2: 28.4397295, K2: 30.0821373, "2N2": 27.8953548, MU2: 27.9682084, NU2: 28.5125831 },
  ...{ L2: 29.5284789, T2: 29.9589333, K1: 15.0410686, O1: 13.9430356, P1: 14.9589314, Q1: 13.3986609, J1: 15.5854433 },
  ...{ M4: 57.9682084, MS4: 58.9841042, MN4: 57.4238337, M6: 86.9523127 },
  ...{ MF: 1.0980331, MM: 0.5443747, SSA: 0.0821373, SA: 0.0410686 },
};

export const speedOfConstituent = (name: string): number | undefined =>
  Object.entries(tidalSpeeds).find(([known]) => known === name.toUpperCase())?.[1];

const constituent = z
  .strictObject({
    name: z
      .string()
      .optional()
      .describe(`Name of a standard constituent, which gives its period: ${Object.keys(tidalSpeeds).join(", ")}.`),
    period: positive("time").optional().describe("Period [s], for any other constituent."),
    amplitude: expression("length", ["x", "y"]).describe("Amplitude A [m], in A cos(2π t / period − phase)."),
    phase: expression("plain number", ["x", "y"])
      .default(0)
      .describe(
        "Phase lag in degrees, at the start of the run. From a Greenwich phase, subtract the astronomical argument of that moment.",
      ),
  })
  .refine(({ name = "", period }) => period !== undefined || speedOfConstituent(name) !== undefined, {
    message: `Give a "period", or one of these names: ${Object.keys(tidalSpeeds).join(", ")}.`,
  });

/** Lets {M2: {amplitude}} stand for [{name: M2, amplitude}]. */
const asList = (value: unknown): unknown =>
  isMapping(value) ? Object.entries(value).map(([name, each]) => (isMapping(each) ? { name, ...each } : each)) : value;

export const tideSchema = z
  .strictObject({
    type: z
      .literal("tide")
      .describe("Follows a known total water level, and lets other waves leave (Flather's condition)."),
    eta: series("length", ["exact"]).optional().describe("Total water level [m], on the datum of the bed."),
    constituents: z
      .preprocess(asList, z.array(constituent).min(1))
      .meta({ short: { type: "object" } })
      .optional()
      .describe("Harmonic constituents, as a list or by name, in place of `eta`."),
    mean: quantity("length")
      .optional()
      .describe("Mean water level [m] to which the constituents are added; by default `seaLevel`."),
  })
  .refine(({ eta, constituents }) => (eta === undefined) !== !constituents, 'Give one of "eta" and "constituents".')
  .refine(({ mean, constituents }) => mean === undefined || constituents, {
    path: ["mean"],
    message: 'This goes with "constituents". Add it to "eta" instead.',
  });

export type TideSpec = z.output<typeof tideSchema>;
