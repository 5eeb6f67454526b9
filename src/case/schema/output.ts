import { z } from "zod";
import { crs } from "./coordinates.ts";
import { returnPeriods } from "./scenarios.ts";
import { area, areaKeys, line, oneShapeOf, shapeFileKeys, shapeWith } from "./shapes.ts";
import { series } from "./sources.ts";
import { column, interval, label, path, placeName, point, positive, quantity } from "./values.ts";
import { lengthUnit } from "./waves.ts";

const remark = z
  .string()
  .optional()
  .describe("A sentence that the report prints with the errors here, such as the known cause of a large one.");

const gauge = z
  .preprocess(
    (value) => (Array.isArray(value) ? { at: value } : value),
    z
      .strictObject({
        at: point.describe("Position of the gauge."),
        record: series("any", ["exact"])
          .optional()
          .describe(
            "The time series measured there [m or m/s]. A water level counts from `seaLevel`. It may have gaps, and cover any span of time.",
          ),
        quantity: z
          .enum(["eta", "depth-change", "u", "v", "speed"])
          .default("eta")
          .describe(
            "What the record measures: the water level, the change of depth over a pressure sensor on the bed, or the depth-averaged current.",
          ),
        components: z
          .tuple([column, column])
          .meta({ title: "[column of u, column of v]" })
          .optional()
          .describe("With `quantity: speed`: the columns of the record's file that hold u and v."),
        average: positive("time")
          .optional()
          .describe("The run is compared as a centred running mean over this time [s]. The record is left as it is."),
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
  from: point.describe("Seaward end of the transect."),
  to: point.describe("Landward end of the transect."),
  measured: quantity("length").optional().describe("Measured run-up [m], above `seaLevel`."),
  remark,
});

const section = z
  .strictObject({
    from: point.optional().describe("Start of the line. Discharge towards its right is positive."),
    to: point.optional().describe("End of the line."),
    line: line.optional().describe("A list of points, in place of `from` and `to`."),
    ...areaKeys,
  })
  .superRefine(oneShapeOf("from", "line", "rectangle", "polygon", "file"))
  .refine(({ from, to }) => !from === !to, 'Give both "from" and "to".');

const map = z.strictObject({
  x: point.meta({ title: "[from, to]" }).describe("West and east edges, in the map's coordinates."),
  y: interval("length").describe("South and north edges, in the map's coordinates."),
  cell: positive("length").describe("Cell size, in the map's coordinates: degrees, if those are degrees."),
  crs: crs.optional().describe("Coordinate system of the map; by default the case's."),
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
    .describe(
      "Time between samples [s]; by default half the time in which a wave crosses the shortest edge on the shape.",
    ),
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
  file: path.describe("A table of surveyed marks: x, y, and the height above `seaLevel` that the water reached."),
  columns: z
    .strictObject({
      x: column.optional().describe("Column of x: a heading, or a count from 1."),
      y: column.optional().describe("Column of y."),
      height: column.optional().describe("Column of the height."),
      name: column.optional().describe("Column of the mark's name."),
    })
    .optional()
    .describe(
      "Columns that are not given are found by headings such as x, lon, easting, height, runup, name and id. With no header, the order is x, y and height, after any name.",
    ),
  unit: lengthUnit.describe("The unit of the heights; by default the one that the file states, or the metre."),
  offset: quantity("length").optional().describe("Added to the heights [m]: a shift of datum."),
  missing: z.number().optional().describe("A height that marks a gap, such as 9999."),
  crs: crs
    .optional()
    .describe("Coordinate system of the marks; by default the case's, or degrees for a column headed lon."),
  within: area
    .optional()
    .describe("Takes all marks in this area, even outside the mesh; by default the marks in the mesh."),
  nearest: z
    .enum(["wet", "shore"])
    .default("wet")
    .describe(
      "A mark is compared with the highest level at the nearest node that got wet (`wet`), or at the nearest such node on land or at the shoreline (`shore`). Use `shore` if coarse topography puts marks in the sea.",
    ),
});

const profile = z
  .strictObject({
    x: quantity("length").optional().describe("The profile lies along the line of this x. Give either x or y."),
    y: quantity("length").optional().describe("The profile lies along the line of this y."),
    quantity: z
      .enum(["height", "amplitude", "significant-height", "setup", "harmonic-1", "harmonic-2", "harmonic-3"])
      .describe("The measured quantity. An amplitude is half the wave height."),
    file: path.describe("A table whose first column is the other coordinate [m]."),
    column: column.default(2).describe("Column of the values: a heading, or a count from 1."),
    unit: lengthUnit.describe("The unit of the values; by default the one that the file states, or the metre."),
    reversed: z.boolean().default(false).describe("Whether the table's coordinate has the opposite sign."),
  })
  .refine(({ x, y }) => (x === undefined) !== (y === undefined), 'Give either "x" or "y", where the line lies.');

const waves = z.strictObject({
  from: quantity("time", z.number().min(0)).describe(
    "Start of the averaging window [s]. It lasts to the end of the run.",
  ),
  period: positive("time").optional().describe("For heights and harmonics [s]; a regular wavemaker's by default."),
  reference: z
    .string()
    .optional()
    .describe("The gauge over whose amplitude the response by frequency is given; by default, the incident waves."),
  profiles: z.record(label, profile).default({}).describe("Measured profiles along lines, by name."),
});

export const outputSchema = z.strictObject({
  every: positive("time")
    .optional()
    .describe(
      "Time between frames [s]; by default a tenth of the run, in whole time steps if those are fixed. The first and last times are always frames.",
    ),
  gauges: z
    .object({ file: path.optional().describe("A table with the columns name, x and y.") })
    .catchall(gauge)
    .default({})
    .describe("Points at which the water level, depth and velocity are written as time series, by name."),
  gaugeEvery: positive("time")
    .optional()
    .describe("Time between gauge samples [s], which are interpolated between time steps; by default every time step."),
  runup: z.record(placeName, transect).default({}).describe("Transects along which the run-up is measured, by name."),
  lines: z
    .record(placeName, section)
    .optional()
    .describe("Lines, or the outlines of areas, through which the discharge is recorded, by name."),
  maps: maps.default({}).describe("Rectangles in which the maxima are written as GeoTIFF rasters, by name."),
  nests: namedFiles("nest", nest)
    .optional()
    .describe("Shapes along which the solution is saved as the boundary condition of a nested run, by name."),
  zones: zones.optional().describe("Zones in which the flooded area is measured: by name, or the features of a file."),
  survey: survey.optional().describe("A field survey of inundation or run-up heights, to compare with the run."),
  credit: z
    .string()
    .optional()
    .describe("The origin of the gauge records, measured run-up, profiles and survey. The report states it."),
  returnPeriods: returnPeriods
    .optional()
    .describe("Return periods [years] for which maps are made. The scenarios must have rates."),
  waves: waves
    .optional()
    .describe(
      "Maps of wave height, set-up, mean current and harmonics, and spectra and the response by frequency at the gauges.",
    ),
  floodDepth: positive("length")
    .optional()
    .describe(
      "Depth [m] from which a place counts as wet in the gauges and maxima; by default a thousandth of the greatest initial depth, at most 5 cm.",
    ),
  arrival: positive("length")
    .optional()
    .describe(
      "Change of water level [m] that marks the arrival of a wave; by default a thousandth of the greatest initial depth, at most 1 cm.",
    ),
  checkpoint: positive("time")
    .optional()
    .describe("Simulated time between checkpoints [s]; by default there is one every three minutes of wall time."),
  paraview: z.boolean().default(false).describe("Whether to write the frames and maxima for ParaView as well."),
  csv: z.boolean().default(false).describe("Whether to write the final state at every node to final.csv."),
});

export type GaugeSpec = z.output<typeof gauge>;
export type MapSpec = z.output<typeof map>;
export type ProfileSpec = z.output<typeof profile>;
export type SurveySpec = z.output<typeof survey>;
export type Transect = z.output<typeof transect>;
