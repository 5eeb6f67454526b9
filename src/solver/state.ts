// What one step hands to the next: the tables that say that they are state.
import type { Device } from "../kernel/program.ts";
import type { Table } from "../kernel/table.ts";
import type { LineTotals } from "../step/meter.ts";

/** By "table.column", in the order of the rows, whatever the backend's layout. */
export type StateArrays = Record<string, Float64Array>;

/** A simulation between two steps. */
export interface SavedState {
  /** Of the checkpoint that it was read from. */
  format?: number;
  counters: {
    time: number;
    steps: number;
    /** Format 1 has none. */
    nodeSteps?: number;
    minDepth: number;
    inflow: number;
    /** `added` is the volume that a program has set, if it has. */
    tally: { sources: number; clipped: number; speedCaps: number; added?: number };
    span: { start: number; end: number; done: number };
    solved: { solves: number; iterations: number; largest: number };
    lines?: LineTotals[];
  };
  arrays: StateArrays;
}

/** Their names and columns are part of the checkpoint's format. A table that no kernel writes is made from the case. */
export function stateTables({ written }: Device): Table[] {
  const tables = written.filter(({ isState }) => isState);
  const twin = tables.find((table) => tables.some((other) => other !== table && other.name === table.name));
  if (twin) throw new Error(`Two tables of state are named ${twin.name}`);
  return tables;
}

export async function readState(device: Device): Promise<StateArrays> {
  const arrays: StateArrays = {};
  for (const table of stateTables(device)) {
    for (const [column, values] of Object.entries(await device.read(table))) arrays[`${table.name}.${column}`] = values;
  }
  return arrays;
}

/** Makes these tables forget the water that they have seen. */
export function restart(device: Device, tables: Table[]): void {
  for (const table of tables.filter((each) => each.restart !== undefined)) {
    const values = new Float64Array(table.rows).fill(table.restart as number);
    device.write(table, Object.fromEntries(table.columns.map((column) => [column, values])));
  }
}

/**
 * Arrays that no table takes are passed over. A column that finds none is restarted if it can be, as when a program sets the
 * water. The others keep their values, and their names are given.
 */
export async function writeState(device: Device, arrays: StateArrays): Promise<string[]> {
  const missing: string[] = [];
  restart(
    device,
    device.written.filter(({ isState }) => !isState),
  );
  for (const table of stateTables(device)) {
    const columns = await device.read(table);
    for (const column of table.columns) {
      const saved = arrays[`${table.name}.${column}`];
      if (saved?.length === table.rows) columns[column] = saved;
      else if (table.isHint) columns[column].fill(0);
      else if (table.restart !== undefined) columns[column].fill(table.restart);
      else missing.push(`${table.name}.${column}`);
    }
    device.write(table, columns);
  }
  return missing;
}
