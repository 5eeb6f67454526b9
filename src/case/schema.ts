import { z } from "zod";
import type { Constants } from "./expression/compile.ts";
import { builtInConstants } from "./expression/functions.ts";
import { adaptSchema, withMonitor } from "./schema/adapt.ts";
import { compareSchema } from "./schema/compare.ts";
import { coordinatesSchema } from "./schema/coordinates.ts";
import { earthquakeSchema } from "./schema/earthquake.ts";
import { exactSchema } from "./schema/exact.ts";
import { forceKeys } from "./schema/forces.ts";
import { meshSchema } from "./schema/mesh.ts";
import { modelSchema, schemeSchema } from "./schema/method.ts";
import { movingBedKeys } from "./schema/moving-bed.ts";
import { outputSchema } from "./schema/output.ts";
import { partsSchema } from "./schema/parts.ts";
import { scenariosSchema } from "./schema/scenarios.ts";
import { shape } from "./schema/shapes.ts";
import { structureKeys } from "./schema/structures.ts";
import { expression, part, positive, quantity, SUPPLIED } from "./schema/values.ts";
import { wallsSchema } from "./schema/walls.ts";
import { bedSchema, boundarySchema, frictionSchema, initialSchema } from "./schema/water.ts";
import { surfKeys } from "./schema/waves.ts";

const reserved = ["x", "y", "t", "bed", "mesh", "exact", "and", "or", "xor", "not", "mod", "to", "in", "true", "false"];

export const constantsSchema = z
  .record(
    z
      .string()
      .regex(/^\p{L}[\p{L}\p{N}_]*$/u, "Start the name of a constant with a letter, and use letters, digits and _.")
      .refine((name) => !reserved.includes(name), "This name has a meaning of its own in expressions. Take another."),
    z.union([z.number(), z.string()]),
  )
  .default({})
  .describe(`Numbers for expressions. Each may use those before it, and ${Object.keys(builtInConstants).join(", ")}.`);

const moment = ["x", "y", "t", "bed"];
const ownSolution = z.strictObject({
  eta: expression("length", moment, [SUPPLIED]).describe("Level [m] on the bed's datum."),
  u: expression("speed", moment, [SUPPLIED]).default(0).describe("Velocity along x [m/s]."),
  v: expression("speed", moment, [SUPPLIED]).default(0).describe("Velocity along y [m/s]."),
});

export const caseSchema = z
  .strictObject({
    title: z.string().optional().describe("Heads the report; the name of the case by default."),
    description: z.string().optional().describe("Free text, shown in the report."),
    coordinates: coordinatesSchema
      .optional()
      .describe("What x and y are: metres on a plane, or degrees east and north on a sphere."),
    gravity: positive("acceleration").default(9.81).describe("Acceleration of gravity [m/s²]."),
    seaLevel: quantity("length").default(0).describe("Still water [m], on the bed's datum."),
    constants: constantsSchema,
    exact: z
      .union([part(exactSchema), ownSolution])
      .optional()
      .describe("An exact solution: a built-in one, or expressions of x, y, t and bed."),
    mesh: meshSchema.describe("The triangles."),
    bed: bedSchema.describe('Elevation [m], positive up: a field of x and y, "mesh" or "exact".'),
    initial: initialSchema.prefault({}).describe('The water at the start: fields of x, y and bed, or "exact".'),
    earthquake: earthquakeSchema.optional().describe("A motion of the ground: subfaults, or a deformation grid."),
    ...movingBedKeys,
    boundaries: z.record(z.string(), boundarySchema).default({}).describe("By the name of the side; walls by default."),
    friction: frictionSchema.prefault("none").describe("The drag of the bed."),
    ...forceKeys,
    scheme: schemeSchema.prefault("fv").describe("The discretisation."),
    adapt: adaptSchema.prefault("none").describe("How the mesh moves."),
    model: modelSchema.prefault("shallow-water").describe("The equations."),
    parts: partsSchema
      .optional()
      .describe("A module of your own parts, such as a flux. It is code, and needs --trust."),
    ...surfKeys,
    ...structureKeys,
    walls: wallsSchema.optional().describe("Thin walls, which water crosses by a weir law."),
    time: z
      .strictObject({
        end: positive("time").describe("When the run ends [s]. It starts at 0."),
        step: positive("time")
          .optional()
          .describe("A fixed step [s], in place of scheme.cfl. A run in which it is unstable is refused or stopped."),
        local: z.boolean().optional().describe("Whether nodes take local time steps; by default, where they gain."),
      })
      .describe("The span of the run, and its steps."),
    focus: z
      .array(shape)
      .min(1)
      .optional()
      .describe("The places that matter. Water that can no longer reach them, a gauge or a map is retired."),
    output: outputSchema.prefault({}).describe("What is recorded."),
    scenarios: scenariosSchema.optional().describe("Many runs on one mesh: a list, a table or a product of values."),
    compare: compareSchema.optional().describe("What `seiche compare` measures, and against what."),
  })
  .refine(({ scenarios, output }) => scenarios || !output.returnPeriods, {
    path: ["output", "returnPeriods"],
    message: 'These need "scenarios", each with a rate. Add those, or remove this.',
  })
  .transform((spec) => {
    const { initial, output } = spec;
    const { end, step } = spec.time;
    const tenth = step ? Number((Math.max(1, Math.round(end / 10 / step)) * step).toPrecision(15)) : end / 10;
    return {
      ...spec,
      adapt: withMonitor(spec.adapt, !!(spec.earthquake ?? spec.focus)),
      initial: initial.depth === undefined ? { ...initial, eta: initial.eta ?? spec.seaLevel } : initial,
      output: { ...output, every: output.every ?? tenth },
    };
  });

/** A case with its defaults filled in: numbers in SI, expressions as text, paths absolute. */
export type CaseSpec = Omit<z.output<typeof caseSchema>, "constants"> & { constants: Constants };

/** In the order in which a case is written out. */
export const caseKeys = Object.keys(caseSchema.in.shape) as (keyof CaseSpec)[];
