import { Reduction } from "../kernel/table.ts";
import type { Scales } from "./flow.ts";

/** The largest 1/Δt that any node asks for, and a node that asks for more than can be right, if there is one. */
export interface Pace {
  rate: Reduction;
  culprit: Reduction;
}

export function createPace(): Pace {
  return { rate: new Reduction("rate", "max"), culprit: new Reduction("culprit", "max") };
}

/** In a kernel: a node needs at least this many steps a second. A rate that is not a number is a fault too. */
export function askForRate(pace: Pace, scales: Scales, node: number, rate: number): void {
  pace.rate.include(rate);
  pace.culprit.include(rate < scales[0].fastestRate ? -1 : node);
}
