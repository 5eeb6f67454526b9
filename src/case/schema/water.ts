// The water at the start, at the sides and on the bed.

import { z } from "zod";
import { field, series } from "./sources.ts";
import { tideSchema } from "./tide.ts";
import { label, only, part, path, point, positive, quantity } from "./values.ts";

const ground = ["x", "y", "bed"];

export const bedSchema = field("length", ["x", "y"], ["mesh", "exact"]);

const solitaryWave = z.strictObject({
  height: positive("length").describe("Height of the crest above still water [m]."),
  at: point.describe("A point on the crest."),
  direction: quantity("plain number").default(0).describe("Direction of travel, in degrees anticlockwise from +x."),
  depth: positive("length")
    .optional()
    .describe("Still-water depth [m] for which the wave is computed; by default the depth at `at`."),
});

export const initialSchema = z
  .preprocess(
    (value) => (value === "exact" ? { eta: value, u: value, v: value } : value),
    z
      .strictObject({
        eta: field("length", ground, ["exact"])
          .optional()
          .describe(
            "Water level [m], on the datum of the bed; by default `seaLevel`. A node is dry where it is at or below the bed.",
          ),
        depth: field("length", ground).optional().describe("Water depth [m], in place of `eta`."),
        u: field("speed", ground, ["exact"]).default(0).describe("Velocity along x [m/s]."),
        v: field("speed", ground, ["exact"]).default(0).describe("Velocity along y [m/s]."),
        solitary: z
          .preprocess((value) => (Array.isArray(value) ? value : [value]), z.array(solitaryWave).min(1))
          .meta({ short: "item" })
          .optional()
          .describe(
            "One or more exact solitary waves of the model (Serre's under shallow water), added to the level and velocity. Dry nodes stay dry.",
          ),
        wet: z
          .enum(["all", "connected"])
          .default("all")
          .describe(
            "With `connected`, low land that the sea does not reach starts dry. The sea is the water at an open boundary, or else the largest body of water.",
          ),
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
      type: z.literal("open").describe("Non-reflecting boundary: waves leave."),
      outside: z
        .enum(["initial", "rest"])
        .optional()
        .describe(
          "State outside: the `initial` one (the default), or still water at `seaLevel` (`rest`). Use `rest` if the initial wave touches this boundary.",
        ),
    }),
    only("own").describe("Your own function, in `parts`, gives the state outside."),
    only("periodic").describe("Joined to the opposite boundary, which must also be `periodic`."),
    z.strictObject({
      type: z.literal("level").describe("Prescribed water level. Outgoing waves are reflected."),
      eta: series("length", ["exact"]).describe(
        "Total water level [m], on the datum of the bed. `exact` is taken at the middle of the boundary.",
      ),
    }),
    tideSchema,
    z.strictObject({
      type: z.literal("wave").describe("An incident wave enters, and outgoing waves leave."),
      eta: series("length", ["exact"]).describe("Elevation of the incident wave above `seaLevel` [m]."),
    }),
    z.strictObject({
      type: z
        .literal("discharge")
        .describe("Prescribed discharge. On a dry boundary it enters where the bed is lowest."),
      flow: series("flow").describe("Discharge into the domain through the whole boundary [m³/s]."),
    }),
    z.strictObject({
      type: z
        .literal("state")
        .describe(
          "Prescribed state outside. Supercritical inflow takes all three values, and other flow only the incoming characteristics.",
        ),
      eta: series("length", [], ["bed"]).describe("Total water level [m], on the datum of the bed."),
      u: series("speed", [], ["bed"]).default(0).describe("Velocity along x [m/s]."),
      v: series("speed", [], ["bed"]).default(0).describe("Velocity along y [m/s]."),
    }),
    only("exact").describe(
      "As `state`, with the case's exact solution. Unless that is given as expressions, a moving mesh holds the nodes of this boundary.",
    ),
    z.strictObject({
      type: z
        .literal("nest")
        .describe("One-way nesting: follows an earlier, larger run, and lets outgoing waves leave."),
      from: path.describe("Folder of the larger run's results. One of its `output.nests` must cover this boundary."),
      name: label.optional().describe("Name of that nest; by default the one on which the boundary lies."),
    }),
  ]),
);

export const frictionSchema = part(
  z.discriminatedUnion("type", [
    only("none").describe("No bed friction."),
    z.strictObject({
      type: z.literal("manning").describe("Manning's law."),
      n: field("plain number", ground).describe("Manning's coefficient [s/m^(1/3)]."),
    }),
    z.strictObject({
      type: z
        .literal("quadratic")
        .describe("Quadratic friction, with a coefficient that does not depend on the depth."),
      coefficient: field("plain number", ground).describe("Dimensionless coefficient f in the bed stress ρ f |u| u."),
    }),
    z.strictObject({
      type: z.literal("linear").describe("Linear friction: the discharge decays at a fixed rate."),
      rate: field("plain number", ground).describe("Rate of decay [1/s]."),
    }),
  ]),
);
