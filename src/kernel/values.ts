// What a variable can hold while a function is translated. Any other JavaScript value is a constant.
import type { Function as FunctionNode } from "acorn";
import { type Scalar, Unsupported } from "./builder.ts";
import { type AnyFunction, scopesOf } from "./reflect.ts";
import type { Lists } from "./table.ts";

let slots = 0;

/** A variable or a field: the only thing that an assignment changes. */
export class Slot {
  readonly age = slots++;
  value: unknown;

  constructor(value: unknown) {
    this.value = value;
  }
}

/** A record or a fixed array made in the kernel. It leaves no trace in the code, only its fields do. */
export class Fields {
  readonly slots = new Map<string, Slot>();
  readonly kind: "record" | "array" | "row";

  constructor(kind: Fields["kind"], entries: [string, unknown][]) {
    this.kind = kind;
    for (const [key, value] of entries) this.slots.set(key, new Slot(value));
  }

  static array(items: unknown[]): Fields {
    return new Fields("array", Object.entries(items));
  }
}

/** The fields of a record or array, whether made in the kernel or constant. */
export function entriesOf(value: unknown): [string, unknown][] | undefined {
  if (value instanceof Fields) return [...value.slots].map(([key, slot]) => [key, slot.value]);
  const isPlain = Array.isArray(value) || (value instanceof Object && value.constructor === Object);
  return isPlain ? Object.entries(value) : undefined;
}

export function isArray(value: unknown): boolean {
  return Array.isArray(value) || (value instanceof Fields && value.kind === "array");
}

export function itemsOf(value: unknown): unknown[] {
  if (!isArray(value))
    throw new Unsupported("an array of fixed length is needed here. Write its items, as in [a, b, c]");
  return (entriesOf(value) ?? []).map(([, item]) => item);
}

/** A function with the variables that it sees. */
export class Closure {
  readonly syntax: FunctionNode;
  readonly scope: Scope;

  constructor(syntax: FunctionNode, scope: Scope) {
    this.syntax = syntax;
    this.scope = scope;
  }
}

/** A method that the translator carries out itself. */
export class Intrinsic {
  readonly call: (inputs: unknown[]) => unknown;

  constructor(call: Intrinsic["call"]) {
    this.call = call;
  }
}

/** One list of a Lists, waiting for its `for…of`. */
export class ListAt {
  readonly lists: Lists;
  readonly row: Scalar;

  constructor(lists: Lists, row: Scalar) {
    this.lists = lists;
    this.row = row;
  }
}

export class Scope {
  /** The real function whose text is being read. What it captured lies beyond the outermost scope. */
  readonly origin: AnyFunction;
  private readonly parent: Scope | undefined;
  private readonly variables = new Map<string, Slot>();
  private captured: Record<string, unknown>[] | undefined;

  constructor(outer: Scope | AnyFunction) {
    this.parent = outer instanceof Scope ? outer : undefined;
    this.origin = outer instanceof Scope ? outer.origin : outer;
  }

  declare(name: string, value: unknown): void {
    this.variables.set(name, new Slot(value));
  }

  slot(name: string): Slot | undefined {
    return this.variables.get(name) ?? this.parent?.slot(name);
  }

  read(name: string): unknown {
    const slot = this.variables.get(name);
    if (slot) return slot.value;
    if (this.parent) return this.parent.read(name);
    this.captured ??= scopesOf(this.origin);
    const holder = this.captured.find((scope) => name in scope);
    if (!holder) throw new Unsupported(`${name} is not defined. Declare it before its use`);
    return holder[name];
  }
}
