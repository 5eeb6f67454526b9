// The water at the start, at the sides and on the bed.

import { z } from "zod";
import { field, series } from "./sources.ts";
import { tideSchema } from "./tide.ts";
import { label, only, part, path, point, positive, quantity } from "./values.ts";

const ground = ["x", "y", "bed"];

export const bedSchema = field("length", ["x", "y"], ["mesh", "exact"]);

const solitaryWave = z.strictObject({
  height: positive("length").describe("Of the crest above the still water [m]."),
  at: point.describe("A point on the crest."),
  direction: quantity("plain number").default(0).describe("Of travel, in degrees anticlockwise from +x."),
  depth: positive("length").optional().describe("The still depth that shapes the wave; that at `at` by default."),
});

export const initialSchema = z
  .preprocess(
    (value) => (value === "exact" ? { eta: value, u: value, v: value } : value),
    z
      .strictObject({
        eta: field("length", ground, ["exact"])
          .optional()
          .describe("Level [m] on the bed's datum; seaLevel by default."),
        depth: field("length", ground).optional().describe("Depth [m], in place of eta."),
        u: field("speed", ground, ["exact"]).default(0).describe("Velocity along x [m/s]."),
        v: field("speed", ground, ["exact"]).default(0).describe("Velocity along y [m/s]."),
        solitary: z
          .preprocess((value) => (Array.isArray(value) ? value : [value]), z.array(solitaryWave).min(1))
          .meta({ short: "item" })
          .optional()
          .describe("One or more solitary waves of the case's model, added to the level and the velocity."),
        wet: z
          .enum(["all", "connected"])
          .default("all")
          .describe("With connected, low land that the sea does not reach starts dry."),
      })
      .refine(({ eta, depth }) => eta === undefined || depth === undefined, {
        path: ["depth"],
        message: 'Both "eta" and "depth" are given. Keep one.',
      }),
  )
  .meta({ short: { const: "exact" } });

export const boundarySchema = part(
  z.discriminatedUnion("type", [
    z
      .strictObject({
        type: z.literal("wall").describe("Reflects waves."),
        reflection: quantity("plain number", z.number().min(0).max(1))
          .optional()
          .describe("The reflected over the incident wave height, at normal incidence; 1 by default."),
        period: positive("time")
          .optional()
          .describe("With reflection: the longest period for which it holds [s]; by default from the case's waves."),
        outside: z
          .enum(["initial", "rest"])
          .optional()
          .describe("With reflection: the level inside the wall at t = 0, the initial one by default, or seaLevel."),
      })
      .refine(({ reflection, period, outside }) => reflection !== undefined || !(period || outside), {
        message: 'A wall has "period" and "outside" only with "reflection". Add that, or remove them.',
      }),
    z.strictObject({
      type: z.literal("open").describe("Lets waves leave."),
      outside: z
        .enum(["initial", "rest"])
        .optional()
        .describe("The water beyond: the initial state, which is the default, or still water at seaLevel."),
    }),
    only("own").describe("The boundary among the case's own parts gives the water beyond."),
    only("periodic").describe("Joins the side to the periodic side that faces it."),
    z.strictObject({
      type: z.literal("level").describe("Sets the level."),
      eta: series("length", ["exact"]).describe("The total level [m], on the bed's datum."),
    }),
    tideSchema,
    z.strictObject({
      type: z.literal("wave").describe("Sends a wave in, and lets waves leave."),
      eta: series("length", ["exact"]).describe("The incident wave [m] above seaLevel."),
    }),
    z.strictObject({
      type: z.literal("discharge").describe("Sets the flow."),
      flow: series("flow").describe("The flow [m³/s] into the domain through the whole side."),
    }),
    z.strictObject({
      type: z.literal("state").describe("Gives the whole state outside, of which only the waves that come in act."),
      eta: series("length", [], ["bed"]).describe("The total level [m], on the bed's datum."),
      u: series("speed", [], ["bed"]).default(0).describe("Velocity along x [m/s]."),
      v: series("speed", [], ["bed"]).default(0).describe("Velocity along y [m/s]."),
    }),
    only("exact").describe("The same, with the state of the case's exact solution."),
    z.strictObject({
      type: z.literal("nest").describe("Follows an earlier, larger run, and lets this run's waves leave."),
      from: path.describe("The folder of that run's results. Its `output.nests` must hold this side."),
      name: label.optional().describe("Which of its nests; by default the one on which the side lies."),
    }),
  ]),
);

export const frictionSchema = part(
  z.discriminatedUnion("type", [
    only("none").describe("No drag."),
    z.strictObject({
      type: z.literal("manning").describe("Manning's law."),
      n: field("plain number", ground).describe("Manning's coefficient [s/m^(1/3)]."),
    }),
    z.strictObject({
      type: z.literal("quadratic").describe("A stress that grows as the square of the speed, whatever the depth."),
      coefficient: field("plain number", ground).describe("The pure number f in a stress of ρ f |u| u."),
    }),
    z.strictObject({
      type: z.literal("linear").describe("The discharge decays at a fixed rate."),
      rate: field("plain number", ground).describe("That rate [1/s]."),
    }),
  ]),
);
