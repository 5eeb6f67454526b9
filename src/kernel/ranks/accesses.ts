// Which rows each item of a kernel may reach, found from its intermediate form and the tables of indices.
import { type Access, type Block, infix, type Operation, type Routine, tablesOf, type Value, walk } from "../ir.ts";
import { BLOCK, type Table } from "../table.ts";

/** A whole number that is known before the run, as JavaScript in `item`, loop counters and the `columns` of indices. */
interface Formula {
  code: string;
  /** Its value, if that is the same for all items. */
  constant?: number;
  /** The heads of the loops whose counters it uses, outermost first. */
  loops: string[];
  /** Any multiple of this may be added, as for the slot of a log. */
  period?: number;
}

/** Calls `visit` with each row that the items from one up to another may reach. */
export type Trace = (from: number, to: number, visit: (row: number) => void) => void;

export interface Reach {
  table: Table;
  stores: boolean;
  /** Equal keys reach equal rows. */
  key: string;
  /** Whether the row is the item itself, and whether it depends on the item at all. */
  isOwn: boolean;
  varies: boolean;
  trace: Trace;
}

export interface Accesses {
  known: Reach[];
  /** The loads and stores whose rows depend on what the run computes. */
  roaming: Access[];
}

/** A value that may be one of more formulas than this counts as unknown. */
const MOST_CHOICES = 16;

const fixed = (constant: number): Formula => ({ code: `(${constant})`, constant, loops: [] });

function print({ operator }: Operation, [a, b, c]: string[]): string | undefined {
  if (operator in infix) return `((${a} ${infix[operator as keyof typeof infix]} ${b}) | 0)`;
  if (operator === "min" || operator === "max") return `Math.${operator}(${a}, ${b})`;
  if (operator === "abs") return `Math.abs(${a})`;
  if (operator === "negate" || operator === "not") return `(${operator === "not" ? "+!" : "-"}${a})`;
  return operator === "entry" ? `(${b} + ${c} * ${BLOCK})` : undefined;
}

