import type { Precision } from "./storage.ts";
import type { Columns, Table } from "./table.ts";

/** A loop over items that do not depend on one another: no item may read what another writes. */
export interface Kernel {
  name: string;
  count: number;
  body: (item: number) => void;
}

/** Repeats its steps at most `most` times, and leaves them as soon as a kernel clears the flag. */
export interface Repeat {
  flag: Flag;
  most: number;
  /** Set this where the flag falls long before `most`, as in a solve. It changes no result, and spares a GPU idle trips. */
  settles?: boolean;
  /** The same, for a flag that is up only once in so many times. */
  period?: number;
  steps: Step[];
}

/** A table of whole numbers, of which the first counts: zero means stop. */
export type Flag = Table;
export type Step = Kernel | Repeat;

export function kernel(name: string, count: number, body: (item: number) => void): Kernel {
  return { name, count, body };
}

/** One kernel that goes on to do more for each item. */
export const followedBy = (first: Kernel, finish: (item: number) => void): Kernel => ({
  ...first,
  body(item) {
    first.body(item);
    finish(item);
  },
});

export function kernelsOf(steps: Step[]): Kernel[] {
  return [...new Set(steps.flatMap((step) => ("body" in step ? [step] : kernelsOf(step.steps))))];
}

/** A set of kernels, built, with the tables that they use. */
export interface Device {
  /** Bytes held by the tables. */
  readonly bytes: number;
  /** The tables that kernels change. */
  readonly written: Table[];
  /** Under MPI: how many of the nodes each rank steps. */
  readonly nodesPerRank?: number[];
  /** On a GPU: builds all that these steps may need, so that no run of them waits for a compiler. */
  prepare?(steps: Step[]): Promise<void>;
  run(steps: Step[]): Promise<void>;
  /** The first `rows` rows, or all. */
  read<C extends string>(table: Table<C>, rows?: number): Promise<Record<C, Float64Array>>;
  /** Replaces the whole table. */
  write<C extends string>(table: Table<C>, data: Columns<C>): void;
  close(): void;
}

export const backendNames = ["native", "wasm", "gpu", "js"] as const;

export interface Backend {
  name: (typeof backendNames)[number];
  precision: Precision;
  threads: number;
  /** What the user should be told about the choice. */
  notes: string[];
  /** `nodes` is the count of the kernels that ranks share out evenly, and that the others follow. `localSteps` is the step that each is expected to take. */
  load(steps: Step[], nodes?: number, localSteps?: Float64Array): Promise<Device>;
}

/** The relative spacing of numbers. */
export function roundOff(precision: Precision): number {
  return precision === "f64" ? 2 ** -52 : 2 ** -23;
}
