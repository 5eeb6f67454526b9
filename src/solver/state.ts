// What one step hands to the next: every table that kernels write, less the workspace.
import { carriedColumns } from "../kernel/carried.ts";
import type { Device, Step } from "../kernel/program.ts";
import type { Table } from "../kernel/table.ts";

/**
 * Tables that are filled afresh before each use. One that is missing here only makes checkpoints larger.
 * Workspace may come and go, listed or not. The names and columns of what one step hands to the next, and the order of
 * such tables that share a name, are part of the checkpoint's format: do not change them.
 */
const WORKSPACE = new Set([
  ...["slopes", "bounds", "sweepable", "trends", "patchExtents", "awakePatches", "flows", "lifts"], // finite volumes
  ...["level", "losses", "budgets", "reaches"], // residual distribution
  ...["cornerParts", "edgeParts", "couplings", "matrixRows", "residual", "residualImage", "search"], // elliptic solves
  ...["recoveredParts", "recovered", "residualParts", "offeredRates", "rowScaling"], // consistent-rd
  ...["Solution", "Residual", "Shadow", "Search", "SearchImage", "ResidualImage"].map((name) => `krylov${name}`),
  ...["gradients", "shares", "offers", "supplies"], // the moving mesh
  "bedRates", // the moving bed
  ...["poreAdvection", "hullAdvection", "hullPushes", "bodyLog"], // porous regions and bodies
  ...["gaugeLog", "budgetLog", "tickLog", "progress"], // one batch of steps
]);

/** By "table.column", in the order of the rows, whatever the backend's layout. */
export type StateArrays = Record<string, Float64Array>;

/** A simulation between two steps. */
export interface SavedState {
  /** Of the checkpoint that it was read from. */
  format?: number;
  counters: {
    time: number;
    steps: number;
    minDepth: number;
    inflow: number;
    tally: { sources: number; clipped: number; speedCaps: number };
    span: { start: number; end: number; done: number };
    solved: { solves: number; iterations: number; largest: number };
  };
  arrays: StateArrays;
}

/** Tables that share a name are told apart as name, name-2, … in the order of their first use. */
function stateTables({ written }: Device): [string, Table][] {
  const counts = new Map<string, number>();
  return written
    .filter(({ name }) => !WORKSPACE.has(name))
    .map((table) => {
      const count = (counts.get(table.name) ?? 0) + 1;
      counts.set(table.name, count);
      return [count === 1 ? table.name : `${table.name}-${count}`, table];
    });
}

export async function readState(device: Device): Promise<StateArrays> {
  const arrays: StateArrays = {};
  for (const [name, table] of stateTables(device)) {
    for (const [column, values] of Object.entries(await device.read(table))) arrays[`${name}.${column}`] = values;
  }
  return arrays;
}

/**
 * Fills the tables that a step writes; the set-up has made the others. Arrays that no table takes are passed over, and
 * columns that find none keep their values. Gives the names of those among them that the next step would have read.
 */
export async function writeState(device: Device, step: Step[], arrays: StateArrays): Promise<string[]> {
  const carried = carriedColumns(step);
  const missing: string[] = [];
  for (const [name, table] of stateTables(device)) {
    if (!carried.has(table)) continue;
    const columns = await device.read(table);
    for (const column of table.columns) {
      const saved = arrays[`${name}.${column}`];
      if (saved?.length === table.rows) columns[column] = saved;
      else if (carried.get(table)?.has(column)) missing.push(`${name}.${column}`);
    }
    device.write(table, columns);
  }
  return missing;
}
