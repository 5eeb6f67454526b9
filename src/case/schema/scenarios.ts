import { z } from "zod";
import { path, positive, quantity } from "./values.ts";

export const MOST_SCENARIOS = 100_000;

export const rate = quantity("plain number", z.number().min(0));

const row = z
  .strictObject({
    name: z
      .union([z.string(), z.number().transform(String)])
      .optional()
      .describe("Name of the scenario and of its folder; by default its number in the list."),
    rate: rate.optional().describe("Annual rate of occurrence [1/year]."),
    set: z
      .record(z.string(), z.unknown())
      .default({})
      .meta({ title: "{key.path: value}" })
      .describe("The values that differ from the case's own, as with --set."),
  })
  .meta({ shared: "scenario" });

const rows = z.array(row).min(1);

const values = z.array(z.unknown()).min(1).meta({ title: "list" });

const range = z
  .strictObject({
    from: z.int().describe("The first whole number."),
    to: z.int().describe("The last whole number."),
  })
  .refine(({ from, to }) => from <= to && to - from < MOST_SCENARIOS, `Give from 1 to ${MOST_SCENARIOS} numbers.`);

const weighted = z
  .strictObject({
    values: values.describe("The values to try."),
    weights: z
      .array(positive("plain number"))
      .describe("Relative weight of each value. The rate is divided in proportion."),
  })
  .refine(({ values, weights }) => values.length === weights.length, "Give one weight for each value.");

const product = z
  .strictObject({
    list: rows.optional().describe("The scenarios, one by one."),
    file: path
      .optional()
      .describe("A table of scenarios, with the columns name and rate, and one for each key or constant."),
    vary: z
      .record(z.string(), z.union([values, range, weighted]))
      .optional()
      .describe("Values by key path. All their combinations are run for each row, and they share its rate."),
    rate: rate.optional().describe("With `vary` alone: the total annual rate of all the scenarios [1/year]."),
    reports: z.boolean().default(false).describe("Whether each scenario gets a report of its own."),
  })
  .superRefine(({ list, file, vary = {}, rate }, context) => {
    const refuse = (message: string, ...path: string[]) => context.addIssue({ code: "custom", message, path });
    if (list && file) refuse('There is a "list" too. Keep one.', "file");
    if (!list && !file && Object.keys(vary).length === 0) refuse('Give a "list", a "file" or "vary".');
    if ((list || file) && rate !== undefined) refuse("Give each row its own rate, and remove this.", "rate");
  });

export const scenariosSchema = z.union([rows, product]);

export type ScenariosSpec = z.output<typeof product>;

export const returnPeriods = z
  .array(positive("plain number"))
  .max(20)
  .refine((periods) => new Set(periods).size === periods.length, "A return period is there twice. Keep one.");
