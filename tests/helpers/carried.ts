// What some steps that are repeated hand from one round to the next.
import { type Block, writtenBy } from "../../src/kernel/ir.ts";
import { kernelsOf, type Step } from "../../src/kernel/program.ts";
import type { Table } from "../../src/kernel/table.ts";
import { translate } from "../../src/kernel/translate.ts";

/**
 * For each table that the steps write, the columns that they may read before they have stored into them.
 * The others are workspace, or only for the host to read.
 */
export function carriedColumns(steps: Step[]): Map<Table, Set<string>> {
  const routines = new Map(kernelsOf(steps).map((kernel) => [kernel, translate(kernel)]));
  const tables = writtenBy([...routines.values()]);
  const carried = new Map(tables.map((table) => [table, new Set<string>()]));
  const keyOf = (table: Table, column: number): string => `${tables.indexOf(table)} ${column}`;

  /** Adds to `stored` the columns that are sure to have been stored into. */
  function follow(block: Block, stored: Set<string>): Set<string> {
    for (const each of block) {
      if (each.kind === "branch") {
        const [yes, no] = [each.yes, each.no].map((side) => follow(side, new Set(stored)));
        for (const key of yes) if (no.has(key)) stored.add(key);
      } else if (each.kind === "loop") follow(each.body, new Set(stored));
      else if ("table" in each) {
        const { kind, table, cells } = each;
        cells.forEach((cell, column) => {
          if (cell && kind === "store") stored.add(keyOf(table, column));
          else if (cell && !stored.has(keyOf(table, column))) carried.get(table)?.add(table.columns[column]);
        });
      }
    }
    return stored;
  }

  function run(some: Step[], stored: Set<string>): void {
    for (const step of some) {
      if (!("body" in step)) {
        if (!stored.has(keyOf(step.flag, 0))) carried.get(step.flag)?.add(step.flag.columns[0]);
        run(step.steps, new Set(stored));
        continue;
      }
      const { body = [], reductions = [] } = routines.get(step) ?? {};
      follow(body, stored);
      for (const { result } of reductions) stored.add(keyOf(result, 0));
    }
  }
  run(steps, new Set());
  return carried;
}
