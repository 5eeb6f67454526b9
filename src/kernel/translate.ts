// Runs a kernel's body on symbols. Constants fold, calls are inlined, records dissolve, and the rest is recorded.
import type * as Syntax from "acorn";
import { InputError } from "../errors.ts";
import { asScalar, binary, isFiniteNumber, mathCall, mathDefinitions, unary } from "./arithmetic.ts";
import { Builder, commonType, isScalar, Unsupported } from "./builder.ts";
import { Flow } from "./flow.ts";
import { type Routine, Value, walk } from "./ir.ts";
import { loadRow, readMember, storeRow } from "./members.ts";
import type { Kernel } from "./program.ts";
import { prune } from "./prune.ts";
import { type AnyFunction, placeOf, placeOfFunction, syntaxOf } from "./reflect.ts";
import { unsupported } from "./remedies.ts";
import { Table } from "./table.ts";
import { Closure, entriesOf, Fields, Intrinsic, isArray, itemsOf, ListAt, Scope } from "./values.ts";

const LONGEST_UNROLLED = 16;
const DEEPEST_CALL = 200;

export const translate = (kernel: Kernel): Routine => translateWith(kernel, new Map());

/** The kernels of a program call the same functions, and it is costly to look into one. */
export function translateAll(kernels: Kernel[]): Routine[] {
  const closures = new Map<AnyFunction, Closure>();
  return kernels.map((kernel) => translateWith(kernel, closures));
}

function translateWith({ name, count, body }: Kernel, closures: Map<AnyFunction, Closure>): Routine {
  const builder = new Builder();
  const item = builder.fresh("int");
  const block = prune(builder.nested(() => new Translator(builder, closures).call(body, [item])).block);
  const instructions = [...walk(block)];
  const accesses = instructions.filter((instruction) => "table" in instruction);
  const tooShort = accesses.find(({ table, row }) => row === item && table.rows < count);
  if (tooShort) throw new Error(`Kernel ${name} has ${count} items, but ${tooShort.table.name} has fewer rows`);
  const tables = [...new Set(accesses.map(({ table }) => table))];
  const reductions = [...new Set(instructions.flatMap((each) => (each.kind === "reduce" ? [each.reduction] : [])))];
  return { name, count, item, body: block, tables, reductions };
}

/** What a function gives for these inputs, with its arithmetic left in the builder. */
export function callOnSymbols(builder: Builder, target: AnyFunction, inputs: unknown[]): unknown {
  try {
    return new Translator(builder, new Map()).call(target, inputs);
  } catch (error) {
    throw error instanceof Unsupported ? refusalAt(placeOfFunction(target), error) : error;
  }
}

const refusalAt = (place: string, { message }: Unsupported): InputError =>
  new InputError(`${place}: in a kernel, ${message}. docs/methods/kernels.md describes the kernel subset.`);

/** The rest of a function, or of a loop's body. It gives what the function returns. */
type Rest = () => unknown;
const nothing: Rest = () => undefined;

function canLeave(node: Syntax.Statement | null | undefined): boolean {
  if (node?.type === "BlockStatement") return node.body.some(canLeave);
  if (node?.type === "IfStatement") return canLeave(node.consequent) || canLeave(node.alternate);
  return node?.type === "ReturnStatement" || node?.type === "ContinueStatement";
}

function refuse(node: Syntax.Node): never {
  throw unsupported(`a ${node.type.replace(/\B[A-Z]/g, " $&").toLowerCase()} is not supported`, node.type);
}

/** What the rest of a chain gives, once a `?.` has found nothing. */
const CUT = Symbol("cut");
const cutsChain = ({ optional }: { optional: boolean }, before: unknown): boolean =>
  before === CUT || (optional && (before ?? undefined) === undefined);

class Translator {
  private readonly builder: Builder;
  private readonly flow: Flow;
  private readonly closures: Map<AnyFunction, Closure>;
  private depth = 0;

  constructor(builder: Builder, closures: Map<AnyFunction, Closure>) {
    this.closures = closures;
    this.builder = builder;
    this.flow = new Flow(builder);
  }

