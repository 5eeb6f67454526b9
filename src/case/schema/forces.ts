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
  file: path.describe("A NetCDF grid in time; or a time series, which then holds everywhere."),
  variable: z.string().optional().describe("The variable of a NetCDF file; by default the one with the usual name."),
  crs: crs
    .optional()
    .describe("Coordinate system of a grid, in place of the one that it states; by default the case's."),
  axes: z
    .enum(["earth", "grid"])
    .optional()
    .describe(
      "For wind on a projected grid: whether u points east (`earth`) or along the grid's x (`grid`); by default as the file states.",
    ),
  accumulated: z
    .enum(["interval", "running", "daily"])
    .optional()
    .describe(
      "For rain as amounts: each is the sum since the previous time (`interval`), since the first time (`running`), or since 00:00 UTC (`daily`). Required unless the times have CF bounds.",
    ),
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
  .describe(
    "The drag coefficient C itself, or its law in the wind speed W [m/s]. 1000 C is 0.75 + 0.067 W (`garratt`) or 0.8 + 0.065 W (`wu`), at most 3.5. Under `large-pond` it is 1.2 below 11 m/s, then 0.49 + 0.065 W up to 25 m/s, and constant above.",
  );

const component = z.union([expression("speed", moment), weatherFile(fileKeys("speed"), "accumulated")]).default(0);
const { variable, column, accumulated, ...bothKeys } = fileKeys("speed");

const wind = z.union([
  z.strictObject({
    u: component.describe("Component towards +x, or towards the east on a sphere [m/s]."),
    v: component.describe("Component towards +y, or towards the north on a sphere [m/s]."),
    drag,
  }),
  z.strictObject({
    ...bothKeys,
    u: z
      .string()
      .optional()
      .describe("With `file`: the variable or column of u; by default the one with the usual name."),
    v: z
      .string()
      .optional()
      .describe("With `file`: the variable or column of v; by default the one with the usual name."),
    drag,
  }),
]);

export const forceKeys = {
  airPressure: z
    .union([expression("pressure", moment), weatherFile(fileKeys("pressure"), "axes", "accumulated")])
    .optional()
    .describe("Atmospheric pressure at the surface [Pa]. Only its differences act."),
  wind: wind.optional().describe("Wind at a height of 10 m: its two components, or one file that has both."),
  rain: z
    .union([expression("speed", moment), weatherFile({ ...fileKeys("speed"), unit: rateOrAmount }, "axes")])
    .optional()
    .describe("Rainfall rate on water and land [m/s]. A negative value is evaporation."),
  viscosity: field("plain number", ["x", "y", "bed"])
    .optional()
    .describe("Horizontal eddy viscosity [m²/s]. It adds to that of breaking waves."),
  coriolis: expression("plain number", ["x", "y"])
    .optional()
    .describe("Coriolis parameter f on a plane [1/s]. A sphere has its own rotation, and refuses this key."),
  source: z
    .strictObject({
      mass: expression("speed", moment).default(0).describe("Added to ∂η/∂t [m/s]."),
      x: expression("plain number", moment).default(0).describe("Added to ∂(h u)/∂t [m²/s²]."),
      y: expression("plain number", moment).default(0).describe("Added to ∂(h v)/∂t [m²/s²]."),
    })
    .optional()
    .describe("Source terms added to the equations, as for a manufactured solution."),
};

export type WeatherFile = z.output<ReturnType<typeof weatherFile>>;
