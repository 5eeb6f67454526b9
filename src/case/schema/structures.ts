// Porous regions, bodies and buildings.
import { z } from "zod";
import { shapeFileKeys } from "./shapes.ts";
import { field, series } from "./sources.ts";
import { interval, label, only, part, path, point, positive, quantity } from "./values.ts";

const ground = ["x", "y", "bed"];
const notNegative = (dimension: "plain number" | "length") => quantity(dimension, z.number().min(0)).default(0);

const porous = z.strictObject({
  porosity: field("plain number", ground).describe("The share of the volume that is pores: 1 in clear water."),
  grainSize: field("length", ground).describe("The diameter of the stones [m], wherever the porosity is below 1."),
  laminar: field("plain number", ground).default(500).describe("The coefficient of the drag that is linear in speed."),
  turbulent: field("plain number", ground).default(2).describe("The coefficient of the drag that is quadratic."),
  addedMass: field("plain number", ground).default(0.34).describe("The coefficient of the stones' added mass."),
  viscosity: positive("plain number").default(1e-6).describe("The kinematic viscosity of the water [m²/s]."),
});

const motion = part(
  z.discriminatedUnion("type", [
    only("fixed").describe("It stays at its draft."),
    z
      .strictObject({
        type: z.literal("forced"),
        heave: series("length").describe("Its rise [m]. In an expression, x and y are its middle."),
      })
      .describe("It is moved up and down."),
    z
      .strictObject({
        type: z.literal("free"),
        heave: quantity("length").default(0).describe("The rise [m] at which it is let go."),
        addedMass: notNegative("plain number").describe("Inertia [kg] besides its own and that of the water under it."),
        damping: notNegative("plain number").describe("Of a damper to the ground, such as a power take-off [N s/m]."),
        stiffness: notNegative("plain number").describe("Of a spring to the ground [N/m]."),
      })
      .describe("It floats at its draft, and heaves with the water."),
  ]),
);

const body = z
  .strictObject({
    polygon: z.array(point).min(3).optional().describe("The corners of the waterline."),
    rectangle: z
      .strictObject({
        x: interval("length").describe("The west and east sides."),
        y: interval("length").describe("The south and north sides."),
      })
      .optional()
      .describe("A waterline that is a rectangle."),
    circle: z
      .strictObject({ at: point.describe("The centre."), radius: positive("length").describe("In metres.") })
      .optional()
      .describe("A waterline that is a circle."),
    draft: field("length", ["x", "y"]).describe("How far the hull is below sea level [m], at no heave."),
    motion: motion.prefault("fixed").describe("How it heaves."),
    buffer: notNegative("length").describe("The width [m] of a band around it in which the water has no dispersion."),
    waterDensity: positive("plain number").default(1025).describe("For its mass and the forces on it [kg/m³]."),
  })
  .refine(
    ({ polygon, rectangle, circle }) => [polygon, rectangle, circle].filter(Boolean).length === 1,
    'Give one of "polygon", "rectangle" and "circle".',
  );

const buildings = z.strictObject({
  ...shapeFileKeys,
  file: path.describe("Footprints: GeoJSON, a shapefile (.shp or .zip) or a GeoPackage."),
  height: z
    .union([
      positive("length"),
      z.strictObject({ property: z.string().describe("The property of each feature that holds its height [m].") }),
    ])
    .optional()
    .describe("Above the ground [m]. Without it the footprints are holes in the mesh, with walls."),
});

export type BodySpec = z.output<typeof body>;

export const structureKeys = {
  porous: porous.optional().describe("Stones that stand from the bed through the surface, such as a breakwater."),
  buildings: buildings.optional().describe("Footprints that are raised above the ground, or left out of the mesh."),
  bodies: z.record(label, body).optional().describe("By name: fixed or heaving bodies that pierce the surface."),
};