  call(callee: unknown, inputs: unknown[]): unknown {
    if (callee instanceof Intrinsic) return callee.call(inputs);
    // Bundlers name inner functions by wrapping them in this call.
    if (callee === Object.defineProperty) return inputs[0];
    if (callee === Number.isFinite) return isFiniteNumber(this.builder, inputs[0]);
    if (typeof callee === "function") {
      const real = callee as AnyFunction;
      if (Math[real.name as keyof Math] === callee && callee !== Math.random) {
        const scalars = inputs.map(asScalar);
        if (!scalars.some((scalar) => scalar instanceof Value)) return real(...scalars);
        if (mathDefinitions.has(callee)) return this.call(mathDefinitions.get(callee), scalars);
        const result = mathCall(this.builder, callee, scalars);
        if (result !== undefined) return result;
      }
      if (Object.values(console).includes(real)) throw unsupported("console is not supported", "console");
      if (!this.closures.has(real)) this.closures.set(real, new Closure(syntaxOf(real), new Scope(real)));
      return this.call(this.closures.get(real), inputs);
    }
    if (!(callee instanceof Closure))
      throw new Unsupported("this is not a function that a kernel can call. Check its name");
    const { params, body, async, generator } = callee.syntax;
    if (async || generator || !params)
      throw new Unsupported("only plain functions are supported. Remove async, * or class");
    if (++this.depth > DEEPEST_CALL)
      throw new Unsupported("recursion must end at a depth that is known beforehand. Write a counted loop");
    const scope = new Scope(callee.scope);
    this.bindAll(params, inputs, scope);
    const result = body.type === "BlockStatement" ? this.execute(body, scope, nothing) : this.evaluate(body, scope);
    this.depth--;
    return result;
  }

  /** Gives a refusal the file and line of the innermost node that caused it. */
  private at<T>(node: Syntax.Node, scope: Scope, action: () => T): T {
    try {
      return action();
    } catch (error) {
      throw error instanceof Unsupported ? refusalAt(placeOf(scope.origin, node), error) : error;
    }
  }

  private execute(node: Syntax.Statement, scope: Scope, rest: Rest, inLoop = false): unknown {
    return this.at(node, scope, () => {
      switch (node.type) {
        case "BlockStatement": {
          const inner = new Scope(scope);
          const from = (k: number): unknown =>
            k < node.body.length ? this.execute(node.body[k], inner, () => from(k + 1), inLoop) : rest();
          return from(0);
        }
        case "ReturnStatement":
          if (inLoop)
            throw new Unsupported(
              "a return from inside a loop is not supported. Keep the value in a variable, and return after the loop",
            );
          return node.argument ? this.evaluate(node.argument, scope) : undefined;
        case "ContinueStatement":
          return node.label ? refuse(node.label) : undefined;
        case "IfStatement": {
          // Where a branch can leave, the rest of the function moves into the branches that go on.
          const leaves = canLeave(node);
          const after = leaves ? rest : nothing;
          const arm = (body?: Syntax.Statement | null) => () =>
            body ? this.execute(body, scope, after, inLoop) : after();
          const result = this.flow.branch(this.evaluate(node.test, scope), arm(node.consequent), arm(node.alternate));
          if (leaves) return result;
          break;
        }
        case "VariableDeclaration":
          if (node.kind === "var") throw new Unsupported("var is not supported. Write let or const");
          for (const { id, init } of node.declarations) this.bind(id, init && this.evaluate(init, scope), scope);
          break;
        case "ExpressionStatement":
          this.evaluate(node.expression, scope);
          break;
        case "ForStatement":
          this.countedLoop(node, scope);
          break;
        case "ForOfStatement":
          this.loopOver(node, scope);
          break;
        case "EmptyStatement":
          break;
        default:
          refuse(node);
      }
      return rest();
    });
  }

