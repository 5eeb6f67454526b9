// A file with a directional spectrum of waves.
import { z } from "zod";
import { parseStamp } from "../../io/calendar.ts";
import { acceptedBy } from "./sources.ts";
import { column, path } from "./values.ts";

const time = acceptedBy((text) => parseStamp(text, { zone: "UTC" }))
  .optional()
  .describe("Which of the file's spectra, as in 2020-06-08T03:50Z. The file's clock is read as UTC.");

const ndbcFile = (meaning: string) =>
  z
    .preprocess((value) => (typeof value === "string" ? { file: value } : value), z.strictObject({ file: path }))
    .meta({ title: "path", short: { type: "string", title: "path" } })
    .describe(meaning);

export const spectrumSchema = z.discriminatedUnion("type", [
  z.strictObject({
    type: z.literal("table").describe("A row for each frequency and direction."),
    file: path.describe("The table."),
    convention: z
      .enum(["nautical", "cartesian"])
      .describe(
        "nautical: where waves come from, clockwise from north. cartesian: where they go, counter-clockwise from +x.",
      ),
    unit: z
      .enum(["m^2/Hz/deg", "m^2/Hz/rad"])
      .optional()
      .describe("Of the density; needed unless its heading states it."),
    frequency: column
      .optional()
      .describe("The column of frequencies [Hz]; by default found by its heading, or the first."),
    direction: column.optional().describe("The column of directions [degrees]; likewise, or the second."),
    density: column.optional().describe("The column of variance densities; likewise, or the third."),
  }),
  z.strictObject({
    type: z.literal("swan").describe("SWAN's spectral file, with two-dimensional variance densities."),
    file: path.describe("The file."),
    location: z.int().min(1).optional().describe("Which of its locations, counting from 1."),
    time,
  }),
  z.strictObject({
    type: z.literal("ndbc").describe("The five spectral files of an NDBC buoy, real-time or historical."),
    density: ndbcFile("The spectral density: .data_spec, or the file with w in its name."),
    alpha1: ndbcFile("The mean direction: .swdir, or d."),
    alpha2: ndbcFile("The principal direction: .swdir2, or i."),
    r1: ndbcFile("The first normalised moment: .swr1, or j."),
    r2: ndbcFile("The second: .swr2, or k."),
    time,
  }),
]);

export type SpectrumSpec = z.output<typeof spectrumSchema>;
