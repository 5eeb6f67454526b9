// The earthquake: subfaults in a list or a table, or a grid of the deformation.
import { z } from "zod";
import { MOST_FRAMES } from "../../physics/rupture.ts";
import { REFERENCES, type Reference } from "../../physics/subfault.ts";
import type { Dimension } from "../units.ts";
import { crs } from "./coordinates.ts";
import { fieldKeys } from "./sources.ts";
import { column, isMapping, numberOrText, path, positive, quantity } from "./values.ts";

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
  x: quantity("length").describe("x of the reference point: metres, or degrees east on the sphere."),
  y: quantity("length").describe("y of the reference point: metres, or degrees north on the sphere."),
  depth: quantity("length").describe("Depth of the reference point below the sea floor [m], which is taken as flat."),
  length: quantity("length").describe("Length along the strike [m]."),
  width: quantity("length").describe("Width down the dip [m]."),
  strike: quantity("plain number").describe(
    "Strike at the centroid, in degrees clockwise from north. The fault dips to its right.",
  ),
  dip: quantity("plain number").describe("Dip, in degrees below the horizontal, from 0 to 90."),
  rake: quantity("plain number").describe("Rake in degrees: 0 is left-lateral, 90 a thrust, and −90 a normal fault."),
  slip: z
    .union([quantity("length"), z.array(quantity("length")).min(1)])
    .optional()
    .describe(
      "Slip [m]; required without `random`. A list gives successive time windows, each of which lasts the rise time.",
    ),
  time: quantity("time").optional().describe("Time at which the slip starts [s]; 0 by default."),
  rise: quantity("time").optional().describe("Rise time [s], during which it slips at a constant rate; 0 by default."),
  rigidity: quantity(QUANTITIES.rigidity)
    .optional()
    .describe("Rigidity of this subfault [Pa]; by default `earthquake.rigidity`."),
});

const values = Object.fromEntries(Object.keys(QUANTITIES).map((name) => [name, numberOrText.optional()]));

const setting = z
  .strictObject({
    where: z
      .record(z.string(), numberOrText)
      .optional()
      .describe("Applies only to the rows whose cells match; `*` stands for any text."),
    ...(values as Record<Quantity, z.ZodOptional<typeof numberOrText>>),
  })
  .meta({ title: "keys of a subfault" });

const table = z.strictObject({
  file: path.describe("A USGS .param, .fsp or finite-fault GeoJSON, or a table with a row for each subfault."),
  skip: z.int().min(0).optional().describe("Number of lines to skip at the top of the file; 0 by default."),
  columns: z
    .union([z.record(z.string(), z.union([column, z.array(column).min(1)])), z.array(z.string())])
    .default({})
    .describe(
      "A name for each column in turn; or the column of each quantity, by heading or counted from 1. Other columns are found by their headings.",
    ),
  units: z
    .record(z.string(), z.string())
    .default({})
    .describe("The unit of each column of lengths, times or rigidities. Required unless the file states it."),
  set: z
    .union([setting, z.array(setting)])
    .default({})
    .describe(
      "Quantities that the table lacks: values, or expressions of its columns in SI units. In a list, `where` selects the rows of each entry.",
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
    "Moment magnitude. The slip is scaled to give it exactly, with the earthquake's `rigidity`.",
  ),
  seed: quantity(
    "plain number",
    z
      .int()
      .min(0)
      .max(2 ** 32 - 1),
  ).describe(
    "Seed of the random numbers. One seed gives the same pattern on every machine and mesh, and at every magnitude.",
  ),
  variation: quantity("plain number", z.number().min(0).max(1))
    .default(0.5)
    .describe("Standard deviation of the slip, divided by its mean."),
  correlation: z
    .strictObject({
      length: positive("length").describe("Correlation length along the strike [m]."),
      width: positive("length").describe("Correlation length down the dip [m]."),
    })
    .optional()
    .describe("Distances over which the correlation falls to 1/e; by default 0.4 of the fault's length and width."),
  taper: z
    .enum(["bottom", "none"])
    .default("bottom")
    .describe("With `bottom`, the slip falls to zero at the deepest edge of the fault."),
  size: positive("length")
    .optional()
    .describe(
      "Longest side [m] of the pieces into which subfaults are cut; by default a sixth of each correlation length. There may be at most 5000 pieces.",
    ),
});

const references = Object.keys(REFERENCES) as Reference[];

const earthquake = z.strictObject({
  reference: z
    .enum(references)
    .optional()
    .describe(
      "The point of each subfault that x, y and depth give. The strike points from start to end. Required, unless the file is a published model.",
    ),
  horizontal: z
    .boolean()
    .optional()
    .describe(
      "Whether the horizontal displacement of a sloping bed adds to the uplift (Tanioka and Satake 1996); `false` by default.",
    ),
  rigidity: positive(QUANTITIES.rigidity)
    .optional()
    .describe(
      "Rigidity [Pa]; 4e10 by default. It changes only the reported moment and magnitude, unless the slip is random.",
    ),
  subfaults: z
    .union([z.array(subfault).min(1), table])
    .optional()
    .describe("The subfaults: a list, or a file. The keys of a file may also stand directly under `earthquake`."),
  random: random.optional().describe("Random slip. If the subfaults have a slip, it gives the shape of the mean."),
  deformation: z
    .strictObject({
      file: path.describe("A GeoClaw dtopo file of type 1 or 3, a grid or a list of points."),
      variable: z.string().optional().describe("The variable or column to read, if there are several."),
      crs: crs.optional().describe("Coordinate system of the file, if it does not state one."),
      unit: fieldKeys("length").unit,
      missing: fieldKeys("length").missing,
    })
    .optional()
    .describe("Vertical displacement of the bed [m] from a file, in place of subfaults."),
  filter: z
    .enum(["none", "kajiura"])
    .default("none")
    .describe("With `kajiura`, the uplift is smoothed by Kajiura's filter, 1 / cosh(k h), at the local depth h."),
  sampling: z
    .enum(["cells", "nodes"])
    .default("cells")
    .describe(
      "With `cells`, each node takes the mean uplift over its cell. With `nodes`, it takes the value at its own position.",
    ),
  frames: z
    .int()
    .min(4)
    .max(1000)
    .default(MOST_FRAMES)
    .describe(
      "Greatest number of time frames in which the rupture is stored. Each takes eight bytes per node, and ends a time step.",
    ),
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
