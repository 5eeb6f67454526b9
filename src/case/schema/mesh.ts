import { z } from "zod";
import { upOrDown } from "./sources.ts";
import { expression, interval, label, path, point, quantity } from "./values.ts";

const corners = z.array(point).min(3);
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

const hole = z.preprocess(listIsPoints, z.strictObject(ringKeys).refine(namesFit, namesFault));
const polygon = z.preprocess(
  listIsPoints,
  z
    .strictObject({ ...ringKeys, holes: z.array(hole).default([]).describe("Polygons to leave out.") })
    .refine(namesFit, namesFault),
);

const pointFile = z.preprocess(
  (value) => (typeof value === "string" ? { file: value } : value),
  z.strictObject({ file: path.describe("A table of x, y and perhaps z."), positive: upOrDown.optional() }),
);
const pointList = z.array(z.array(quantity("length")).min(2).max(3)).min(3);

const shapes = ["rectangle", "polygon", "points", "geo", "file"] as const;

export const meshSchema = z
  .strictObject({
    rectangle: z
      .strictObject({ x: point, y: interval("length") })
      .optional()
      .describe("A rectangle. Its sides are west, east, south and north."),
    polygon: polygon.optional().describe("A polygon: a list of corners, or {points, names, holes}."),
    points: z.union([pointList, pointFile]).optional().describe("Vertices to join: a list of [x, y, z], or a file."),
    geo: path.optional().describe("A Gmsh geometry, meshed by the gmsh program."),
    file: path.optional().describe("A Gmsh mesh."),
    size: expression("length", ["x", "y", "bed"])
      .refine((size) => typeof size === "string" || size > 0, "Give a size above 0.")
      .optional()
      .describe("Edge length [m]: a number or an expression of x, y and bed."),
    gradation: quantity("plain number", z.number().positive())
      .optional()
      .describe("How fast the edge length may grow with distance."),
  })
  .superRefine((mesh, context) => {
    const refuse = (message: string, ...path: string[]) => context.addIssue({ code: "custom", message, path });
    const [shape, second] = shapes.filter((key) => mesh[key] !== undefined);
    if (!shape) return refuse(`Give one of ${shapes.join(", ")}.`);
    if (second) return refuse(`The mesh has both "${shape}" and "${second}". Keep one.`, second);
    if (shape === "rectangle" || shape === "polygon") {
      if (mesh.size === undefined) refuse(`A ${shape} needs "size", the length of an edge in metres.`);
      return;
    }
    if (shape === "geo" && typeof mesh.size === "string") {
      refuse("For a .geo file this is an upper bound, and must be a number. Grade the mesh in that file.", "size");
    }
    const unused = shape === "geo" ? (["gradation"] as const) : (["size", "gradation"] as const);
    for (const key of unused.filter((key) => mesh[key] !== undefined)) {
      refuse(`This has no effect on a mesh from "${shape}". Remove it.`, key);
    }
  });

export type MeshSpec = z.output<typeof meshSchema>;
