// A user's own functions for parts of the step.
import { z } from "zod";
import { type PartKind, partKinds } from "../../step/watch.ts";
import { path } from "./values.ts";

const exported = (kind: PartKind) =>
  z.string().optional().describe(`Name of the exported function that is the ${kind}.`);
const names = Object.fromEntries(partKinds.map((kind) => [kind, exported(kind)]));

export const partsSchema = z
  .preprocess(
    (value) => (typeof value === "string" ? { file: value } : value),
    z.strictObject({
      file: path.optional().describe("A JavaScript module. By default, each export with the name of a part is taken."),
      ...(names as Record<PartKind, ReturnType<typeof exported>>),
    }),
  )
  .meta({ short: { type: "string" } });

export type PartsSpec = z.output<typeof partsSchema>;