  private trip(pattern: Syntax.Pattern, value: unknown, body: Syntax.Statement, outer: Scope): void {
    const scope = new Scope(outer);
    this.bind(pattern, value, scope);
    this.execute(body, scope, nothing, true);
    if (pattern.type === "Identifier" && scope.read(pattern.name) !== value) {
      throw new Unsupported("a loop's body must not change its counter. Copy it to another variable");
    }
  }

  private countedLoop({ init, test, update, body }: Syntax.ForStatement, scope: Scope): void {
    const start =
      init?.type === "VariableDeclaration" && init.declarations.length === 1 ? init.declarations[0] : undefined;
    const isCounter = (node: Syntax.AnyNode): boolean =>
      node.type === "Identifier" && start?.id.type === "Identifier" && node.name === start.id.name;
    const rises = update?.type === "UpdateExpression" && update.operator === "++" && isCounter(update.argument);
    if (!start?.init || !rises || test?.type !== "BinaryExpression" || test.operator !== "<" || !isCounter(test.left)) {
      throw new Unsupported("a counted loop must have the form for (let k = first; k < end; k++)");
    }
    const first = this.evaluate(start.init, scope);
    const span = binary(this.builder, "-", this.evaluate(test.right, scope), first);
    const trip = (k: unknown): void => this.trip(start.id, binary(this.builder, "+", first, k), body, scope);
    if (typeof span === "number" && span <= LONGEST_UNROLLED) for (let k = 0; k < span; k++) trip(k);
    else this.flow.loop(commonType([span]) === "int" ? span : asScalar(this.call(Math.ceil, [span])), trip);
  }

  private loopOver({ left, right, body }: Syntax.ForOfStatement, scope: Scope): void {
    if (left.type !== "VariableDeclaration") refuse(left);
    const trip = (item: unknown): void => this.trip(left.declarations[0].id, item, body, scope);
    const source = this.evaluate(right, scope);
    if (!(source instanceof ListAt)) {
      itemsOf(source).forEach(trip);
      return;
    }
    const { builder } = this;
    const [first, count] = builder.load(source.lists.heads, source.row);
    this.flow.loop(count, (k) => {
      const entry = builder.apply("entry", [source.row, first, k], "int");
      trip(loadRow(builder, source.lists.entries, entry, [["entry", entry]]));
    });
  }

  private bindAll(patterns: (Syntax.Pattern | null)[], values: unknown[], scope: Scope): void {
    patterns.forEach((pattern, k) => {
      if (pattern?.type === "RestElement") this.bind(pattern.argument, Fields.array(values.slice(k)), scope);
      else if (pattern) this.bind(pattern, values[k], scope);
    });
  }

  private bind(pattern: Syntax.Pattern, value: unknown, scope: Scope): void {
    if (pattern.type === "Identifier") scope.declare(pattern.name, value);
    else if (pattern.type === "ArrayPattern") this.bindAll(pattern.elements, itemsOf(value), scope);
    else if (pattern.type === "AssignmentPattern") {
      this.bind(pattern.left, value === undefined ? this.evaluate(pattern.right, scope) : value, scope);
    } else if (pattern.type === "ObjectPattern") {
      for (const field of pattern.properties) {
        if (field.type !== "Property") refuse(field);
        this.bind(field.value, readMember(this.builder, value, this.key(field, scope)), scope);
      }
    } else refuse(pattern);
  }

  private key(node: Syntax.MemberExpression | Syntax.Property | Syntax.AssignmentProperty, scope: Scope): unknown {
    const key = node.type === "MemberExpression" ? node.property : node.key;
    return key.type === "Identifier" && !node.computed ? key.name : this.evaluate(key, scope);
  }

  private evaluateAll(nodes: (Syntax.AnyNode | null)[], scope: Scope): unknown[] {
    return nodes.flatMap((node) =>
      node?.type === "SpreadElement"
        ? itemsOf(this.evaluate(node.argument, scope))
        : [node && this.evaluate(node, scope)],
    );
  }

