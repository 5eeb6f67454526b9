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
    .describe("The name of the side from each corner to the next, or one name for all."),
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
        holes: z.array(hole).default([]).describe("Polygons to leave out."),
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
    z.strictObject({ file: path.describe("A table of x, y and perhaps z."), positive: upOrDown.optional() }),
  )
  .meta({ short: { type: "string", title: "path" } });
const pointList = z
  .array(z.array(quantity("length")).min(2).max(3))
  .min(3)
  .meta({ title: "list of [x, y] or [x, y, z]" });

const reliefSize = z
  .strictObject({
    max: positive("length").describe("The size [m] where nothing asks for less."),
    min: positive("length").optional().describe("The least size [m] that period and slope may ask for."),
    period: positive("time").optional().describe("The period [s] of the shortest long wave to resolve."),
    perWavelength: positive("plain number").default(20).describe("Edges in one length of that wave."),
    slope: positive("plain number").optional().describe("The share of the depth by which it may change along an edge."),
    shore: positive("length").optional().describe("The size [m] at the shoreline, from which it grows by gradation."),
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
  .strictObject({ ...areaKeys, size: size.describe("The size inside it, wherever that is less than the mesh's own.") })
  .superRefine(oneShapeOf("rectangle", "polygon", "file"));

/** The keys that only the built-in mesher obeys. */
const mesherKeys = ["gradation", "regions", "minCrossing", "maxElevation", "coast"] as const;

const irregularKeys = ["gradation", "regions", "minCrossing", "lines"] as const;

const fileKeys = ["variable", "positive", "sides"] as const;

const shapes = ["rectangle", "polygon", "points", "geo", "file"] as const;

export const meshSchema = z
  .strictObject({
    rectangle: rectangle.optional().describe("A rectangle. Its sides are west, east, south and north."),
    polygon: polygon.optional().describe("A polygon: a list of corners, {points, names, holes}, or {file}."),
    points: z.union([pointList, pointFile]).optional().describe("Vertices to join: a list of [x, y, z], or a file."),
    geo: path.optional().describe("A Gmsh geometry, meshed by the gmsh program."),
    file: path.optional().describe("A mesh: Gmsh, ADCIRC fort.14, SCHISM gr3, SMS 2dm, Selafin, Triangle or UGRID."),
    variable: z
      .union([z.string(), z.int().transform(String)])
      .optional()
      .describe("Which of the mesh file's variables is the bed."),
    positive: upOrDown.optional(),
    sides: z
      .record(
        label,
        z.strictObject({ from: point.describe("Where the stretch starts."), to: point.describe("Where it ends.") }),
      )
      .optional()
      .describe("Stretches to name of a boundary from a file, each going with the mesh on its left."),
    size: size
      .optional()
      .describe("Edge length [m]: a number, an expression of x, y and bed, or rules for the relief."),
    pattern: z
      .enum(patternNames)
      .optional()
      .describe("Regular triangles in a rectangle: cells cut by one diagonal or by both, or equilateral ones."),
    gradation: quantity("plain number", z.number().positive())
      .optional()
      .describe("The most that the size grows for each unit of distance; 0.2 by default."),
    regions: z.array(region).optional().describe("Boxes, polygons or files of polygons that have a size of their own."),
    lines: z.array(shape).optional().describe("Shapes whose lines and outlines the edges follow."),
    crests: z.enum(["keep"]).optional().describe("Ridges of the relief keep their height, however narrow they are."),
    minCrossing: positive("time")
      .optional()
      .describe("The least time [s] in which a long wave may cross an edge. It outranks the sizes."),
    maxElevation: quantity("length").optional().describe("Ground above this [m] is left out."),
    seaLevel: quantity("length")
      .optional()
      .describe("The level [m] for which sizes, the coast and crests are found; the case's own seaLevel by default."),
    coast: z
      .enum(["front", "wall"])
      .optional()
      .describe("A wet-dry front inside the mesh (the default), or a wall fitted to the shoreline."),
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
