import { z } from "zod";
import { crs } from "./coordinates.ts";
import { returnPeriods } from "./scenarios.ts";
import { area, areaKeys, line, oneShapeOf, shapeFileKeys, shapeWith } from "./shapes.ts";
import { series } from "./sources.ts";
import { interval, label, path, placeName, point, positive, quantity } from "./values.ts";
import { column, lengthUnit } from "./waves.ts";

const remark = z
  .string()
  .optional()
  .describe("A sentence that the report prints with the errors here, such as the known cause of a large one.");

const gauge = z
  .preprocess(
    (value) => (Array.isArray(value) ? { at: value } : value),
    z
      .strictObject({
        at: point.describe("The place, [x, y]."),
        record: series("any", ["exact"])
          .optional()
          .describe("What was measured there [m or m/s]. A level counts from seaLevel."),
        quantity: z
          .enum(["eta", "depth-change", "u", "v", "speed"])
          .default("eta")
          .describe(
            "What the record measures: the level, the change of depth over a sensor on the bed, or the current.",
          ),
        components: z
          .tuple([column, column])
          .meta({ title: "[column of u, column of v]" })
          .optional()
          .describe("For a speed that the record's file holds as two components."),
        average: positive("time").optional().describe("The run is compared as a running mean over this time [s]."),
        remark,
      })
      .refine(
        ({ components, quantity, record }) =>
          !components || (quantity === "speed" && typeof record === "object" && record.column === undefined),
        {
          path: ["components"],
          message: 'This is for "quantity: speed", with a record from a file that has no "column".',
        },
      ),
  )
  .meta({ short: { type: "array", title: "[x, y]" } });

const transect = z.strictObject({
  from: point.describe("The seaward end."),
  to: point.describe("The landward end."),
  measured: quantity("length").optional().describe("The run-up that was measured [m], above seaLevel."),
  remark,
});

const section = z
  .strictObject({
    from: point.optional().describe("The start. Water that crosses to the right of the line is positive."),
    to: point.optional().describe("The end."),
    line: line.optional().describe("A list of points, in place of from and to."),
    ...areaKeys,
  })
  .superRefine(oneShapeOf("from", "line", "rectangle", "polygon", "file"))
  .refine(({ from, to }) => !from === !to, 'Give both "from" and "to".');

const map = z.strictObject({
  x: point.meta({ title: "[from, to]" }).describe("The west and east edges, in the map's system."),
  y: interval("length").describe("The south and north edges, in the map's system."),
  cell: positive("length").describe("The side of a cell, in the map's system: degrees, if that is in degrees."),
  crs: crs.optional().describe("The map's system; the case's by default."),
});

/** These names are part of the names of files, and some file systems take "Bay" and "bay" for one. */
const namedFiles = <Item extends z.ZodType>(kind: string, item: Item) =>
  z
    .record(label.max(50, `Keep the name of a ${kind} within 50 characters.`), item)
    .refine(
      (named) => new Set(Object.keys(named).map((name) => name.toLowerCase())).size === Object.keys(named).length,
      `Two ${kind}s have names that differ only in capitals. Rename one.`,
    );

const maps = namedFiles("map", map);

const nest = shapeWith({
  every: positive("time")
    .optional()
    .describe("Seconds between samples; by default half the time in which a wave crosses an edge."),
});

const zones = z
  .object({
    ...shapeFileKeys,
    property: z.string().optional().describe('The property that names the zones of the file; "name" by default.'),
  })
  .catchall(area)
  .superRefine((given, context) => {
    const idle = ["layer", "where", "crs", "property"].filter((key) => given.file === undefined && key in given);
    for (const key of idle) {
      context.addIssue({ code: "custom", message: 'This is for zones from "file". Remove it.', path: [key] });
    }
  });

