import { z } from "zod";
import { part, positive, quantity } from "./values.ts";

/** The Earth's mean radius [m], and its turn against the stars [rad/s]. */
const EARTH = { radius: 6_371_000, rotation: 7.2921e-5 };

export const crs = z
  .union([z.int().transform((code) => `EPSG:${code}`), z.string().min(1)])
  .describe("A coordinate reference system: an EPSG code, a PROJ string or WKT.");

export const coordinatesSchema = part(
  z.discriminatedUnion("type", [
    z.strictObject({
      type: z.literal("plane"),
      crs: crs.optional().describe("The projection in which x and y are given: an EPSG code, a PROJ string or WKT."),
    }),
    z.strictObject({
      type: z.literal("sphere"),
      radius: positive("length").default(EARTH.radius).describe("The radius [m]."),
      rotation: quantity("plain number").default(EARTH.rotation).describe("The rate of rotation [rad/s]."),
    }),
  ]),
);
