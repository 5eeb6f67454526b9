import { Reduction } from "../kernel/table.ts";
import type { Pace, Scales } from "./flow.ts";

export function createPace(): Pace {
  return { rate: new Reduction("rate", "max"), culprit: new Reduction("culprit", "max") };
}

/** In a kernel: a node needs at least this many steps a second. A rate that is not a number is a fault too. */
export function askForRate(pace: Pace, scales: Scales, node: number, rate: number): void {
  pace.rate.include(rate);
  pace.culprit.include(rate < scales[0].fastestRate ? -1 : node);
}
