import type { z } from "zod";
import { InputError } from "../errors.ts";
import { check } from "./issues.ts";

/** Checks a function's options as a case's keys are checked. `name` words the place of a fault. */
export function readOptions<T>(schema: z.ZodType<T>, options: unknown, name: (key: string) => string): T {
  const result = check(schema, options);
  if ("value" in result) return result.value;
  throw new InputError(
    result.faults.map(({ path, message }) => `${name(path.join(".") || "options")}: ${message}`).join("\n"),
  );
}
