import { z } from "zod";
import { patternNames } from "../../mesh/pattern.ts";
import { areaKeys, corners, oneShapeOf, rectangle, shape, shapeFileKeys } from "./shapes.ts";
import { upOrDown } from "./sources.ts";
import { expression, label, path, point, positive, quantity } from "./values.ts";

const ringKeys = {
  points: corners.describe("The corners, in order."),
  names: z
    .union([label, z.array(label)])
    .optional()
    .describe(
      "Name of the boundary from each corner to the next, or one name for all; by default `outline`, and `hole-1`, `hole-2`, … for holes.",
    ),
};
const listIsPoints = (value: unknown) => (Array.isArray(value) ? { points: value } : value);
const namesFit = ({ points, names }: { points: unknown[]; names?: string | string[] }) =>
  !Array.isArray(names) || names.length === points.length;
const namesFault = { path: ["names"], message: "Give one name for each corner, or a single name for all sides." };

const asCorners = { short: { type: "array", title: "list of [x, y]" } };

const hole = z.preprocess(listIsPoints, z.strictObject(ringKeys).refine(namesFit, namesFault)).meta(asCorners);
const polygon = z
  .preprocess(
    listIsPoints,
    z
      .strictObject({
        ...ringKeys,
        points: ringKeys.points.optional(),
        holes: z.array(hole).default([]).describe("Polygons to leave out of the mesh."),
        ...shapeFileKeys,
      })
      .superRefine(oneShapeOf("points", "file"))
      .refine(({ points, names }) => !points || namesFit({ points, names }), namesFault)
      .refine(({ file, names }) => !file || !names, {
        path: ["names"],
        message: 'Name the stretches of an outline from a file with "mesh.sides".',
      })
      .refine(({ file, holes }) => !file || holes.length === 0, {
        path: ["holes"],
        message: 'Put the holes into the polygon of the file, or give them as "buildings".',
      }),
  )
  .meta(asCorners);

const pointFile = z
  .preprocess(
    (value) => (typeof value === "string" ? { file: value } : value),
    z.strictObject({ file: path.describe("A table of x and y, and optionally z."), positive: upOrDown.optional() }),
  )
  .meta({ short: { type: "string", title: "path" } });
const pointList = z
  .array(z.array(quantity("length")).min(2).max(3))
  .min(3)
  .meta({ title: "list of [x, y] or [x, y, z]" });

const reliefSize = z
  .strictObject({
    max: positive("length").describe(
      "Edge length [m] where no rule asks for less. Give also `period`, `slope` or `shore`; the least size holds.",
    ),
    min: positive("length")
      .optional()
      .describe("Least edge length [m] that `period` and `slope` may ask for. Required with them."),
    period: positive("time")
      .optional()
      .describe("Period [s] of the shortest long wave to resolve. The edge length is period × √(g h) / perWavelength."),
    perWavelength: positive("plain number").default(20).describe("Number of edges per wavelength of that wave."),
    slope: positive("plain number")
      .optional()
      .describe("Greatest relative change of depth along an edge. The edge length is slope × h / |∇h|."),
    shore: positive("length")
      .optional()
      .describe("Edge length [m] at the shoreline, from which it grows by `gradation`."),
  })
  .superRefine(({ min, max, period, slope, shore }, context) => {
    const refuse = (message: string, ...path: string[]) => context.addIssue({ code: "custom", message, path });
    if (!(period || slope || shore)) refuse('Add "period", "slope" or "shore", or give the size as a number.');
    else if (!min && (period || slope)) refuse('Add "min": without it the size would fall to 0 at the shore.');
    else if (min && !(period || slope)) refuse('This bounds only "period" and "slope". Remove it.', "min");
    for (const [key, value = 0] of Object.entries({ min, shore }))
      if (value > max) refuse('This is above "max". Lower it.', key);
  })
  .meta({ shared: "size" });

const size = z.union([
  expression("length", ["x", "y", "bed"]).refine(
    (size) => typeof size === "string" || size > 0,
    "Give a size above 0.",
  ),
  reliefSize,
]);

const region = z
  .strictObject({
    ...areaKeys,
    size: size.describe("Mesh size inside the region, wherever that is less than `mesh.size`."),
  })
  .superRefine(oneShapeOf("rectangle", "polygon", "file"));

/** The keys that only the built-in mesher obeys. */
const mesherKeys = ["gradation", "regions", "minCrossing", "maxElevation", "coast"] as const;

const irregularKeys = ["gradation", "regions", "minCrossing", "lines"] as const;

const fileKeys = ["variable", "positive", "sides"] as const;

const shapes = ["rectangle", "polygon", "points", "geo", "file"] as const;