const survey = z.strictObject({
  file: path.describe("A table of marks: x, y, and the height above seaLevel that the water reached."),
  columns: z
    .strictObject({
      x: column.optional().describe("The column of x: a name, or a count from 1."),
      y: column.optional().describe("That of y."),
      height: column.optional().describe("That of the height."),
      name: column.optional().describe("That of the mark's name."),
    })
    .optional()
    .describe("Those that are left out are found by their headings."),
  unit: lengthUnit.describe("The unit of the heights; by default the one that the file states, or the metre."),
  offset: quantity("length").optional().describe("Added to the heights [m]: a shift of datum."),
  missing: z.number().optional().describe("A height that marks a gap, such as 9999."),
  crs: crs.optional().describe("The coordinates of the marks; by default the case's."),
  within: area.optional().describe("Takes the marks in this area; by default those in the mesh."),
  nearest: z
    .enum(["wet", "shore"])
    .default("wet")
    .describe("A mark takes the highest level at the nearest node that got wet, or at the nearest such node ashore."),
});

const profile = z
  .strictObject({
    x: quantity("length").optional().describe("The line lies along this x."),
    y: quantity("length").optional().describe("Or along this y."),
    quantity: z
      .enum(["height", "amplitude", "significant-height", "setup", "harmonic-1", "harmonic-2", "harmonic-3"])
      .describe("What was measured. An amplitude is half the height."),
    file: path.describe("A table whose first column is the other coordinate [m]."),
    column: column.default(2).describe("The values: a name, or a count from 1."),
    unit: lengthUnit.describe("The unit of the values; by default the one that the file states, or the metre."),
    reversed: z.boolean().default(false).describe("Whether the table's coordinate has the opposite sign."),
  })
  .refine(({ x, y }) => (x === undefined) !== (y === undefined), 'Give either "x" or "y", where the line lies.');

const waves = z.strictObject({
  from: quantity("time", z.number().min(0)).describe("When the averages begin [s]. They last to the end of the run."),
  period: positive("time").optional().describe("For heights and harmonics [s]; a regular wavemaker's by default."),
  profiles: z.record(label, profile).default({}).describe("Measurements along lines, by name."),
});

export const outputSchema = z.strictObject({
  every: positive("time").optional().describe("Seconds between frames; a tenth of the run by default."),
  gauges: z
    .object({ file: path.optional().describe("A table with the columns name, x and y.") })
    .catchall(gauge)
    .default({})
    .describe("Places whose level, depth and velocity are recorded, by name."),
  gaugeEvery: positive("time").optional().describe("Seconds between gauge samples; every step by default."),
  runup: z.record(placeName, transect).default({}).describe("Lines along which run-up is measured, by name."),
  lines: z
    .record(placeName, section)
    .optional()
    .describe("Lines, or the outlines of areas, through which the discharge is recorded, by name."),
  maps: maps.default({}).describe("Rectangles whose maxima are written as GeoTIFF, by name."),
  nests: namedFiles("nest", nest)
    .optional()
    .describe("Shapes along which the water is saved for a finer run, by name."),
  zones: zones.optional().describe("Areas whose flooded land is measured: by name, or the features of a file."),
  survey: survey.optional().describe("Heights that were surveyed after a flood, to compare with the run."),
  credit: z
    .string()
    .optional()
    .describe("The origin of the gauge records, measured run-up, profiles and survey. The report states it."),
  returnPeriods: returnPeriods.optional().describe("With scenarios that have rates: the maps to make [years]."),
  waves: waves
    .optional()
    .describe("Maps of wave height, set-up, mean current and harmonics, and spectra at the gauges."),
  floodDepth: positive("length")
    .optional()
    .describe(
      "Depth [m] from which a place counts as wet; by default a thousandth of the greatest first depth, at most 5 cm.",
    ),
  arrival: positive("length")
    .optional()
    .describe("Change of level [m] that marks the arrival of a wave; by default as floodDepth, at most 1 cm."),
  checkpoint: positive("time")
    .optional()
    .describe("Simulated seconds between checkpoints; by default, three minutes of wall time."),
  paraview: z.boolean().default(false).describe("Whether to write the frames and maxima for ParaView as well."),
  csv: z.boolean().default(false).describe("Whether to write final.csv."),
});

export type GaugeSpec = z.output<typeof gauge>;
export type MapSpec = z.output<typeof map>;
export type ProfileSpec = z.output<typeof profile>;
export type SurveySpec = z.output<typeof survey>;
export type Transect = z.output<typeof transect>;
