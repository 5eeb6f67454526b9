// The options of the analyses, which are also the flags of `seiche analyse`.
import { z } from "zod";
import { readOptions } from "../case/options.ts";
import { quantity } from "../case/schema/values.ts";

/** A model or a scheme as a case gives it: a name, or its type with its settings. */
export type Part = string | { type?: string; [setting: string]: unknown };

export const between = (least: number, most: number) => quantity("plain number", z.number().min(least).max(most));
export const listOf = (least: number, most: number) => z.array(between(least, most)).min(1);

export const readFlags = <T>(schema: z.ZodType<T>, options: unknown): T =>
  readOptions(schema, options, (key) => `--${key.replace(/\.\d+$/, "")}`);
