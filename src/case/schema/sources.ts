// Values that vary: fields in space, and series in time.
import { z } from "zod";
import { parseStamp, zoneOffset } from "../../io/calendar.ts";
import { type Dimension, unitSize } from "../units.ts";
import { crs } from "./coordinates.ts";
import { checked, column, expression, interval, kindOf, path, quantity, SUPPLIED } from "./values.ts";

export const upOrDown = z
  .enum(["up", "down"])
  .describe(
    "Whether the file holds elevations (`up`) or depths (`down`). Required for a bed from a table of points. A grid is `up` unless it states otherwise.",
  );

/** Text that is kept as it is, once `read` has accepted it. */
export const acceptedBy = (read: (text: string) => unknown) =>
  z.string().transform(
    checked((text) => {
      read(text);
      return text;
    }),
  );

/** Those that mend what a grid or a list of points says, or does not say, of its values. */
export const fieldKeys = (dimension: Dimension) => ({
  unit: acceptedBy((name) => unitSize(name, dimension))
    .optional()
    .describe("The unit of the values; by default the one that the file states, or SI."),
  missing: z.number().optional().describe("A value that marks a gap, if the file does not declare it."),
});

const fieldFile = (dimension: Dimension) =>
  z
    .strictObject({
      file: path.describe("A grid (GeoTIFF, NetCDF or ASCII), or a table of x, y and a value."),
      variable: z
        .union([z.string(), z.int().transform(String)])
        .optional()
        .describe("The variable, band or column to take, if there are several."),
      positive: upOrDown.optional(),
      crs: crs
        .optional()
        .describe("Coordinate system of the file, in place of the one that it states; by default the case's."),
      ...fieldKeys(dimension),
      offset: quantity(dimension)
        .meta({ title: "number" })
        .optional()
        .describe("Added to the values, after their unit and sign: a shift of datum."),
      classes: z
        .record(z.string(), quantity(dimension).meta({ title: "number" }))
        .refine((table) => Object.keys(table).every((key) => /^-?\d+$/.test(key)), "Each class must be a whole number.")
        .optional()
        .describe("For a file of class codes, such as land cover: the value of each, as in {11: 0.02, 82: 0.04}."),
    })
    .refine(
      ({ classes, unit, positive }) => !classes || (unit ?? positive) === undefined,
      'Classes have no "unit" or "positive". Give each value as it is to be used.',
    )
    .meta({ shared: "field" });

/** A number, an expression, a file, or a list of these in which the first that covers a point wins. */
export function field(dimension: Dimension, variables: readonly string[], words: readonly string[] = []) {
  const layer = z.union([expression(dimension, variables, [...words, SUPPLIED]), fieldFile(dimension)]);
  return z.union([layer, z.array(layer).min(1)]).meta({ title: kindOf("field", variables, words) });
}

export function seriesKeys(dimension: Dimension) {
  const unit = acceptedBy((name) => unitSize(name, dimension));
  return {
    file: path.describe("A table of times and values, or a NetCDF file."),
    column: column
      .optional()
      .describe("Column or variable of the values: a name, or a count from 1; by default the first after the time."),
    time: z
      .union([column, z.array(column).min(1).max(6)])
      .optional()
      .describe(
        "Column of the times, or the columns of a date from the year down; by default the one headed as a time, or the first.",
      ),
    timeUnit: acceptedBy((name) => unitSize(name, "time"))
      .optional()
      .describe("The unit of the times; by default the one that the file states, or the second."),
    origin: acceptedBy(parseStamp)
      .optional()
      .describe(
        "For a table with dates: the date of t = 0, with its time zone, as in 2011-03-11T05:46:24Z. All series must agree on it.",
      ),
    zone: acceptedBy(zoneOffset)
      .optional()
      .describe('Time zone of dates that state none: UTC, an offset such as "+09:00", or a name such as Asia/Tokyo.'),
    missing: z.number().optional().describe("A value that marks a gap, such as 9999."),
    skip: z.int().min(0).optional().describe("Number of lines to skip at the top of the file; 0 by default."),
    unit: unit.optional().describe("The unit of the values; by default the one that the file states, or SI."),
    offset: quantity(dimension)
      .meta({ title: "number" })
      .default(0)
      .describe("Added to every value, after conversion to SI."),
    shift: quantity("time").default(0).describe("Added to every time [s], to bring it to the clock of the run."),
    window: interval("time")
      .optional()
      .describe("Keeps only the samples between two times [s], before the shift; by default all."),
    after: z
      .enum(["hold", "zero"])
      .optional()
      .describe(
        "Value after the last sample: the last one (`hold`), or `zero`. Required if a series that drives the run ends before `time.end`.",
      ),
  };
}

const seriesFile = (dimension: Dimension) => z.strictObject(seriesKeys(dimension)).meta({ shared: "series" });

/** A number, an expression of t, x and y, or a column of a table. */
export const series = (dimension: Dimension, words: readonly string[] = [], more: readonly string[] = []) =>
  z
    .union([expression(dimension, ["t", "x", "y", ...more], words), seriesFile(dimension)])
    .meta({ title: kindOf("series", ["t", "x", "y", ...more], words) });

export type FieldSpec = z.output<ReturnType<typeof field>>;
export type SeriesSpec = z.output<ReturnType<typeof series>>;
export type SeriesFile = z.output<ReturnType<typeof seriesFile>>;
export type FieldFile = z.output<ReturnType<typeof fieldFile>>;
