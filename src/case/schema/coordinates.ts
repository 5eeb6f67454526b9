import { z } from "zod";
import { part, positive, quantity } from "./values.ts";

/** The Earth's mean radius [m], and its turn against the stars [rad/s]. */
const EARTH = { radius: 6_371_000, rotation: 7.2921e-5 };

export const crs = z
  .union([z.int().transform((code) => `EPSG:${code}`), z.string().min(1)])
  .meta({ title: "EPSG code, PROJ string or WKT" });

export const coordinatesSchema = part(
  z.discriminatedUnion("type", [
    z.strictObject({
      type: z.literal("plane").describe("Metres."),
      crs: crs
        .optional()
        .describe("The projection in which x and y are given. Rasters in other systems are brought into it."),
    }),
    z.strictObject({
      type: z.literal("sphere").describe("Degrees east and north."),
      radius: positive("length").default(EARTH.radius).describe("The radius [m]."),
      rotation: quantity("plain number")
        .default(EARTH.rotation)
        .describe("The rate of rotation [rad/s]. 0 leaves out the Coriolis force."),
    }),
  ]),
);
