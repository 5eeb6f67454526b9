// The error of one run, for callers of the library.
import { suggest } from "../case/suggest.ts";
import { InputError } from "../errors.ts";
import type { RunResult } from "../results/result.ts";
import { errorsOf, type Quantity, quantities } from "./errors.ts";
import type { Reference } from "./fields.ts";
import type { Norms } from "./norms.ts";
import { checkReference } from "./reference.ts";

/**
 * How far a run is from its case's exact solution, from its measurements, or from another run.
 * The quantity is by default the level: at the gauges against measurements, and else at every node at the end.
 */
export function measureError(
  result: RunResult,
  reference: Reference,
  quantity: Quantity = reference === "records" ? "gauges" : "eta",
): Norms {
  if (!Object.hasOwn(quantities, quantity)) {
    throw new InputError(`There is no quantity "${quantity}". ${suggest(String(quantity), Object.keys(quantities))}`);
  }
  const isNamed = reference === "exact" || reference === "records";
  if (!isNamed && !reference?.prepared)
    throw new InputError('Give "exact", "records" or the result of run() as the reference.');
  checkReference(result.prepared, isNamed ? reference : reference.prepared, quantity);
  return errorsOf(result, reference, quantity);
}
