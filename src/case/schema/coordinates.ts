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
      type: z.literal("plane").describe("x and y are metres."),
      crs: crs
        .optional()
        .describe("The map projection of x and y. Files in other coordinate systems are transformed to it."),
    }),
    z.strictObject({
      type: z
        .literal("sphere")
        .describe(
          "x and y are degrees east and north, within 85° of the equator. Sizes are still metres, and u and v point east and north.",
        ),
      radius: positive("length").default(EARTH.radius).describe("Radius of the sphere [m]."),
      rotation: quantity("plain number")
        .default(EARTH.rotation)
        .describe("Rate of rotation [rad/s]. 0 leaves out the Coriolis force."),
    }),
  ]),
);
