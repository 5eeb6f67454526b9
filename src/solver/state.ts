// What one step hands to the next: every table that kernels write, less the workspace.
import type { Device } from "../kernel/program.ts";
import type { Table } from "../kernel/table.ts";

/**
 * Tables that are filled afresh before each use. One that is missing here only makes checkpoints larger.
 * The names and columns of all other written tables are part of the checkpoint's format: do not change them.
 */
const WORKSPACE = new Set([
  ...["slopes", "bounds", "sweepable", "flows", "lifts"], // finite volumes
  ...["level", "losses", "budgets", "reaches"], // residual distribution
  ...["cornerParts", "edgeParts", "couplings", "matrixRows", "residual", "residualImage", "search"], // elliptic solves
  ...["recoveredParts", "recovered", "residualParts", "offeredRates", "rowScaling", "consistentSources"], // consistent-rd
  ...["Solution", "Residual", "Shadow", "Search", "SearchImage", "ResidualImage"].map((name) => `krylov${name}`),
  ...["gradients", "shares", "offers", "supplies"], // the moving mesh
  "bedRates", // the moving bed
  ...["gaugeLog", "budgetLog", "tickLog", "progress"], // one batch of steps
]);

/** By "table.column", in the order of the rows, whatever the backend's layout. */
export type StateArrays = Record<string, Float64Array>;

/** A simulation between two steps. */
export interface SavedState {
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

/** Arrays that no table takes are passed over. Columns that find none keep their values, and their names are returned. */
export async function writeState(device: Device, arrays: StateArrays): Promise<string[]> {
  const missing: string[] = [];
  for (const [name, table] of stateTables(device)) {
    const columns = await device.read(table);
    for (const column of table.columns) {
      const saved = arrays[`${name}.${column}`];
      if (saved?.length === table.rows) columns[column] = saved;
      else missing.push(`${name}.${column}`);
    }
    device.write(table, columns);
  }
  return missing;
}
