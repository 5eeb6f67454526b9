// How many iterations the solves have taken, and whether one has failed.
import { type Device, type Kernel, kernel } from "../kernel/program.ts";
import { Table } from "../kernel/table.ts";

export interface SolverCounts {
  solves: number;
  iterations: number;
  /** The most iterations of one solve. */
  largest: number;
  /** How many solves ran out of iterations. */
  failures: number;
}

/** `loop` is the flag of a solver's iteration, with the trips that it has made. */
export function createSolverCounts(loop: Table<"going" | "trips">) {
  const counts = new Table("solverCounts", 1, ["solves", "iterations", "largest", "failures"], { integers: true });
  const count: Kernel = kernel("countSolve", 1, () => {
    const [{ going, trips }, { solves, iterations, largest, failures }] = [loop[0], counts[0]];
    counts[0] = {
      solves: solves + 1,
      iterations: iterations + trips,
      largest: Math.max(trips, largest),
      failures: failures + going,
    };
  });
  return {
    /** Runs after each solve. */
    count,
    /** In a kernel. */
    hasFailed: (): boolean => counts[0].failures > 0,
    /** The counts since the last call. */
    async takeCounts(device: Device): Promise<SolverCounts> {
      const { solves, iterations, largest, failures } = await device.read(counts);
      device.write(counts, { solves: [0], iterations: [0], largest: [0], failures: [0] });
      return { solves: solves[0], iterations: iterations[0], largest: largest[0], failures: failures[0] };
    },
  };
}
