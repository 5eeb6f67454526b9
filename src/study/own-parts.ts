// Which runs of a study take the case's own parts.
import { isDeepStrictEqual } from "node:util";
import type { Case } from "../case/case.ts";
import { withOnly } from "../case/own-parts.ts";
import { doors } from "../case/parts/kinds.ts";
import { InputError } from "../errors.ts";
import { partKinds } from "../step/watch.ts";

const valueAt = ({ spec }: Case, key: string): unknown =>
  key.split(".").reduce<unknown>((value, each) => Object(value)[each], spec);

/** A kind of part that some variants ask for, by the value `own`, is for those alone. Gives a function that sees to that. */
export function choiceOfParts(variants: Case[]): (loaded: Case) => Case {
  const chosen = variants.flatMap(({ asksFor = [] }) => asksFor);
  const keep = (loaded: Case): Case =>
    withOnly(
      loaded,
      partKinds.filter((kind) => !chosen.includes(kind) || loaded.asksFor?.includes(kind)),
    );
  for (const kind of partKinds) {
    const key = doors[kind].replaces ?? "";
    const values = variants.flatMap((each) => (keep(each).parts?.[kind] && valueAt(each, key)) ?? []);
    // A monitor's type still says how its signs are scaled.
    if (kind === "monitor" || values.every((value) => isDeepStrictEqual(value, values[0]))) continue;
    throw new InputError(
      `--vary: Your own ${kind} would replace every ${key}. To run it beside them, add the value own.`,
    );
  }
  return keep;
}
