// The earthquake: subfaults in a list or a table, or a grid of the deformation.
import { z } from "zod";
import { MOST_FRAMES } from "../../physics/rupture.ts";
import { REFERENCES, type Reference } from "../../physics/subfault.ts";
import type { Dimension } from "../units.ts";
import { crs } from "./coordinates.ts";
import { fieldKeys } from "./sources.ts";
import { isMapping, numberOrText, path, positive, quantity } from "./values.ts";

/** What describes a subfault. On the sphere, x and y are degrees. */
export const QUANTITIES = {
  x: "length",
  y: "length",
  depth: "length",
  length: "length",
  width: "length",
  strike: "plain number",
  dip: "plain number",
  rake: "plain number",
  slip: "length",
  time: "time",
  rise: "time",
  rigidity: "plain number",
} as const satisfies Record<string, Dimension>;

export type Quantity = keyof typeof QUANTITIES;

const subfault = z.strictObject({
  x: quantity("length").describe("Of the reference point: metres, or degrees east on the sphere."),
  y: quantity("length").describe("Of the reference point: metres, or degrees north on the sphere."),
  depth: quantity("length").describe("Of the reference point [m], below the sea floor."),
  length: quantity("length").describe("Along the strike [m]."),
  width: quantity("length").describe("Down the dip [m]."),
  strike: quantity("plain number").describe("Degrees clockwise from north. The fault dips to the right."),
  dip: quantity("plain number").describe("Degrees below the horizontal, from 0 to 90."),
  rake: quantity("plain number").describe("Degrees: 0 is left-lateral, and 90 is a thrust."),
  slip: z
    .union([quantity("length"), z.array(quantity("length")).min(1)])
    .optional()
    .describe("The slip [m]; required without `random`. A list gives windows in turn, each lasting the rise time."),
  time: quantity("time").optional().describe("When it starts to slip [s]; 0 by default."),
  rise: quantity("time").optional().describe("How long it slips for [s]; 0 by default."),
  rigidity: quantity(QUANTITIES.rigidity).optional().describe("In place of the earthquake's."),
});

const column = z.union([z.int().min(1), z.string()]);
const values = Object.fromEntries(Object.keys(QUANTITIES).map((name) => [name, numberOrText.optional()]));

const setting = z
  .strictObject({
    where: z
      .record(z.string(), numberOrText)
      .optional()
      .describe("Only rows whose cells match; * stands for any text."),
    ...(values as Record<Quantity, z.ZodOptional<typeof numberOrText>>),
  })
  .meta({ title: "keys of a subfault" });

const table = z.strictObject({
  file: path.describe("A USGS .param, .fsp or finite-fault GeoJSON, or a table with a row for each subfault."),
  skip: z.int().min(0).optional().describe("Lines to pass over at the top of the file."),
  columns: z
    .union([z.record(z.string(), z.union([column, z.array(column).min(1)])), z.array(z.string())])
    .default({})
    .describe("The column of each quantity, or a name for each column in turn. By default the header names them."),
  units: z
    .record(z.string(), z.string())
    .default({})
    .describe("The unit of each column that is not in degrees, unless the file states it."),
  set: z
    .union([setting, z.array(setting)])
    .default({})
    .describe(
      "What the table lacks: values, or expressions of its columns. In a list, `where` picks the rows of each.",
    ),
});

/** Lets the keys of a table stand beside `reference`. */
function nestTable(value: unknown): unknown {
  if (!isMapping(value) || !("file" in value) || "subfaults" in value || "deformation" in value) return value;
  const entries = (ofTable: boolean) => Object.entries(value).filter(([key]) => key in table.shape === ofTable);
  return { ...Object.fromEntries(entries(false)), subfaults: Object.fromEntries(entries(true)) };
}

const random = z.strictObject({
  magnitude: quantity("plain number", z.number().min(0).max(10)).describe(
    "The moment magnitude, which is met exactly.",
  ),
  seed: quantity(
    "plain number",
    z
      .int()
      .min(0)
      .max(2 ** 32 - 1),
  ).describe("A whole number. One seed always gives one pattern."),
  variation: quantity("plain number", z.number().min(0).max(1))
    .default(0.5)
    .describe("The standard deviation of the slip over its mean, from 0 to 1."),
  correlation: z
    .strictObject({
      length: positive("length").describe("Along the strike [m]."),
      width: positive("length").describe("Down the dip [m]."),
    })
    .optional()
    .describe("The distances over which the correlation falls to 1/e; by default 0.4 of the fault's length and width."),
  taper: z.enum(["bottom", "none"]).default("bottom").describe("Whether the slip falls to zero at the deepest edge."),
  size: positive("length")
    .optional()
    .describe("The longest side [m] of the pieces into which subfaults are cut; by default a sixth of `correlation`."),
});

