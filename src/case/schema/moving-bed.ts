// A bed that moves in time: by an expression, or as a mass that slides.
import { z } from "zod";
import { expression, quantity } from "./values.ts";

const NOT_A_RATIO = "Give the slide's density over the water's: a number above 1, such as 1.9, and not kg/m³.";
const coefficient = quantity("plain number", z.number().nonnegative());

const landslide = z.strictObject({
  thickness: expression("length", ["x", "y"]).describe(
    "Initial thickness [m] of the slide, which lies on top of `bed`. It must fall to 0 away from the slide.",
  ),
  relativeDensity: quantity("plain number", z.number().gt(1, NOT_A_RATIO).max(25, NOT_A_RATIO))
    .default(2)
    .describe("Density of the slide, divided by that of the water."),
  friction: coefficient.describe(
    "Coulomb friction coefficient: the tangent of the steepest slope on which the slide stays at rest.",
  ),
  addedMass: coefficient
    .default(1)
    .describe("Added-mass coefficient: the volume of water that moves with the slide, over its submerged volume."),
  drag: coefficient.default(1).describe("Drag coefficient of the slide's front."),
  damping: z
    .strictObject({
      linear: coefficient.default(0).describe("Coefficient of the speed [1/s]."),
      quadratic: coefficient.default(0).describe("Coefficient of the square of the speed [1/m]."),
    })
    .prefault({})
    .describe("Further resistance, as a force per unit mass of displaced water."),
  direction: quantity("plain number")
    .optional()
    .describe(
      "Direction of a straight track, in degrees anticlockwise from +x; by default the slide follows the slope. Give it if a wall of symmetry halves the slide.",
    ),
});

export const movingBedKeys = {
  bedMotion: expression("length", ["x", "y", "t"])
    .optional()
    .describe("Prescribed vertical displacement [m], added to `bed`."),
  landslide: landslide
    .optional()
    .describe("A mass that keeps its shape, and slides down the bed under its own weight."),
};
