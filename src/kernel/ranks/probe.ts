// A kernel that follows points through a moving mesh reads rows that cannot be known beforehand. Its probe takes the same
// walk and changes nothing, but marks the pages of rows that this rank lacks. They are fetched until it misses none.
import { Builder } from "../builder.ts";
import { type Access, type Block, type Instruction, type Routine, type Type, Value, walk } from "../ir.ts";
import { prune } from "../prune.ts";
import { parameters, Reduction, Table } from "../table.ts";

/** The marks of pages. */
export const [WANTED, HELD] = [-1, 1];

export interface Paging {
  table: Table;
  /** A page has 2^shift rows. */
  shift: number;
  /** By page. Each rank has its own. */
  marks: Table;
}

export interface Probe {
  routine: Routine;
  pagings: Paging[];
}

/**
 * `shifts` gives the size of the pages for each table that is held in pages.
 * There is no probe if the walk reads what the kernel has just stored.
 */
export function createProbe(routine: Routine, roaming: Access[], shifts: Map<Table, number>): Probe | undefined {
  const missed = new Reduction("missed", "max");
  const pagings = [...shifts].map(([table, shift]): Paging => {
    const marks = new Table(`${table.name}Pages`, (table.rows >> shift) + 1, ["mark"], { integers: true });
    return { table, shift, marks };
  });
  const builder = new Builder();
  const constant = (value: number, type: Type = "int"): Value => new Value(-1, type, value);
  const stored = new Set<Table>();
  const rereadCells = new Set<Value | undefined>();

  function markedLoad(load: Access): Instruction[] {
    const { block, result: row } = builder.nested(() => {
      const operate = (operator: "min" | "max" | "shiftRight" | "less", type: Type, ...inputs: Value[]): Value => {
        const result = builder.fresh(type);
        builder.append({ kind: "operation", result, operator, inputs });
        return result;
      };
      // Past a page that is missing, the walk goes by zeros and may lead anywhere.
      const [last] = builder.load(parameters("lastRow", { row: load.table.rows - 1 }, { integers: true }), 0);
      const safe = operate("min", "int", operate("max", "int", load.row, constant(0)), last);
      const paging = pagings.find(({ table }) => table === load.table);
      if (!paging) return safe;
      const page = operate("shiftRight", "int", safe, constant(paging.shift));
      const test = operate("less", "bool", builder.load(paging.marks, page)[0], constant(HELD));
      const yes: Block = [
        { kind: "store", table: paging.marks, row: page, cells: [constant(WANTED)] },
        { kind: "reduce", reduction: missed, value: constant(1, "real") },
      ];
      builder.append({ kind: "branch", test, yes, no: [], merges: [] });
      return safe;
    });
    return [...block, { ...load, row }];
  }

  const rewrite = (block: Block): Block =>
    block.flatMap((each): Instruction[] => {
      if (each.kind === "branch") return [{ ...each, yes: rewrite(each.yes), no: rewrite(each.no) }];
      if (each.kind === "loop") {
        for (const inner of walk(each.body)) if (inner.kind === "store") stored.add(inner.table);
        return [{ ...each, body: rewrite(each.body) }];
      }
      if (each.kind === "store") stored.add(each.table);
      if (each.kind !== "load") return each.kind === "operation" ? [each] : [];
      if (stored.has(each.table)) for (const cell of each.cells) if (cell) rereadCells.add(cell);
      return roaming.includes(each) ? markedLoad(each) : [each];
    });

  const body = prune(rewrite(routine.body));
  const accesses = [...walk(body)].filter((each) => "table" in each);
  if (accesses.some(({ kind, cells }) => kind === "load" && cells.some((cell) => rereadCells.has(cell))))
    return undefined;
  const tables = [...new Set(accesses.map(({ table }) => table))];
  return { routine: { ...routine, name: `${routine.name}Probe`, body, tables, reductions: [missed] }, pagings };
}
