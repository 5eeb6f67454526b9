// Turns assignments under run-time conditions and in run-time loops into single assignment.
import { type Builder, commonType, isScalar, type Scalar, Unsupported } from "./builder.ts";
import { type Block, type Branch, type Loop, Value } from "./ir.ts";
import { entriesOf, Fields, isArray, Slot } from "./values.ts";

/** Joins two values of one shape, scalar by scalar. A misfit becomes an error, which is raised only if it is used. */
function join(a: unknown, b: unknown, scalars: (a: Scalar, b: Scalar) => unknown): unknown {
  if (isScalar(a) && isScalar(b)) return scalars(a, b);
  const [left, right] = [entriesOf(a), new Map(entriesOf(b))];
  if (!left || right.size === 0 || (isArray(a) && left.length !== right.size)) {
    return a === b
      ? a
      : new Unsupported(
          "this value must be a number, or a record, alike on every path. Give it a value in each branch",
        );
  }
  const onlyRight = [...right.keys()].filter((key) => !left.some(([known]) => known === key));
  const fields = [...left, ...onlyRight.map((key): [string, unknown] => [key, undefined])];
  const joined = fields.map(([key, value]): [string, unknown] => [key, join(value, right.get(key), scalars)]);
  return new Fields(isArray(a) ? "array" : "record", joined);
}

/** A value as a block left it. The block's assignments to the fields of older records have been undone since. */
function leftBy(assigned: Map<Slot, unknown>, value: unknown): unknown {
  if (value instanceof Slot) return leftBy(assigned, assigned.has(value) ? assigned.get(value) : value.value);
  if (!(value instanceof Fields) || value.slots.size === 0) return value;
  return new Fields(
    value.kind,
    [...value.slots].map(([key, slot]) => [key, leftBy(assigned, slot)]),
  );
}

export class Flow {
  private readonly builder: Builder;
  /** The first value of each slot assigned since the present branch or loop began. */
  private journal = new Map<Slot, unknown>();

  constructor(builder: Builder) {
    this.builder = builder;
  }

  assign(slot: Slot, value: unknown): void {
    if (!this.journal.has(slot)) this.journal.set(slot, slot.value);
    slot.value = value;
  }

  /** Builds a block, then undoes and returns its assignments to older slots. */
  private attempt<T>(build: () => T, repeats = false): { block: Block; result: T; assigned: Map<Slot, unknown> } {
    const outer = this.journal;
    const { age } = new Slot(undefined);
    this.journal = new Map();
    const built = this.builder.nested(build, { repeats });
    const assigned = new Map<Slot, unknown>();
    for (const [slot, first] of this.journal) {
      if (slot.age > age) continue;
      assigned.set(slot, slot.value);
      slot.value = first;
    }
    this.journal = outer;
    return { ...built, assigned };
  }

  branch(condition: unknown, whenTrue: () => unknown, whenFalse: () => unknown): unknown {
    if (condition instanceof Unsupported) throw condition;
    if (!(condition instanceof Value)) return condition ? whenTrue() : whenFalse();
    const { builder } = this;
    const test = builder.convert(condition, "bool");
    const yes = this.attempt(whenTrue);
    const no = this.attempt(whenFalse);
    const branch: Branch = { kind: "branch", test, yes: yes.block, no: no.block, merges: [] };

    const merge = (a: Scalar, b: Scalar): Scalar => {
      if (a === b) return a;
      const type = commonType([a, b]);
      const convertIn = (block: Block, value: Scalar): Value => {
        const conversion = builder.nested(() => builder.convert(value, type));
        block.push(...conversion.block);
        return conversion.result;
      };
      const result = builder.fresh(type);
      branch.merges.push({ result, yes: convertIn(yes.block, a), no: convertIn(no.block, b) });
      return result;
    };
    const joinArms = (a: unknown, b: unknown): unknown => join(leftBy(yes.assigned, a), leftBy(no.assigned, b), merge);
    // All are joined before any is assigned, since a record may hold another of these slots.
    const slots = [...new Set([...yes.assigned.keys(), ...no.assigned.keys()])];
    const joined = slots.map((slot) => joinArms(slot, slot));
    const result = yes.result === no.result ? yes.result : joinArms(yes.result, no.result);
    for (const [k, slot] of slots.entries()) this.assign(slot, joined[k]);
    builder.append(branch);
    return result;
  }

  loop(count: Scalar, body: (counter: Value) => void): void {
    const { builder } = this;
    const trips = builder.convert(count, "int");
    const counter = builder.fresh("int");
    // Which slots the loop carries, and as what types, is found by building its body until that no longer changes.
    const variables = new Map<Slot, unknown>();
    for (let settled = false; !settled; ) {
      const { block, result, assigned } = this.attempt(() => {
        // The body gets its own copy of a carried record, or a change to a field would count as one more slot to carry.
        for (const [slot, variable] of variables)
          this.assign(
            slot,
            join(variable, variable, (same) => same),
          );
        body(counter);
        return [...variables].flatMap(([slot, variable]) => this.pairs(variable, slot.value));
      }, true);

      settled = true;
      for (const [slot, next] of assigned) {
        const widen = (before: Scalar, after: Scalar): Value => {
          const type = commonType([before, after]);
          if (variables.has(slot) && before instanceof Value && before.type === type) return before;
          settled = false;
          return builder.fresh(type);
        };
        variables.set(slot, join(variables.get(slot) ?? slot.value, next, widen));
      }
      if (!settled) continue;

      const initials = new Map([...variables].flatMap(([slot, variable]) => this.pairs(variable, slot.value)));
      const carried: Loop["carried"] = result.map(([variable, next]) => {
        return { result: variable, initial: initials.get(variable) as Value, next };
      });
      builder.append({ kind: "loop", counter, trips, body: block, carried });
      for (const [slot, variable] of variables) this.assign(slot, variable);
    }
  }

  /** Each scalar of a carried variable, with the matching part of `value` in its type. */
  private pairs(variable: unknown, value: unknown): [Value, Value][] {
    const found: [Value, Value][] = [];
    join(variable, value, (a, b) => found.push([a as Value, this.builder.convert(b, (a as Value).type)]));
    return found;
  }
}