/** `indicesOf` gives the values of a column of whole numbers, if no kernel changes it. */
function createAccessFinder(indicesOf: (table: Table, column: number) => Int32Array | undefined) {
  const columns: Int32Array[] = [];
  const traces = new Map<string, Trace>();

  function traceOf({ code, loops, period }: Formula, rows: number): { key: string; trace: Trace } {
    const visit = period
      ? `for (let row = ${code} % ${period}; row < ${rows}; row += ${period}) if (row >= 0) visit(row);`
      : `{ const row = ${code}; if (row >= 0 && row < ${rows}) visit(row); }`;
    const key = `for (let item = from; item < to; item++) ${loops.join(" ")} ${visit}`;
    const names = columns.map((_, k) => `column${k}`);
    const trace: Trace =
      traces.get(key) ?? new Function(...names, `return (from, to, visit) => { ${key} };`)(...columns);
    traces.set(key, trace);
    return { key, trace };
  }

  return ({ item, count, body }: Routine): Accesses => {
    const found: Accesses = { known: [], roaming: [] };
    const choices = new Map<Value, Formula[]>([[item, [{ code: "item", loops: [] }]]]);
    const choicesOf = (value: Value): Formula[] | undefined =>
      value.constant !== undefined && value.type !== "real" ? [fixed(value.constant)] : choices.get(value);
    const learn = (value: Value, formulas?: (Formula | undefined)[]): void => {
      if (!formulas?.every((each) => each !== undefined) || value.type === "real") return;
      const distinct = [...new Map(formulas.map((each) => [`${each.code} ${each.period}`, each])).values()];
      if (distinct.length <= MOST_CHOICES) choices.set(value, distinct);
    };
    /** Conditions are not followed: either side may be taken. */
    const either = (...values: Value[]) => values.flatMap((value) => choicesOf(value) ?? [undefined]);
    const loopsOf = (formulas: Formula[]): string[] => [...new Set(formulas.flatMap(({ loops }) => loops))];

    function combine(operation: Operation, inputs: Formula[]): Formula | undefined {
      const periods = inputs.flatMap(({ period }) => period ?? []);
      const code = print(
        operation,
        inputs.map((each) => each.code),
      );
      if (!code || periods.length > (operation.operator === "add" ? 1 : 0)) return undefined;
      if (inputs.every(({ constant }) => constant !== undefined)) return fixed(new Function(`return ${code}`)());
      return { code, loops: loopsOf(inputs), period: periods[0] };
    }

    function operate(operation: Operation): (Formula | undefined)[] | undefined {
      const { operator, inputs } = operation;
      if (operator === "select") return either(inputs[1], inputs[2]);
      const known = inputs.map(choicesOf).filter((each) => each !== undefined);
      if (known.length === inputs.length) {
        const mixes = known.reduce<Formula[][]>(
          (sofar, next) => sofar.flatMap((mix) => next.map((each) => [...mix, each])),
          [[]],
        );
        return mixes.map((mix) => combine(operation, mix));
      }
      // An unknown multiple of a stride that no item passes.
      const period = operator === "multiply" && known[0]?.length === 1 ? known[0][0].constant : undefined;
      return period && period >= count ? [{ code: "0", loops: [], period }] : undefined;
    }

    function lookUp(values: Int32Array, row: Formula): Formula | undefined {
      if (row.constant !== undefined) return fixed(values[row.constant] ?? 0);
      if (row.period) return undefined;
      if (!columns.includes(values)) columns.push(values);
      return { code: `column${columns.indexOf(values)}[${row.code}]`, loops: row.loops };
    }

    function access(instruction: Access): void {
      const { table, row, cells } = instruction;
      const stores = instruction.kind === "store";
      const rows = choicesOf(row);
      const varies = ({ code, loops }: Formula): boolean => `${code} ${loops}`.includes("item");
      if (!rows || rows.some((each) => each.period && !varies(each))) {
        found.roaming.push(instruction);
        return;
      }
      for (const each of rows) {
        const isOwn = each.code === "item";
        found.known.push({ table, stores, isOwn, varies: varies(each), ...traceOf(each, table.rows) });
      }
      cells.forEach((cell, column) => {
        const values = cell && !stores && table.integers ? indicesOf(table, column) : undefined;
        if (cell && values) {
          learn(
            cell,
            rows.map((each) => lookUp(values, each)),
          );
        }
      });
    }

    function follow(block: Block, depth: number): void {
      for (const instruction of block) {
        if (instruction.kind === "operation") learn(instruction.result, operate(instruction));
        else if (instruction.kind === "branch") {
          follow([...instruction.yes, ...instruction.no], depth);
          for (const { result, yes, no } of instruction.merges) learn(result, either(yes, no));
        } else if (instruction.kind === "loop") {
          const trips = choicesOf(instruction.trips);
          if (trips?.every(({ period }) => !period)) {
            const counter = `trip${depth}`;
            const end = `Math.max(${trips.map(({ code }) => code)})`;
            const head = `for (let ${counter} = 0, end = ${end}; ${counter} < end; ${counter}++)`;
            learn(instruction.counter, [{ code: counter, loops: [...loopsOf(trips), head] }]);
          }
          follow(instruction.body, depth + 1);
        } else if (instruction.kind !== "reduce") access(instruction);
      }
    }
    if (count > 0) follow(body, 0);
    return found;
  };
}

/** Finds the accesses of a program's kernels. It takes the tables' first contents, and tells which of them it relied on. */
export function inspect(routines: Routine[]) {
  const initial = new Map(tablesOf(routines).map((table) => [table, table.takeInitial()]));
  const stores = routines.flatMap(({ body }) => [...walk(body)].flatMap((each) => (each.kind === "store" ? each : [])));
  const indices = new Map<Table, Record<string, Int32Array>>();
  const find = createAccessFinder((table, column) => {
    if (stores.some((store) => store.table === table && store.cells[column])) return undefined;
    const [name, known] = [table.columns[column], indices.get(table) ?? {}];
    const given = initial.get(table)?.[name] ?? [];
    const isReady = given instanceof Int32Array && given.length === table.rows;
    known[name] ??= isReady ? given : new Int32Array(table.rows).map((_, row) => given[row] ?? 0);
    indices.set(table, known);
    return known[name];
  });
  const accesses = new Map(routines.map((routine) => [routine, find(routine)]));
  return { accesses, indexTables: [...indices.keys()], initial };
}
