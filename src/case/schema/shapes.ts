// Shapes: a rectangle, a polygon, a line, or the features of a file.
import { z } from "zod";
import { crs } from "./coordinates.ts";
import { interval, path, point } from "./values.ts";

export const corners = z.array(point).min(3);

export const line = z.array(point).min(2);

export const rectangle = z.strictObject({
  x: point.meta({ title: "[from, to]" }).describe("The west and east edges."),
  y: interval("length").describe("The south and north edges."),
});

const value = z.union([z.string(), z.number(), z.boolean()]);

/** For a mapping that may name a file of shapes. Check it with `oneShapeOf`. */
export const shapeFileKeys = {
  file: path.optional().describe("A file of shapes: GeoJSON, a shapefile (.shp or .zip) or a GeoPackage."),
  layer: z
    .string()
    .optional()
    .describe("The layer of a GeoPackage, or the shapefile in an archive, if there are several."),
  where: z
    .record(z.string(), z.union([value, z.array(value).min(1)]))
    .meta({ title: "{property: value or list of values}" })
    .optional()
    .describe("Takes only the features whose properties have these values."),
  crs: crs.optional().describe("Coordinate system of the file, in place of the one that it states."),
};

/** A refinement: just one of `kinds` is given, and the keys of a file come only with "file". */
export const oneShapeOf =
  (...kinds: string[]) =>
  (given: Record<string, unknown>, context: z.RefinementCtx): void => {
    const refuse = (message: string, ...path: string[]) => context.addIssue({ code: "custom", message, path });
    const quoted = kinds.map((kind) => `"${kind}"`);
    if (kinds.filter((kind) => given[kind] !== undefined).length !== 1) {
      refuse(`Give either ${quoted.join(" or ")}.`);
    } else if (given.file === undefined) {
      const idle = Object.keys(shapeFileKeys).filter((key) => given[key] !== undefined);
      for (const key of idle) refuse('This is for shapes from "file". Remove it.', key);
    }
  };

export const areaKeys = {
  rectangle: rectangle.optional().describe("A rectangle."),
  polygon: corners.optional().describe("A polygon, as a list of corners."),
  ...shapeFileKeys,
};

export const area = z.strictObject(areaKeys).superRefine(oneShapeOf("rectangle", "polygon", "file"));

/** A shape with further keys. */
export const shapeWith = <Keys extends z.ZodRawShape>(keys: Keys) =>
  z
    .strictObject({ line: line.optional().describe("A line, as a list of points."), ...areaKeys, ...keys })
    .superRefine(oneShapeOf("rectangle", "polygon", "line", "file"));

export const shape = shapeWith({});

export type ShapeSpec = z.output<typeof shape>;
