// An expression becomes nested closures in the kernel subset, so one formula serves the host and every backend.
// Only numbers and the functions of functions.ts enter them: no text of the case is ever run.
import { InputError } from "../../errors.ts";
import { suggest } from "../suggest.ts";
import {
  binaryFunctions,
  binaryOperators,
  builtInConstants,
  foldingFunctions,
  unaryFunctions,
  unaryOperators,
} from "./functions.ts";
import { parseSyntax, type Syntax } from "./syntax.ts";

export type Constants = Record<string, number>;
export type Formula<Variable extends string = string> = (at: Record<Variable, number>) => number;

/** What is known before the run is a number already, worked out in f64 whatever the backend. */
type Term = number | Formula;

const lookUp = <T>(table: Record<string, T>, name: string) => (Object.hasOwn(table, name) ? table[name] : undefined);

function formulaOf(term: Term): Formula {
  return typeof term === "number" ? (_at) => term : term;
}

function variable(name: string): Formula {
  return (at) => at[name];
}

function applyUnary(operation: (a: number) => number, a: Term): Term {
  return typeof a === "number" ? operation(a) : (at) => operation(a(at));
}

function applyBinary(operation: (a: number, b: number) => number, a: Term, b: Term): Term {
  if (typeof a === "number") return typeof b === "number" ? operation(a, b) : (at) => operation(a, b(at));
  return typeof b === "number" ? (at) => operation(a(at), b) : (at) => operation(a(at), b(at));
}

function choose(test: Term, ifTrue: Term, ifFalse: Term): Term {
  if (typeof test === "number") return test !== 0 ? ifTrue : ifFalse;
  const [yes, no] = [formulaOf(ifTrue), formulaOf(ifFalse)];
  return (at) => (test(at) !== 0 ? yes(at) : no(at));
}

function applyOperator(node: Syntax & { kind: "operator" }, args: Term[]): Term {
  if (node.implicit) {
    throw new InputError('An expression has no units and no implicit products. Use SI numbers, and write "*".');
  }
  const unary = lookUp(unaryOperators, node.fn);
  if (unary) return applyUnary(unary, args[0]);
  const binary = lookUp(binaryOperators, node.fn);
  if (binary) return applyBinary(binary, args[0], args[1]);
  throw new InputError(`There is no operator "${node.op}". Use + - * / ^ %, comparisons, and, or, not, or a ? b : c.`);
}

function applyFunction(name: string, args: Term[]): Term {
  const [unary, binary, fold] = [
    lookUp(unaryFunctions, name),
    lookUp(binaryFunctions, name),
    lookUp(foldingFunctions, name),
  ];
  if (unary && args.length === 1) return applyUnary(unary, args[0]);
  if (binary && args.length === 2) return applyBinary(binary, args[0], args[1]);
  if (fold && args.length >= 2) return args.reduce((a, b) => applyBinary(fold, a, b));
  if (unary || binary || fold) {
    const count = unary ? "one argument" : binary ? "two arguments" : "two or more arguments";
    throw new InputError(`Give ${name} ${count}, not ${args.length}.`);
  }
  const names = Object.keys({ ...unaryFunctions, ...binaryFunctions, ...foldingFunctions });
  throw new InputError(`There is no function "${name}". ${suggest(name, names)}`);
}

function compileTerm(text: string, variables: readonly string[], constants: Constants): Term {
  const known = { ...builtInConstants, ...constants };

  function compile(node: Syntax): Term {
    switch (node.kind) {
      case "constant":
        if (typeof node.value === "number" || typeof node.value === "boolean") return Number(node.value);
        throw new InputError("An expression must give a number. Remove any quoted text, and leave nothing empty.");
      case "symbol": {
        const term = variables.includes(node.name) ? variable(node.name) : lookUp(known, node.name);
        if (term !== undefined) return term;
        const remedy = suggest(node.name, [...variables, ...Object.keys(known)]);
        throw new InputError(`"${node.name}" is not known here. ${remedy} Others can be added under "constants".`);
      }
      case "group":
        return compile(node.content);
      case "operator":
        // The operator is judged first, so that "2 km + 1" is told about units and not about an unknown name.
        return applyOperator(node, node.implicit ? [] : node.args.map(compile));
      case "conditional":
        return choose(compile(node.test), compile(node.yes), compile(node.no));
      case "chain": {
        const args = node.args.map(compile);
        const links = node.fns.map((fn, i) => applyBinary(binaryOperators[fn], args[i], args[i + 1]));
        return links.reduce((a, b) => applyBinary(binaryOperators.and, a, b));
      }
      case "call": {
        const name = node.fn.kind === "symbol" ? node.fn.name : "";
        if (variables.includes(name) || Object.hasOwn(known, name)) {
          throw new InputError(`"${name}" is a number, not a function. For a product, write "${name} * (…)".`);
        }
        return applyFunction(name, node.args.map(compile));
      }
    }
  }

  return compile(parseSyntax(text));
}

/** A number or an expression, as a function of the named variables. */
export function compileExpression<Variable extends string>(
  source: number | string,
  variables: readonly Variable[],
  constants: Constants,
): Formula<Variable> {
  return formulaOf(typeof source === "number" ? source : compileTerm(source, variables, constants));
}
