// The count that is kept of what the nodal update adds to the water, and holds back.
import { Reduction } from "../kernel/table.ts";

/** Over the nodes, in one stage: the rate [m³/s] of the sources, the volume [m³] that was clipped, and the speeds capped. */
export type Tally = Record<"supplied" | "clipped" | "capped", Reduction>;

export function createTally(): Tally {
  const sum = (name: string): Reduction => new Reduction(name, "sum");
  return { supplied: sum("supplied"), clipped: sum("clipped"), capped: sum("capped") };
}