export const meshSchema = z
  .strictObject({
    rectangle: rectangle
      .optional()
      .describe("A rectangular domain. Its boundaries are `west`, `east`, `south` and `north`."),
    polygon: polygon.optional().describe("A polygonal domain: a list of corners, {points, names, holes}, or {file}."),
    points: z
      .union([pointList, pointFile])
      .optional()
      .describe("Points to triangulate: a list of [x, y] or [x, y, z], or a file. The boundary is called `outline`."),
    geo: path
      .optional()
      .describe("A Gmsh geometry, which the `gmsh` program meshes. It is a script, so use only one that you trust."),
    file: path
      .optional()
      .describe("A mesh file: Gmsh, ADCIRC fort.14, SCHISM gr3, SMS 2dm, Selafin, Triangle or UGRID."),
    variable: z
      .union([z.string(), z.int().transform(String)])
      .optional()
      .describe("The variable of the mesh file that holds the bed elevation."),
    positive: upOrDown.optional(),
    sides: z
      .record(
        label,
        z.strictObject({
          from: point.describe("Start of this part of the boundary."),
          to: point.describe("End of this part of the boundary."),
        }),
      )
      .optional()
      .describe(
        "Names for parts of the boundary of a mesh or polygon from a file. Each runs with the domain on its left.",
      ),
    size: size
      .optional()
      .describe(
        "Mesh size (edge length) [m]: a number, an expression, or rules based on the bathymetry. Required for a rectangle or polygon. With `geo` it is a number, and an upper bound.",
      ),
    pattern: z
      .enum(patternNames)
      .optional()
      .describe(
        "Regular triangles in a rectangle; by default they are irregular. `right` cuts square cells of side `size` from south-west to north-east, `cross` cuts them by both diagonals, and `equilateral` lays rows along x.",
      ),
    gradation: quantity("plain number", z.number().positive())
      .optional()
      .describe("Greatest growth of the mesh size per unit of distance; 0.2 by default."),
    regions: z
      .array(region)
      .optional()
      .describe("Regions with a finer mesh: rectangles, polygons, or files of polygons."),
    lines: z.array(shape).optional().describe("Lines and outlines that the edges of the mesh must follow."),
    crests: z
      .enum(["keep"])
      .optional()
      .describe(
        "With `keep`, dikes and other ridges of the topography keep their crest level, however narrow they are.",
      ),
    minCrossing: positive("time")
      .optional()
      .describe(
        "Least time [s] in which a long wave may cross an edge. No size is below minCrossing × √(g h), so small cells in deep water do not limit the time step.",
      ),
    maxElevation: quantity("length")
      .optional()
      .describe(
        "Land above this elevation [m] is left out. The parts of the outline under water become `open-1`, `open-2`, …, and the rest is the wall `land`. Such a mesh cannot be periodic.",
      ),
    seaLevel: quantity("length")
      .optional()
      .describe("Water level [m] for which the sizes, the coast and the crests are found; by default `seaLevel`."),
    coast: z
      .enum(["front", "wall"])
      .optional()
      .describe(
        "With `front` (the default), the shoreline moves inside the mesh. With `wall`, the mesh ends in a wall at the shoreline, or at the contour `maxElevation`.",
      ),
  })
  .superRefine((mesh, context) => {
    const refuse = (message: string, ...path: string[]) => context.addIssue({ code: "custom", message, path });
    const [shape, second] = shapes.filter((key) => mesh[key] !== undefined);
    if (!shape) return refuse(`Give one of ${shapes.join(", ")}.`);
    if (second) return refuse(`The mesh has both "${shape}" and "${second}". Keep one.`, second);
    for (const key of fileKeys.filter((key) => shape !== "file" && mesh[key] !== undefined)) {
      if (key === "sides" && mesh.polygon?.file) continue;
      refuse(`This is for a mesh from "file", not from "${shape}". Remove it.`, key);
    }
    if (mesh.pattern) {
      if (shape !== "rectangle")
        return refuse(`A pattern fills a "rectangle", not a "${shape}". Remove it.`, "pattern");
      if (typeof mesh.size === "object") refuse("A pattern has one size. Give a number.", "size");
      for (const key of irregularKeys.filter((key) => mesh[key] !== undefined)) {
        refuse('This would break the regular triangles. Remove it, or remove "pattern".', key);
      }
    }
    if (shape === "rectangle" || shape === "polygon") {
      if (mesh.size === undefined) refuse(`A ${shape} needs "size", the length of an edge in metres.`);
      return;
    }
    if (shape === "geo" && mesh.size !== undefined && typeof mesh.size !== "number") {
      refuse("For a .geo file this is an upper bound, and must be a number. Grade the mesh in that file.", "size");
    }
    if (mesh.lines) {
      refuse(
        `A mesh from "${shape}" keeps its own edges. Put the lines into it, or use "rectangle" or "polygon".`,
        "lines",
      );
    }
    const unused = shape === "geo" ? mesherKeys : (["size", ...mesherKeys] as const);
    for (const key of unused.filter((key) => mesh[key] !== undefined)) {
      refuse(`This has no effect on a mesh from "${shape}". Remove it.`, key);
    }
  });

export type SizeSpec = z.output<typeof size>;
export type ReliefSize = z.output<typeof reliefSize>;
export type MeshSpec = z.output<typeof meshSchema>;
