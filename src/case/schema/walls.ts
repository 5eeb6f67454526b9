// Thin walls, which water crosses by a weir law.
import { z } from "zod";
import { line, oneShapeOf, shapeFileKeys } from "./shapes.ts";
import { field } from "./sources.ts";
import { positive } from "./values.ts";

const property = z.strictObject({
  property: z.string().describe("The property of each feature that holds its crest level [m]."),
});

export const wallsSchema = z
  .array(
    z
      .strictObject({
        line: line
          .optional()
          .describe(
            "The line of the wall, in place of `file`. A wall across the domain should reach or pass the boundary.",
          ),
        ...shapeFileKeys,
        crest: z
          .union([field("length", ["x", "y", "bed"], ["z"]), property])
          .describe("Crest level [m], on the datum of the bed. `z` takes the third coordinate of the file's lines."),
        coefficient: positive("plain number")
          .optional()
          .describe(
            "Weir coefficient C [m^(1/2)/s] in the free overflow q = C H^(3/2); by default (2/3)^(3/2) √g = 1.705, for a broad crest.",
          ),
      })
      .superRefine(oneShapeOf("line", "file")),
  )
  .min(1);
