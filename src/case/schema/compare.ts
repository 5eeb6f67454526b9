import { z } from "zod";
import { flumeSchema } from "./flume.ts";

export const fieldQuantities = ["eta", "depth", "u", "v", "discharge"] as const;

export const compareSchema = z.strictObject({
  reference: z
    .union([z.enum(["exact", "records", "finest", "flume"]), z.record(z.string(), z.unknown())])
    .optional()
    .describe(
      "What errors are measured from: exact, records, finest, flume, or the {key.path: value} of a separate run.",
    ),
  quantity: z
    .enum([...fieldQuantities, "gauges", "runup"])
    .optional()
    .describe("What is compared: a field at the end of the run, the gauges over time, or the run-up."),
  flume: flumeSchema.optional().describe("The settings of the flume. They make it the default reference."),
});

export type CompareSpec = z.output<typeof compareSchema>;
