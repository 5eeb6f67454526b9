// A software adapter runs its workgroups nearly in turn, and would hide a race. This backend runs the GPU's dispatches in
// JavaScript, notes which threads reach each number, and fails if one stores what another reaches in the same dispatch.
import { WORKGROUP } from "../../src/kernel/gpu/arenas.ts";
import { planProgram } from "../../src/kernel/gpu/backend.ts";
import { createSchedule } from "../../src/kernel/gpu/schedule.ts";
import { printScalar } from "../../src/kernel/print-scalar.ts";
import { reductionStart } from "../../src/kernel/table.ts";

export const roomy = {
  maxBufferSize: 2 ** 27,
  maxStorageBufferBindingSize: 2 ** 27,
  maxStorageBuffersPerShaderStage: 7,
};
const MANY = -1;

function compile(routine) {
  const { tables, reductions } = routine;
  const lines = printScalar(routine, {
    constant: (value, type) => (type === "bool" ? String(value !== 0) : `(${value})`),
    define: (name, expression) => `const ${name} = ${expression};`,
    variable: (name, _, expression) => `let ${name} = ${expression};`,
    reduce: (reduction, value) => `include(${reductions.indexOf(reduction)}, ${value});`,
    access: ({ kind, table, row, cells }, name) =>
      cells.flatMap((cell, column) => {
        const place = `tables[${tables.indexOf(table)}], ${name(row)}, ${column}`;
        if (!cell) return [];
        return kind === "load" ? `const ${name(cell)} = load(${place});` : `store(${place}, ${name(cell)});`;
      }),
    call({ operator }, [a, b, c]) {
      const forms = { select: `${a} ? ${b} : ${c}`, toReal: a, toInt: `${a} | 0`, finite: `Number.isFinite(${a})` };
      return forms[operator] ?? `Math.${operator}(${a}, ${b})`;
    },
  });
  return new Function("item", "tables", "load", "store", "include", lines.join("\n"));
}

/** `spoil` may change the dispatches before they run. */
export function raceFinder(spoil = (dispatches) => dispatches) {
  const traffic = { dispatches: 0 };
  async function load(program) {
    const { gates, initial, arenas, nothing, written, routeOf } = planProgram(program, { ...roomy, workgroups: 2 });
    const [memory, compiled] = [new Map(), new Map()];
    function write(table, data) {
      const { length } = table.columns;
      const [values, owner, user, seen, changed] = [0, 1, 2, 3, 4].map(() => new Float64Array(table.rows * length));
      for (const k of values.keys()) values[k] = data[table.columns[k % length]]?.[Math.floor(k / length)] ?? 0;
      memory.set(table, { values, owner, user, seen, changed });
    }
    async function read(table, rows = table.rows) {
      const { values } = memory.get(table);
      const column = (k) => Float64Array.from({ length: rows }, (_, row) => values[row * table.columns.length + k]);
      return Object.fromEntries(table.columns.map((name, k) => [name, column(k)]));
    }
    for (const [table, data] of initial) write(table, data);

    let [thread, name, task] = [MANY, "", 0];
    function reach(table, row, column, stores) {
      const [at, now] = [row * table.columns.length + column, traffic.dispatches];
      if (!memory.has(table)) write(table, {});
      const { values, owner, user, seen, changed } = memory.get(table);
      if (arenas.registerAt.has(table)) {
        if (stores && thread !== MANY) throw new Error(`${name} stores the register ${table.name} in one thread alone`);
        return [values, at];
      }
      // Of the threads that all do the same, the first stores.
      const who = stores ? Math.max(0, thread) : thread;
      owner[at] = seen[at] === now && owner[at] !== who ? MANY : who;
      user[at] = seen[at] === now && (user[at] !== task || thread === MANY) ? MANY : task;
      seen[at] = now;
      if (stores) changed[at] = now;
      // What the items of one kernel do to each other is not the doing of fusion.
      const isRace = changed[at] === now && owner[at] === MANY && user[at] === MANY;
      if (isRace) throw new Error(`${name} races for row ${row} of ${table.name}`);
      return [values, at];
    }
    function get(table, row, column) {
      const [values, at] = reach(table, row, column, false);
      return values[at];
    }
    function put(table, row, column, value) {
      const [values, at] = reach(table, row, column, true);
      values[at] = value;
    }

    function runTask({ routine, part, flags }) {
      const { count, tables, reductions } = routine;
      [thread, name, task] = [MANY, routine.name, task + 1];
      if (flags.some((flag) => get(flag, 0, 0) === 0)) return;
      if (part === "join") return reductions.map((each) => put(each.result, 0, 0, get(arenas.partsOf(each), 0, 0)));
      if (!compiled.has(routine)) compiled.set(routine, compile(routine));
      const totals = reductions.map(({ kind }) => reductionStart[kind]);
      const include = (k, value) => {
        totals[k] = reductions[k].kind === "sum" ? totals[k] + value : Math[reductions[k].kind](totals[k], value);
      };
      for (let item = 0; item < count; item++) {
        thread = part === "items" ? item % (arenas.workgroups * WORKGROUP) : MANY;
        compiled.get(routine)(item, tables, get, put, include);
      }
      for (const [k, each] of reductions.entries()) put(arenas.partsOf(each), 0, 0, totals[k]);
    }
    function submit(dispatches) {
      for (const dispatch of spoil(dispatches)) {
        traffic.dispatches++;
        dispatch.forEach(runTask);
      }
    }
    const run = createSchedule(gates, nothing, { submit, read, write });
    return { bytes: 0, written, read, write, run: (steps) => run(routeOf(steps)), close() {} };
  }
  return { name: "gpu", precision: "f64", threads: 1, notes: [], traffic, load };
}
