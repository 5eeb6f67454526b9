import { type Block, type Instruction, type Operator, type Type, Value, walk } from "./ir.ts";
import type { Table } from "./table.ts";

/** A number or truth value, known either now or only when the kernel runs. */
export type Scalar = number | boolean | Value;

/** Raised for code outside the subset. The translator adds the file and line. */
export class Unsupported extends Error {}

export function isScalar(value: unknown): value is Scalar {
  return typeof value === "number" || typeof value === "boolean" || value instanceof Value;
}

/** Whole numbers stay whole among themselves and with whole constants. All else is real. */
export function commonType(values: Scalar[]): Type {
  const is = (type: Type) => (value: Scalar) => value instanceof Value && value.type === type;
  if (values.every((value) => typeof value === "boolean" || is("bool")(value))) return "bool";
  const whole = (value: Scalar): boolean => is("int")(value) || (typeof value === "number" && value === (value | 0));
  return values.some(is("int")) && values.every(whole) ? "int" : "real";
}

/** Appends instructions to the present block, and computes nothing twice. */
export class Builder {
  private values = 0;
  private block: Block = [];
  private known = new Map<string, Value>();
  private loaded = new Map<Table, Map<Value, Value[]>>();
  /** For each −x, the x. */
  private readonly negations = new Map<Value, Value>();
  /** For each 2 x, the x. */
  private readonly doubles = new Map<Value, Value>();
  private readonly constants = new Map<string, Value>();

  fresh(type: Type): Value {
    return new Value(this.values++, type);
  }

  append(instruction: Instruction): void {
    this.block.push(instruction);
  }

  /** Collects what `build` appends in a block of its own. */
  nested<T>(build: () => T, { repeats = false } = {}): { block: Block; result: T } {
    const outer = { block: this.block, known: this.known, loaded: this.loaded };
    const inherited = repeats ? [] : [...outer.loaded];
    this.block = [];
    this.known = new Map(outer.known);
    this.loaded = new Map(inherited.map(([table, rows]) => [table, new Map(rows)]));
    const result = build();
    const block = this.block;
    for (const instruction of walk(block)) if (instruction.kind === "store") outer.loaded.delete(instruction.table);
    Object.assign(this, outer);
    return { block, result };
  }

  convert(value: Scalar, type: Type): Value {
    if (!(value instanceof Value)) {
      const number = type === "real" ? Number(value) : type === "int" ? Math.trunc(Number(value)) : value ? 1 : 0;
      const key = `${type} ${number}`;
      if (!this.constants.has(key)) this.constants.set(key, new Value(this.values++, type, number));
      return this.constants.get(key) as Value;
    }
    if (value.type === type) return value;
    if (type === "bool") return this.operation("unequal", "bool", [value, this.convert(0, value.type)]);
    if (value.type === "bool") {
      return this.operation("select", type, [value, this.convert(1, type), this.convert(0, type)]);
    }
    return this.operation(type === "real" ? "toReal" : "toInt", type, [value]);
  }

  /** Brings the inputs to one type, then applies the operator. */
  apply(operator: Operator, inputs: Scalar[], inputType: Type, resultType = inputType): Value {
    const converted = inputs.map((input) => this.convert(input, inputType));
    return this.operation(operator, resultType, converted);
  }

  operation(operator: Operator, type: Type, inputs: Value[]): Value {
    const unsigned = operator === "abs" ? this.negations.get(inputs[0]) : undefined;
    if (unsigned) return this.operation(operator, type, [unsigned]);
    const undoubled = operator === "multiply" && inputs[0].constant === 0.5 && this.doubles.get(inputs[1]);
    if (undoubled) return undoubled;
    const key = `${operator} ${inputs.map(({ id }) => id)}`;
    let result = this.known.get(key);
    if (!result) {
      result = this.fresh(type);
      this.known.set(key, result);
      if (operator === "negate") this.negations.set(result, inputs[0]);
      if (operator === "multiply" && inputs[0].constant === 2) this.doubles.set(result, inputs[1]);
      this.append({ kind: "operation", result, operator, inputs });
    }
    return result;
  }

  load(table: Table, index: Scalar): Value[] {
    const row = this.convert(index, "int");
    const rows = this.loaded.get(table) ?? new Map<Value, Value[]>();
    this.loaded.set(table, rows);
    let cells = rows.get(row);
    if (!cells) {
      cells = table.columns.map(() => this.fresh(table.integers ? "int" : "real"));
      rows.set(row, cells);
      this.append({ kind: "load", table, row, cells });
    }
    return cells;
  }

  store(table: Table, index: Scalar, values: (Scalar | undefined)[]): void {
    const type = table.integers ? "int" : "real";
    const cells = values.map((value) => (value === undefined ? undefined : this.convert(value, type)));
    this.append({ kind: "store", table, row: this.convert(index, "int"), cells });
    this.loaded.delete(table);
  }
}