  private evaluate(node: Syntax.AnyNode, scope: Scope): unknown {
    const { builder, flow } = this;
    const value = (child: Syntax.AnyNode): unknown => this.evaluate(child, scope);
    return this.at(node, scope, () => {
      switch (node.type) {
        case "Literal":
          return node.value;
        case "Identifier":
          return scope.read(node.name);
        case "UnaryExpression":
          return unary(builder, node.operator, value(node.argument));
        case "BinaryExpression":
          return binary(builder, node.operator, value(node.left), value(node.right));
        case "LogicalExpression": {
          const left = value(node.left);
          if (node.operator === "??") return left ?? value(node.right);
          const arms: [Rest, Rest] = [() => value(node.right), () => left];
          return node.operator === "&&" ? flow.branch(left, ...arms) : flow.branch(left, arms[1], arms[0]);
        }
        case "ConditionalExpression":
          return flow.branch(
            value(node.test),
            () => value(node.consequent),
            () => value(node.alternate),
          );
        case "SequenceExpression":
          return node.expressions.map(value).at(-1);
        case "ArrayExpression":
          return Fields.array(this.evaluateAll(node.elements, scope));
        case "ObjectExpression": {
          const fields = node.properties.flatMap((field): [string, unknown][] => {
            if (field.type === "SpreadElement") return entriesOf(value(field.argument)) ?? refuse(field);
            return field.kind === "init" ? [[String(this.key(field, scope)), value(field.value)]] : refuse(field);
          });
          return new Fields("record", fields);
        }
        case "ArrowFunctionExpression":
        case "FunctionExpression":
          return new Closure(node, scope);
        case "MemberExpression": {
          const object = value(node.object);
          if (cutsChain(node, object)) return CUT;
          const key = this.key(node, scope);
          const isMethod = isArray(object) && typeof key === "string" && typeof Object([])[key] === "function";
          if (isMethod && key !== "map")
            throw new Unsupported(`an array has no method ${key}, but only map. Write for…of`);
          if (key !== "map" || !isArray(object)) return readMember(builder, object, key);
          return new Intrinsic(([each]) => Fields.array(itemsOf(object).map((item, k) => this.call(each, [item, k]))));
        }
        case "ChainExpression": {
          const end = value(node.expression);
          return end === CUT ? undefined : end;
        }
        case "CallExpression": {
          const callee = value(node.callee);
          if (cutsChain(node, callee)) return CUT;
          return this.call(callee, this.evaluateAll(node.arguments, scope));
        }
        case "UpdateExpression": {
          const before = value(node.argument);
          const after = this.assign(node.argument, binary(builder, node.operator[0], before, 1), scope);
          return node.prefix ? after : before;
        }
        case "AssignmentExpression": {
          const operator = node.operator.slice(0, -1);
          const result = operator ? binary(builder, operator, value(node.left), value(node.right)) : value(node.right);
          return this.assign(node.left, result, scope);
        }
        default:
          return refuse(node);
      }
    });
  }

  private assign(target: Syntax.AnyNode, value: unknown, scope: Scope): unknown {
    if (target.type === "Identifier") {
      const slot = scope.slot(target.name);
      if (!slot)
        throw new Unsupported(
          `${target.name} is from outside the kernel, and so is constant. Declare it inside, with let`,
        );
      this.flow.assign(slot, value);
      return value;
    }
    if (target.type !== "MemberExpression") refuse(target);
    const object = this.evaluate(target.object, scope);
    const key = this.key(target, scope);
    const row = target.object.type === "MemberExpression" ? target.object : undefined;
    const table = row && this.evaluate(row.object, scope);
    const slot = object instanceof Fields && object.kind !== "row" && object.slots.get(String(key));
    if (object instanceof Table && isScalar(key)) storeRow(this.builder, object, key, value, true);
    else if (row && table instanceof Table) {
      storeRow(this.builder, table, this.key(row, scope), new Fields("record", [[String(key), value]]), false);
    } else if (slot) this.flow.assign(slot, value);
    else
      throw new Unsupported(
        "only a Table, or an existing field of a record made in the kernel, can be assigned. Make a new record, as in { ...old, h: 1 }",
      );
    return value;
  }
}
