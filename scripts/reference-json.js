// The schema of the case file as JSON Schema, in the forms that a user may write. src/case/schema/values.ts has the marks.
import { z } from "zod";
import { caseSchema } from "../src/case/schema.ts";

/** Zod describes what goes into a transform, and so leaves out the default and the range of what comes out. */
function keepDefaultsAndRanges({ zodSchema, jsonSchema }) {
  const { type, defaultValue, out } = zodSchema._zod.def;
  if (type === "default") jsonSchema.default = defaultValue;
  if (type !== "pipe" || !(out instanceof z.ZodNumber)) return;
  const { $schema, type: _, ...range } = z.toJSONSchema(out);
  Object.assign(jsonSchema, range);
}

/** The names that a choice goes by, as the value of its `type`. */
export const namesOf = ({ properties: { type } }) => type.enum ?? [type.const];

function shortForm(short, long) {
  if (short === "item") return long.items;
  if (short !== "type") return short;
  const needsNoMore = ({ required = [] }) => required.every((key) => key === "type");
  return { enum: (long.oneOf ?? [long]).filter(needsNoMore).flatMap(namesOf) };
}

export function jsonSchema() {
  const definitions = {};

  function finish(key, node) {
    if (Math.abs(node) === Number.MAX_SAFE_INTEGER) return undefined;
    // Not every editor reads Unicode classes in a pattern.
    if (key === "pattern" && typeof node === "string") return undefined;
    if (key === "properties" || !(node?.short || node?.shared)) return node;
    const { short, shared, description, default: fallback, ...long } = node;
    if (short) {
      const forms = [shortForm(short, long), long].filter((form) => form.enum?.length !== 0);
      return { description, default: fallback, anyOf: forms };
    }
    definitions[shared] ??= long;
    return { $ref: `#/definitions/${shared}` };
  }

  const plain = z.toJSONSchema(caseSchema, { io: "input", target: "draft-7", override: keepDefaultsAndRanges });
  const { $schema, ...body } = JSON.parse(JSON.stringify(plain), finish);
  return { $schema, title: "A case for seiche", ...body, definitions };
}
