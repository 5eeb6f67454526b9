// In f32 a level of 100 m moves in steps of 8 µm, which is more than rain adds in a step of time. In f64 a steady sheet
// would repeat one rounding error in every step.
import { Table } from "../kernel/table.ts";
import type { Sources } from "./sources.ts";

/**
 * Gives a function for kernels that raises a node's level, to no less than its bed, and keeps what is rounded off for the
 * next time. There is none without rain.
 */
export function createTrickle({ trickles, stage }: Sources, name: string) {
  if (!trickles) return undefined;
  const remainders = new Table(`${name}${2 * stage.delay}`, stage.items.nodes, ["rise"], { state: true });
  return (i: number, level: number, rise: number, bed: number): number => {
    const wanted = rise + remainders[i].rise;
    // The maximum also keeps a compiler from simplifying the next line to zero.
    const raised = Math.max(bed, level + wanted);
    remainders[i].rise = wanted - (raised - level);
    return raised;
  };
}
