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
  .describe(
    `Named numbers for use in expressions. Each may use those before it, and ${Object.keys(builtInConstants).join(", ")}.`,
  );

const moment = ["x", "y", "t", "bed"];
const ownSolution = z.strictObject({
  eta: expression("length", moment, [SUPPLIED]).describe("Water level [m], on the datum of the bed."),
  u: expression("speed", moment, [SUPPLIED]).default(0).describe("Velocity along x [m/s]."),
  v: expression("speed", moment, [SUPPLIED]).default(0).describe("Velocity along y [m/s]."),
});

export const caseSchema = z
  .strictObject({
    title: z.string().optional().describe("Title of the report; by default the name of the case file."),
    description: z.string().optional().describe("Free text that opens the report."),
    coordinates: coordinatesSchema
      .optional()
      .describe(
        "Whether x and y are metres on a plane (the default) or degrees east and north on a sphere. Required for a mesh file whose coordinates could be degrees.",
      ),
    gravity: positive("acceleration").default(9.81).describe("Acceleration of gravity [m/s²]."),
    seaLevel: quantity("length").default(0).describe("Still-water level [m], on the datum of the bed."),
    constants: constantsSchema,
    exact: z
      .union([part(exactSchema), ownSolution])
      .optional()
      .describe(
        "An exact solution: a built-in one, or expressions of x, y, t and bed. Other keys then take the value `exact`.",
      ),
    mesh: meshSchema.describe("The triangular mesh. Give one of `rectangle`, `polygon`, `points`, `geo` and `file`."),
    bed: bedSchema.describe(
      "Bed elevation (bathymetry and topography) [m], positive up. `mesh` takes the z of the mesh's nodes, and `exact` the bed of a built-in solution.",
    ),
    initial: initialSchema
      .prefault({})
      .describe("Initial condition; by default still water at `seaLevel`. `exact` takes it from the exact solution."),
    earthquake: earthquakeSchema
      .optional()
      .describe(
        "Displacement of the bed by an earthquake, from subfaults (Okada's solution) or from a grid of uplift.",
      ),
    ...movingBedKeys,
    boundaries: z
      .record(z.string(), boundarySchema)
      .default({})
      .describe(
        "Boundary conditions, by the name of the boundary. A name that ends in `*` covers all that start with it. The default is a wall, but a boundary called `open` or `open-N` must be given a condition.",
      ),
    friction: frictionSchema.prefault("none").describe("Bed friction."),
    ...forceKeys,
    scheme: schemeSchema.prefault("fv").describe("The numerical scheme."),
    adapt: adaptSchema.prefault("none").describe("Motion of the mesh during the run."),
    model: modelSchema
      .prefault("shallow-water")
      .describe("The governing equations: shallow water, or a dispersive Boussinesq-type model."),
    parts: partsSchema
      .optional()
      .describe(
        "A JavaScript module with your own flux, limiter or other part of the scheme. It is code, and needs `--trust`.",
      ),
    ...surfKeys,
    ...structureKeys,
    walls: wallsSchema
      .optional()
      .describe("Thin walls, such as sea walls and weirs, which water crosses by a weir law."),
    time: z
      .strictObject({
        end: positive("time").describe("End time [s]. The run starts at t = 0."),
        step: positive("time")
          .optional()
          .describe(
            "A fixed time step [s]; by default `scheme.cfl` sets each step. A run in which the step is unstable is refused or stopped.",
          ),
        local: z
          .boolean()
          .optional()
          .describe(
            "Whether to use local time steps; by default they are used where they are faster. With `true`, a case that cannot use them is refused.",
          ),
      })
      .describe("Duration of the run, and its time steps."),
    focus: z
      .array(shape)
      .min(1)
      .optional()
      .describe(
        "Areas of interest. Water that can no longer affect them, a gauge or a map before the end time is no longer computed.",
      ),
    output: outputSchema.prefault({}).describe("The results to write, and the measurements to compare them with."),
    scenarios: scenariosSchema
      .optional()
      .describe("A study of many runs on one mesh: a list, a table, or all combinations of some values."),
    compare: compareSchema.optional().describe("The quantity that `seiche compare` measures, and its reference."),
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
