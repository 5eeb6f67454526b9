// Columns of users' tables in SI, with what the user should be told of them.
import { type InputRecord, rounded, type Setup } from "../../case/case.ts";
import type { Column, Table } from "../../io/table.ts";
import { type ColumnUnit, unitOf } from "../../io/table-units.ts";
import { type Dimension, UNITS } from "../../io/units.ts";
import { readBytes } from "./files.ts";

export type Listener = Pick<Setup, "notes" | "warnings" | "inputs">;

export async function openTable(setup: Listener, file: string, skip?: number): Promise<Table> {
  const table = (await import("../../io/table.ts")).readTable(readBytes(file), file, { skip });
  setup.notes.push(...table.notes);
  return table;
}

export function nameOfColumn(table: Table, column: Column): string {
  const index = table.indexOf(column);
  return `column ${index + 1}${table.columns[index] ? `, "${table.columns[index]}"` : ""}`;
}

/** The range and the gaps of some values in a unit. */
export function spreadOf(values: Float64Array, unit: string): Pick<InputRecord, "range" | "gaps"> {
  let [low, high, gaps] = [Infinity, -Infinity, 0];
  for (let k = 0; k < values.length; k++) {
    const value = values[k];
    if (Number.isNaN(value)) gaps++;
    else {
      low = Math.min(low, value);
      high = Math.max(high, value);
    }
  }
  return { range: low <= high ? `${rounded(low, 7)} to ${rounded(high, 7)} ${unit}`.trim() : undefined, gaps };
}

export const siUnit = (dimension: Dimension): string => Object.keys(UNITS[dimension])[0];

export function tell(setup: Listener, unit: ColumnUnit): ColumnUnit {
  setup.notes.push(...unit.notes);
  setup.warnings.push(...unit.warnings);
  return unit;
}

export interface Reading {
  /** The case's unit, and its key. */
  unit?: string;
  key?: string;
  /** A number that marks a gap. */
  missing?: number;
}

/** A column in SI, with NaN for its gaps. It is added to the list of what was read. */
export function readColumn(setup: Listener, table: Table, column: Column, dimension: Dimension, reading: Reading = {}) {
  const values = table.numbers(column);
  const { scale, said } = tell(setup, unitOf(table, column, dimension, reading.unit, reading.key));
  for (let row = 0; row < values.length; row++)
    values[row] = values[row] === reading.missing ? Number.NaN : values[row] * scale;
  setup.inputs.push({
    file: table.source,
    read: nameOfColumn(table, column),
    unit: said,
    ...spreadOf(values, siUnit(dimension)),
  });
  return values;
}

/** Positions in the case's own coordinates. */
export const readPositions = (setup: Listener, table: Table, column: Column, onSphere: boolean): Float64Array =>
  readColumn(setup, table, column, onSphere ? "angle" : "length");
