// The weather, and the other terms that a case may add to the equations.
import { z } from "zod";
import { windDragNames } from "../../physics/wind.ts";
import { type Dimension, unitSize } from "../units.ts";
import { crs } from "./coordinates.ts";
import { acceptedBy, field, seriesKeys } from "./sources.ts";
import { expression, path, quantity } from "./values.ts";

const moment = ["x", "y", "t"];

const fileKeys = (dimension: Dimension) => ({
  ...seriesKeys(dimension),
  file: path.describe("A NetCDF grid in time; or a series, for all places alike."),
  variable: z.string().optional().describe("The variable of a NetCDF file; by default the one with the usual name."),
  crs: crs.optional().describe("The coordinates of a grid, in place of what it says itself; by default the case's."),
  axes: z
    .enum(["earth", "grid"])
    .optional()
    .describe("For wind on a projected grid: whether u points east, or along its x; by default as the file states."),
  accumulated: z
    .enum(["interval", "running", "daily"])
    .optional()
    .describe("For rain: each value is since the time before, since the first time, or since 00:00 UTC."),
});

const weatherFile = (keys: ReturnType<typeof fileKeys>, ...idle: ("axes" | "accumulated")[]) =>
  z
    .strictObject(keys)
    .superRefine((spec, context) => {
      for (const key of idle.filter((key) => spec[key] !== undefined)) {
        context.addIssue({ code: "custom", path: [key], message: "This has no meaning here. Remove it." });
      }
    })
    .meta({ shared: "weather" });

const rateOrAmount = acceptedBy((name) => unitSize(name, name.includes("/") ? "speed" : "length"))
  .optional()
  .describe("The unit of the values, as a rate or as an amount; by default the one that the file states.");

const drag = z
  .union([z.enum(windDragNames), quantity("plain number", z.number().positive().max(0.1))])
  .default("garratt")
  .describe("The law of the drag coefficient, or a constant one.");

const component = z.union([expression("speed", moment), weatherFile(fileKeys("speed"), "accumulated")]).default(0);
const { variable, column, accumulated, ...bothKeys } = fileKeys("speed");

const wind = z.union([
  z.strictObject({
    u: component.describe("Towards +x, or east on a sphere [m/s]."),
    v: component.describe("Towards +y, or north on a sphere [m/s]."),
    drag,
  }),
  z.strictObject({
    ...bothKeys,
    u: z
      .string()
      .optional()
      .describe("With file: its variable or column for u; by default the one with the usual name."),
    v: z.string().optional().describe("The same for v."),
    drag,
  }),
]);

export const forceKeys = {
  airPressure: z
    .union([expression("pressure", moment), weatherFile(fileKeys("pressure"), "axes", "accumulated")])
    .optional()
    .describe("On the surface [Pa]."),
  wind: wind.optional().describe("The wind at 10 m: its two components, or one file that has both."),
  rain: z
    .union([expression("speed", moment), weatherFile({ ...fileKeys("speed"), unit: rateOrAmount }, "axes")])
    .optional()
    .describe("Water that falls on sea and land [m/s]. A negative value evaporates."),
  viscosity: field("plain number", ["x", "y", "bed"]).optional().describe("Eddy viscosity [m²/s]."),
  coriolis: expression("plain number", ["x", "y"]).optional().describe("The Coriolis parameter f on a plane [1/s]."),
  source: z
    .strictObject({
      mass: expression("speed", moment).default(0).describe("Added to ∂η/∂t [m/s]."),
      x: expression("plain number", moment).default(0).describe("Added to ∂(h u)/∂t [m²/s²]."),
      y: expression("plain number", moment).default(0).describe("Added to ∂(h v)/∂t [m²/s²]."),
    })
    .optional()
    .describe("Expressions added to the equations, as for a manufactured solution."),
};

export type WeatherFile = z.output<ReturnType<typeof weatherFile>>;
