// Prints one item's work, for the backends that take items one at a time.
import {
  type Access,
  type Block,
  createNamer,
  infix,
  type Operation,
  type Routine,
  type Type,
  type Value,
} from "./ir.ts";
import { BLOCK, type Reduction } from "./table.ts";

/** What differs between JavaScript and WGSL. */
export interface Dialect {
  constant(value: number, type: Type): string;
  define(name: string, expression: string): string;
  variable(name: string, type: Type, expression: string): string;
  /** Any operation but infix arithmetic and logic. */
  call(operation: Operation, inputs: string[]): string;
  access(access: Access, name: (value: Value) => string): string[];
  reduce(reduction: Reduction, value: string): string;
}

export function indent(lines: string[]): string[] {
  return lines.map((line) => `  ${line}`);
}

/** The item is called `item`. */
export function printScalar(routine: Routine, dialect: Dialect): string[] {
  const namer = createNamer();
  const name = (value: Value): string => {
    if (value === routine.item) return "item";
    return value.constant === undefined ? namer(value) : dialect.constant(value.constant, value.type);
  };

  const expression = (operation: Operation): string => {
    const inputs = operation.inputs.map(name);
    const { operator } = operation;
    if (operator === "negate") return `-${inputs[0]}`;
    if (operator === "not") return `!${inputs[0]}`;
    if (operator === "entry") return `${inputs[1]} + ${inputs[2]} * ${BLOCK}`;
    return operator in infix
      ? inputs.join(` ${infix[operator as keyof typeof infix]} `)
      : dialect.call(operation, inputs);
  };

  const print = (block: Block): string[] =>
    block.flatMap((instruction): string[] => {
      switch (instruction.kind) {
        case "operation":
          return [dialect.define(name(instruction.result), expression(instruction))];
        case "reduce":
          return [dialect.reduce(instruction.reduction, name(instruction.value))];
        case "branch": {
          const { merges, test } = instruction;
          const arm = (side: "yes" | "no"): string[] =>
            indent([
              ...print(instruction[side]),
              ...merges.map((each) => `${name(each.result)} = ${name(each[side])};`),
            ]);
          const results = merges.map(({ result }) =>
            dialect.variable(name(result), result.type, dialect.constant(0, result.type)),
          );
          return [...results, `if (${name(test)}) {`, ...arm("yes"), "} else {", ...arm("no"), "}"];
        }
        case "loop": {
          const { carried, trips } = instruction;
          const k = name(instruction.counter);
          return [
            ...carried.map(({ result, initial }) => dialect.variable(name(result), result.type, name(initial))),
            `for (${dialect.variable(k, "int", "0")} ${k} < ${name(trips)}; ${k}++) {`,
            ...indent(print(instruction.body)),
            ...indent(carried.map(({ result, next }) => dialect.define(`next_${name(result)}`, name(next)))),
            ...indent(carried.map(({ result }) => `${name(result)} = next_${name(result)};`)),
            "}",
          ];
        }
        default:
          return dialect.access(instruction, name);
      }
    });
  return print(routine.body);
}
