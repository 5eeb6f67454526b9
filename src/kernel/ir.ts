// The intermediate form: single assignment, with branches and loops kept as nested blocks.
import type { Reduction, Table } from "./table.ts";

export type Type = "real" | "int" | "bool";

/** A number or truth value of the running kernel. */
export class Value {
  readonly id: number;
  readonly type: Type;
  readonly constant: number | undefined;

  constructor(id: number, type: Type, constant?: number) {
    this.id = id;
    this.type = type;
    this.constant = constant;
  }
}

export const infix = {
  add: "+",
  subtract: "-",
  multiply: "*",
  divide: "/",
  remainder: "%",
  less: "<",
  lessOrEqual: "<=",
  equal: "==",
  unequal: "!=",
  bitAnd: "&",
  bitOr: "|",
  shiftLeft: "<<",
  shiftRight: ">>",
} as const;

/** Functions of reals that C, WGSL and JavaScript's Math all have. */
export const libraryFunctions = [
  ...["sqrt", "cbrt", "floor", "ceil", "trunc", "exp", "log", "pow"],
  ...["sin", "cos", "tan", "asin", "acos", "atan", "atan2", "sinh", "cosh", "tanh"],
] as const;

export type Operator =
  | keyof typeof infix
  | (typeof libraryFunctions)[number]
  | "negate"
  | "abs"
  | "min"
  | "max"
  | "not"
  | "finite"
  | "select"
  | "toReal"
  | "toInt"
  /** The row of a list's entry, from the list's own row, its first entry and a counter. */
  | "entry";

export interface Operation {
  kind: "operation";
  result: Value;
  operator: Operator;
  inputs: Value[];
}

/** `cells` has a place for each column of the table; those that are not used are empty. */
export interface Access {
  kind: "load" | "store";
  table: Table;
  row: Value;
  cells: (Value | undefined)[];
}

export interface Contribution {
  kind: "reduce";
  reduction: Reduction;
  value: Value;
}

export interface Branch {
  kind: "branch";
  test: Value;
  yes: Block;
  no: Block;
  merges: { result: Value; yes: Value; no: Value }[];
}

/** `counter` runs from 0 up to `trips`. Each carried result starts as `initial` and becomes `next` after each trip. */
export interface Loop {
  kind: "loop";
  counter: Value;
  trips: Value;
  body: Block;
  carried: { result: Value; initial: Value; next: Value }[];
}

export type Instruction = Operation | Access | Contribution | Branch | Loop;
export type Block = Instruction[];

/** A translated kernel. */
export interface Routine {
  name: string;
  count: number;
  item: Value;
  body: Block;
  tables: Table[];
  reductions: Reduction[];
}

export function* walk(block: Block): Generator<Instruction> {
  for (const instruction of block) {
    yield instruction;
    if (instruction.kind === "branch") yield* walk([...instruction.yes, ...instruction.no]);
    if (instruction.kind === "loop") yield* walk(instruction.body);
  }
}

export function tablesOf(routines: Routine[]): Table[] {
  return [...new Set(routines.flatMap(({ tables, reductions }) => [...tables, ...reductions.map((r) => r.result)]))];
}

/** The tables that these routines store into, with the results of their reductions. */
export function writtenBy(routines: Routine[]): Table[] {
  const written = (instruction: Instruction): Table[] =>
    instruction.kind === "store"
      ? [instruction.table]
      : instruction.kind === "reduce"
        ? [instruction.reduction.result]
        : [];
  return [...new Set(routines.flatMap(({ body }) => [...walk(body)].flatMap(written)))];
}

/** Names values in order of first use, so that equal kernels print as equal text. */
export function createNamer(): (value: Value) => string {
  const names = new Map<Value, string>();
  return (value) => {
    if (!names.has(value)) names.set(value, `v${names.size}`);
    return names.get(value) as string;
  };
}

/** A name from the source as it may stand in generated code. */
export function identifier(name: string): string {
  return name.replace(/[^A-Za-z0-9]/g, "");
}
