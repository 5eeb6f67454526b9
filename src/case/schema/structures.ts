// Porous regions, bodies and buildings.
import { z } from "zod";
import { shapeFileKeys } from "./shapes.ts";
import { field, series } from "./sources.ts";
import { interval, label, only, part, path, point, positive, quantity } from "./values.ts";

const ground = ["x", "y", "bed"];
const notNegative = (dimension: "plain number" | "length") => quantity(dimension, z.number().min(0)).default(0);

const porous = z.strictObject({
  porosity: field("plain number", ground).describe("Porosity n: above 0, and 1 in clear water."),
  grainSize: field("length", ground).describe("Diameter d of the stones [m]. It is read only where n < 1."),
  laminar: field("plain number", ground)
    .default(500)
    .describe("Coefficient a of the laminar drag, which is linear in the velocity."),
  turbulent: field("plain number", ground)
    .default(2)
    .describe("Coefficient b of the turbulent drag, which is quadratic in the velocity."),
  addedMass: field("plain number", ground).default(0.34).describe("Added-mass coefficient κ of the stones."),
  viscosity: positive("plain number").default(1e-6).describe("The kinematic viscosity of the water [m²/s]."),
});

const motion = part(
  z.discriminatedUnion("type", [
    only("fixed").describe("The body stays at its draft."),
    z
      .strictObject({
        type: z.literal("forced"),
        heave: series("length").describe(
          "Heave [m], positive up. In an expression, x and y are the centre of the body.",
        ),
      })
      .describe("The body has a prescribed heave."),
    z
      .strictObject({
        type: z.literal("free"),
        heave: quantity("length").default(0).describe("Initial heave [m], from which the body is released."),
        addedMass: notNegative("plain number").describe(
          "Mass [kg] added to that of the body and of the water under it.",
        ),
        damping: notNegative("plain number").describe("Linear damping, as of a power take-off [N s/m]."),
        stiffness: notNegative("plain number").describe("Stiffness of a mooring spring [N/m]."),
      })
      .describe("The body heaves freely. Its mass is that of the water displaced at its draft."),
  ]),
);

const body = z
  .strictObject({
    polygon: z
      .array(point)
      .min(3)
      .optional()
      .describe(
        "A polygonal waterline. Give one of `polygon`, `rectangle` and `circle`; only the part inside the mesh counts.",
      ),
    rectangle: z
      .strictObject({
        x: interval("length").describe("The west and east sides."),
        y: interval("length").describe("The south and north sides."),
      })
      .optional()
      .describe("A waterline that is a rectangle."),
    circle: z
      .strictObject({
        at: point.describe("The centre."),
        radius: positive("length").describe("The radius [m], also on a sphere."),
      })
      .optional()
      .describe("A waterline that is a circle."),
    draft: field("length", ["x", "y"]).describe("Depth of the hull below `seaLevel` at zero heave [m]."),
    motion: motion.prefault("fixed").describe("The vertical motion of the body."),
    buffer: notNegative("length").describe(
      "Width [m] of a band round the body without dispersion. The nodes next to the body never have any.",
    ),
    waterDensity: positive("plain number")
      .default(1025)
      .describe("Density of the water [kg/m³], for the mass of the body and the forces on it."),
  })
  .refine(
    ({ polygon, rectangle, circle }) => [polygon, rectangle, circle].filter(Boolean).length === 1,
    'Give one of "polygon", "rectangle" and "circle".',
  );

const buildings = z.strictObject({
  ...shapeFileKeys,
  file: path.describe("Footprints of the buildings: GeoJSON, a shapefile (.shp or .zip) or a GeoPackage."),
  height: z
    .union([
      positive("length"),
      z.strictObject({ property: z.string().describe("The property of each feature that holds its height [m].") }),
    ])
    .optional()
    .describe(
      "Height [m] by which the bed is raised in each footprint. Without it the footprints are holes in the mesh, whose walls are called `buildings`.",
    ),
});

export type BodySpec = z.output<typeof body>;

export const structureKeys = {
  porous: porous
    .optional()
    .describe("A porous medium from the bed through the free surface, such as a rubble-mound breakwater."),
  buildings: buildings.optional().describe("Buildings, as raised bed or as holes in the mesh."),
  bodies: z
    .record(label, body)
    .optional()
    .describe("Fixed or heaving bodies with vertical sides that pierce the free surface, by name."),
};
