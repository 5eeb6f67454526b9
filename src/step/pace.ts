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

/** In a kernel: blames a node whose rate cannot be right, or is not a number. */
export function suspect(pace: Pace, scales: Scales, node: number, rate: number): void {
  pace.culprit.include(rate < scales[0].fastestRate ? -1 : node);
}

/** In a kernel: a node needs at least this many steps a second. */
export function askForRate(pace: Pace, scales: Scales, node: number, rate: number): void {
  pace.rate.include(rate);
  suspect(pace, scales, node, rate);
}
