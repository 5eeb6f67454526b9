// What each kernel reads and writes, found from its intermediate form.
import { type Access, type Operation, type Routine, tablesOf, type Value, walk } from "../ir.ts";
import type { Columns, Table } from "../table.ts";

/** The rows of a table that a kernel may load or store. */
export interface Touch {
  table: Table;
  stores: boolean;
  /** Whether each item reaches only the row of its own number. */
  isOwn: boolean;
  first: number;
  last: number;
}

export interface Footprints {
  touches: Map<Routine, Touch[]>;
  /** The kernels of one item that every thread runs for itself, so that all know what they have found. */
  repeated: Set<Routine>;
  /** The tables of one row that only such kernels and joins change. Each thread has its own copy during a dispatch. */
  registers: Set<Table>;
  /** The tables of whole numbers that bound the touches, and so must keep their first contents. */
  frozen: Set<Table>;
}

/** The least and the greatest that a whole number can be, and the tables that say so. */
interface Bounds {
  first: number;
  last: number;
  from: Table[];
}

export const accessesOf = ({ body }: Routine): Access[] => [...walk(body)].filter((each) => "table" in each);

export const anyRowOf = (table: Table, stores: boolean): Touch => ({
  ...{ table, stores, isOwn: false },
  ...{ first: 0, last: table.rows - 1 },
});

function combine({ operator }: Operation, a: Bounds, b: Bounds): Bounds | undefined {
  const from = [...a.from, ...b.from];
  if (operator === "add") return { first: a.first + b.first, last: a.last + b.last, from };
  if (operator === "subtract") return { first: a.first - b.last, last: a.last - b.first, from };
  if (operator !== "min" && operator !== "max") return undefined;
  return { first: Math[operator](a.first, b.first), last: Math[operator](a.last, b.last), from };
}

/** `constants` has the contents of the tables of one row that no kernel changes. */
function boundsIn({ item, count, body }: Routine, constants: Map<Table, Partial<Columns>>) {
  const exactly = (value: number, ...from: Table[]): Bounds => ({ first: value, last: value, from });
  const known = new Map<Value, Bounds | undefined>([[item, { first: 0, last: count - 1, from: [] }]]);
  const boundsOf = (value: Value) => (value.constant === undefined ? known.get(value) : exactly(value.constant));
  for (const each of walk(body)) {
    if (each.kind === "operation" && each.result.type === "int") {
      const [a, b] = each.inputs.map(boundsOf);
      known.set(each.result, a && b && combine(each, a, b));
    }
    if (each.kind !== "load" || !each.table.integers || !constants.has(each.table)) continue;
    const { table, cells } = each;
    const values = table.columns.map((column) => constants.get(table)?.[column]?.[0] ?? 0);
    for (const [k, cell] of cells.entries()) if (cell) known.set(cell, exactly(values[k], table));
  }
  return boundsOf;
}

/** `initial` has the first contents of the tables. */
export function findFootprints(routines: Routine[], initial: Map<Table, Partial<Columns>>): Footprints {
  const accesses = new Map(routines.map((routine) => [routine, accessesOf(routine)]));
  const reached = (routine: Routine, kind: Access["kind"]): Table[] =>
    (accesses.get(routine) ?? []).filter((each) => each.kind === kind).map(({ table }) => table);
  const stored = new Set(routines.flatMap((routine) => reached(routine, "store")));
  const singleRows = tablesOf(routines).filter(({ rows }) => rows === 1);
  const constants = new Map(singleRows.filter((each) => !stored.has(each)).map((t) => [t, initial.get(t) ?? {}]));

  const frozen = new Set<Table>();
  function touchesOf(routine: Routine): Touch[] {
    const boundsOf = boundsIn(routine, constants);
    return (accesses.get(routine) ?? []).map(({ kind, table, row }) => {
      const bounds = stored.has(table) ? boundsOf(row) : undefined;
      const touch = { ...anyRowOf(table, kind === "store"), isOwn: row === routine.item };
      for (const each of bounds?.from ?? []) frozen.add(each);
      return bounds ? { ...touch, first: bounds.first, last: bounds.last } : touch;
    });
  }
  const touches = new Map(routines.map((routine) => [routine, touchesOf(routine)]));

  const isSingle = (routine: Routine): boolean =>
    routine.count === 1 && routine.reductions.length === 0 && !touches.get(routine)?.some(({ isOwn }) => isOwn);
  for (let singles = routines.filter(isSingle); ; ) {
    const inMemory = routines.flatMap((routine) => (singles.includes(routine) ? [] : reached(routine, "store")));
    const registers = new Set(singleRows.filter((table) => !inMemory.includes(table)));
    // Many threads cannot load a table in memory while one of them stores it.
    const safe = singles.filter((each) =>
      reached(each, "store").every((table) => registers.has(table) || !reached(each, "load").includes(table)),
    );
    if (safe.length === singles.length) {
      const repeated = new Set(safe.filter((each) => reached(each, "store").some((table) => registers.has(table))));
      return { touches, repeated, registers, frozen };
    }
    singles = safe;
  }
}
