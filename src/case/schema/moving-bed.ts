// A bed that moves in time: by an expression, or as a mass that slides.
import { z } from "zod";
import { expression, quantity } from "./values.ts";

const NOT_A_RATIO = "Give the slide's density over the water's: a number above 1, such as 1.9, and not kg/m³.";
const coefficient = quantity("plain number", z.number().nonnegative());

const landslide = z.strictObject({
  thickness: expression("length", ["x", "y"]).describe("Of the mass [m] that lies on `bed` at the start."),
  relativeDensity: quantity("plain number", z.number().gt(1, NOT_A_RATIO).max(25, NOT_A_RATIO))
    .default(2)
    .describe("Its density over the water's."),
  friction: coefficient.describe("Coulomb's coefficient: the tangent of the steepest slope that holds it."),
  addedMass: coefficient.default(1).describe("The water that it carries along, as a share of its submerged volume."),
  drag: coefficient.default(1).describe("The coefficient of the water's drag on its front."),
  damping: z
    .strictObject({
      linear: coefficient.default(0).describe("Times the speed [1/s]."),
      quadratic: coefficient.default(0).describe("Times the square of the speed [1/m]."),
    })
    .prefault({})
    .describe("Further resistance, as a force on each kilogram of water that the slide would displace."),
  direction: quantity("plain number")
    .optional()
    .describe("Holds it to a straight track, in degrees anticlockwise from +x. By default the slope steers it."),
});

export const movingBedKeys = {
  bedMotion: expression("length", ["x", "y", "t"]).optional().describe("A height [m] added to `bed`, of x, y and t."),
  landslide: landslide.optional().describe("A mass that slides down the bed under its own weight."),
};
