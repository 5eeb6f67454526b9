// Values that vary: fields in space, and series in time.
import { z } from "zod";
import { parseStamp, zoneOffset } from "../../io/calendar.ts";
import { type Dimension, unitSize } from "../units.ts";
import { crs } from "./coordinates.ts";
import { checked, expression, interval, path, quantity } from "./values.ts";

export const upOrDown = z.enum(["up", "down"]).describe("Whether the file holds elevations (up) or depths (down).");

const fieldFile = z.strictObject({
  file: path.describe("A grid or a list of points."),
  variable: z
    .union([z.string(), z.int().transform(String)])
    .optional()
    .describe("Which of the file's variables, bands or columns to take."),
  positive: upOrDown.optional(),
  crs: crs.optional().describe("The file's coordinates, if it does not name them: an EPSG code, a PROJ string or WKT."),
});

/** A number, an expression, a file, or a list of these in which the first that covers a point wins. */
export function field(dimension: Dimension, variables: readonly string[], words: readonly string[] = []) {
  const layer = z.union([expression(dimension, variables, words), fieldFile]);
  return z.union([layer, z.array(layer).min(1)]);
}

/** Text that is kept as it is, once `read` has accepted it. */
const acceptedBy = (read: (text: string) => unknown) =>
  z.string().transform(
    checked((text) => {
      read(text);
      return text;
    }),
  );

function seriesFile(dimension: Dimension) {
  const unit = acceptedBy((name) => unitSize(name, dimension));
  const column = z.union([z.int().min(1), z.string()]);
  return z.strictObject({
    file: path.describe("A table of times and values."),
    column: column.default(2).describe("The values: a name, or a count from 1."),
    time: z
      .union([column, z.array(column).min(1).max(6)])
      .optional()
      .describe("The column of the times, if not the first; or the columns of a date, from the year down."),
    timeUnit: acceptedBy((name) => unitSize(name, "time"))
      .optional()
      .describe("The unit of the times, if it is not the second."),
    origin: acceptedBy(parseStamp)
      .optional()
      .describe("For a table with dates: when the run starts, with a zone, as in 2011-03-11T05:46:24Z."),
    zone: acceptedBy(zoneOffset)
      .optional()
      .describe('The zone of dates that name none: UTC, or an offset as "+09:00".'),
    missing: z.number().optional().describe("A value that marks a gap, such as 9999."),
    skip: z.int().min(0).optional().describe("Lines to pass over at the top of the file."),
    unit: unit.optional().describe("The unit of the values, if it is not SI."),
    offset: quantity(dimension).default(0).describe("Added to every value, after conversion to SI."),
    shift: quantity("time").default(0).describe("Added to every time, to bring it to the clock of the run."),
    window: interval("time").optional().describe("Keeps only the samples between two times, counted before the shift."),
    after: z.enum(["hold", "zero"]).optional().describe("What follows the last sample."),
  });
}

/** A number, an expression of t, x and y, or a column of a table. */
export const series = (dimension: Dimension, words: readonly string[] = []) =>
  z.union([expression(dimension, ["t", "x", "y"], words), seriesFile(dimension)]);

export type FieldSpec = z.output<ReturnType<typeof field>>;
export type SeriesSpec = z.output<ReturnType<typeof series>>;
export type SeriesFile = z.output<ReturnType<typeof seriesFile>>;
export type FieldFile = z.output<typeof fieldFile>;