const references = Object.keys(REFERENCES) as Reference[];

const earthquake = z.strictObject({
  reference: z
    .enum(references)
    .optional()
    .describe("The point of a subfault that x, y and depth give. Required, unless the file is a published model."),
  horizontal: z.boolean().optional().describe("Whether a slope that moves sideways lifts the water; not by default."),
  rigidity: positive(QUANTITIES.rigidity)
    .optional()
    .describe("The rigidity [Pa], which links slip and moment; 4e10 by default."),
  subfaults: z
    .union([z.array(subfault).min(1), table])
    .optional()
    .describe("A list, or a table. The keys of a table may also stand directly under `earthquake`."),
  random: random.optional().describe("Draws the slip at random. A slip that the subfaults have shapes the mean."),
  deformation: z
    .strictObject({
      file: path.describe("A GeoClaw dtopo file of type 1 or 3, a grid or a list of points."),
      variable: z.string().optional().describe("Which of the file's variables or columns to take."),
      crs: crs.optional().describe("The file's coordinates, if it does not name them."),
      unit: fieldKeys("length").unit,
      missing: fieldKeys("length").missing,
    })
    .optional()
    .describe("How far the ground rises [m], in place of subfaults."),
  filter: z
    .enum(["none", "kajiura"])
    .default("none")
    .describe("With `kajiura`, the water smooths the uplift by 1 / cosh(k h), at the local depth h."),
  sampling: z
    .enum(["cells", "nodes"])
    .default("cells")
    .describe("Whether a node takes the mean uplift of its cell, or the uplift at its own place."),
  frames: z
    .int()
    .min(4)
    .max(1000)
    .default(MOST_FRAMES)
    .describe("The most frames in which the motion is kept. Each takes eight bytes a node, and ends a time step."),
});

const DEFAULT_RIGIDITY = 4e10;

export const earthquakeSchema = z
  .preprocess(
    nestTable,
    earthquake.transform(({ deformation, filter, sampling, frames, ...faulting }, context) => {
      const method = { filter, sampling, frames };
      const refuse = (key: string, message: string) => {
        context.addIssue({ code: "custom", path: [key], message });
        return z.NEVER;
      };
      if (deformation) {
        const [unwanted] = Object.entries(faulting).find(([, value]) => value !== undefined && value !== false) ?? [];
        if (unwanted) return refuse(unwanted, 'This has no meaning beside "deformation". Remove one.');
        return { deformation, ...method };
      }
      const { reference, horizontal = false, rigidity = DEFAULT_RIGIDITY, subfaults, random } = faulting;
      const orGrid = 'For a grid of uplift, write "deformation: {file: …}" instead.';
      if (!subfaults) return refuse("subfaults", `This is required: a list, or a table. ${orGrid}`);
      const lacking = Array.isArray(subfaults) && !random ? subfaults.findIndex(({ slip }) => slip === undefined) : -1;
      if (lacking >= 0) {
        const message = 'This is required, unless "earthquake.random" draws the slip.';
        context.addIssue({ code: "custom", path: ["subfaults", lacking, "slip"], message });
      }
      if (reference || !Array.isArray(subfaults))
        return { reference, horizontal, rigidity, subfaults, random, ...method };
      const remedy = `Say which point of a subfault x, y and depth give: ${references.join(", ")}.`;
      return refuse("reference", `This is required. ${remedy}`);
    }),
  )
  .meta({ short: { type: "object", required: ["file"] } });

export type EarthquakeSpec = z.output<typeof earthquakeSchema>;
export type FaultingSpec = Extract<EarthquakeSpec, { horizontal: boolean }>;
export type DeformationSpec = Exclude<EarthquakeSpec, FaultingSpec>;
export type RandomSlipSpec = z.output<typeof random>;
export type SubfaultSpec = z.output<typeof subfault>;
export type SubfaultTable = z.output<typeof table>;
