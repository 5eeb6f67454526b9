// Thin walls, which water crosses by a weir law.
import { z } from "zod";
import { line, oneShapeOf, shapeFileKeys } from "./shapes.ts";
import { field } from "./sources.ts";
import { positive } from "./values.ts";

const property = z.strictObject({
  property: z.string().describe("The property of each feature that holds its crest [m]."),
});

export const wallsSchema = z
  .array(
    z
      .strictObject({
        line: line.optional().describe("A list of points."),
        ...shapeFileKeys,
        crest: z
          .union([field("length", ["x", "y", "bed"], ["z"]), property])
          .describe(
            "The level of its top [m], on the bed's datum. \"z\" takes the third coordinate of a file's lines.",
          ),
        coefficient: positive("plain number")
          .optional()
          .describe("C [m^(1/2)/s] in the free flow q = C H^(3/2); by default that of a broad crest, 1.705."),
      })
      .superRefine(oneShapeOf("line", "file")),
  )
  .min(1);
