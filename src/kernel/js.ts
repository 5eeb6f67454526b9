// The plainest backend: JavaScript on typed arrays.
import { createHostMemory } from "./host-memory.ts";
import { linkSteps } from "./host-steps.ts";
import { identifier, type Routine, tablesOf, writtenBy } from "./ir.ts";
import { type Dialect, indent, printScalar } from "./print-scalar.ts";
import { type Backend, kernelsOf } from "./program.ts";
import { printRowOffset } from "./storage.ts";
import { reductionStart, type Table } from "./table.ts";
import { translateAll } from "./translate.ts";

function printJs(routine: Routine): string {
  const { reductions } = routine;
  const tables = tablesOf([routine]);
  const array = (table: Table): string => `${identifier(table.name)}_${tables.indexOf(table)}`;
  const extreme = (kind: string, a: string, b: string): string =>
    `${a} ${kind === "min" ? "<" : ">"} ${b} ? ${a} : ${b}`;
  const dialect: Dialect = {
    constant: (value, type) => (type === "bool" ? String(value !== 0) : `(${value})`),
    define: (name, expression) => `const ${name} = ${expression};`,
    variable: (name, _type, expression) => `let ${name} = ${expression};`,
    access: ({ kind, table, row, cells }, name) =>
      cells.flatMap((cell, column) => {
        if (!cell) return [];
        const place = `${array(table)}[${printRowOffset(table, name(row))} + ${column * table.block}]`;
        return kind === "load" ? `const ${name(cell)} = ${place};` : `${place} = ${name(cell)};`;
      }),
    reduce(reduction, value) {
      const total = `total${reductions.indexOf(reduction)}`;
      return `${total} = ${reduction.kind === "sum" ? `${total} + ${value}` : extreme(reduction.kind, value, total)};`;
    },
    call({ operator }, inputs) {
      if (operator === "select") return `${inputs[0]} ? ${inputs[1]} : ${inputs[2]}`;
      if (operator === "min" || operator === "max") return extreme(operator, inputs[0], inputs[1]);
      if (operator === "finite") return `Number.isFinite(${inputs[0]})`;
      if (operator === "toReal") return inputs[0];
      return operator === "toInt" ? `${inputs[0]} | 0` : `Math.${operator}(${inputs.join(", ")})`;
    },
  };
  return [
    `const [${tables.map(array)}] = arrays;`,
    `return function kernel_${identifier(routine.name)}() {`,
    ...indent(reductions.map(({ kind }, k) => `let total${k} = ${reductionStart[kind]};`)),
    `  for (let item = 0; item < ${routine.count}; item++) {`,
    ...indent(indent(printScalar(routine, dialect))),
    "  }",
    ...indent(reductions.map(({ result }, k) => `${array(result)}[0] = total${k};`)),
    "};",
  ].join("\n");
}

export function jsBackend(): Backend {
  return {
    name: "js",
    precision: "f64",
    threads: 1,
    notes: [],
    async load(program) {
      const kernels = kernelsOf(program);
      const routines = translateAll(kernels);
      const memory = createHostMemory(tablesOf(routines), "f64");
      const build = (routine: Routine): (() => void) =>
        new Function("arrays", printJs(routine))(tablesOf([routine]).map(memory.storageOf));
      const built = new Map(kernels.map((kernel, k) => [kernel, build(routines[k])]));
      return { ...memory, written: writtenBy(routines), run: async (steps) => void linkSteps(steps, built, memory)() };
    },
  };
}
