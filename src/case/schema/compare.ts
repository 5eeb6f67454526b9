import { z } from "zod";
import { flumeSchema } from "./flume.ts";

export const fieldQuantities = ["eta", "depth", "u", "v", "discharge"] as const;

export const compareSchema = z.strictObject({
  reference: z
    .union([z.enum(["exact", "records", "finest", "flume"]), z.record(z.string(), z.unknown())])
    .optional()
    .describe(
      "Reference for the errors: the `exact` solution, the measured `records`, the `finest` run of the study, the one-dimensional `flume`, or a separate run with the changes {key.path: value}. By default the first of the first three that the case allows.",
    ),
  quantity: z
    .enum([...fieldQuantities, "gauges", "runup"])
    .optional()
    .describe(
      "The quantity to compare: a field at the end of the run, the time series at the gauges, or the run-up. By default `eta`, or `gauges` against records.",
    ),
  flume: flumeSchema
    .optional()
    .describe("Settings of the one-dimensional flume solver. If they are given, the flume is the default reference."),
});

export type CompareSpec = z.output<typeof compareSchema>;
