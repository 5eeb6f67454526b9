// The tree of an expression, in the few kinds of node that a case may use. mathjs reads the text and evaluates nothing.
import type {
  ConditionalNode,
  ConstantNode,
  FunctionNode,
  MathNode,
  OperatorNode,
  ParenthesisNode,
  RelationalNode,
  SymbolNode,
} from "mathjs";
import { InputError } from "../../errors.ts";
import { parser } from "./parser.ts";

export type Syntax =
  | { kind: "constant"; value: unknown }
  | { kind: "symbol"; name: string }
  | { kind: "operator"; op: string; fn: string; args: Syntax[]; implicit: boolean }
  | { kind: "call"; fn: Syntax; args: Syntax[] }
  | { kind: "conditional"; test: Syntax; yes: Syntax; no: Syntax }
  /** Such as `a < x < b`. */
  | { kind: "chain"; fns: string[]; args: Syntax[] }
  | { kind: "group"; content: Syntax };

const LONGEST = 50_000;
/**
 * Each operation on the way from a number or a name to the result counts: a sum of n terms is n deep.
 * The kernel translator follows calls a little deeper than this.
 */
const DEEPEST = 150;
const TOO_DEEP = `The expression is nested too deeply: the limit is ${DEEPEST} operations. Bracket a long sum in groups.`;

function syntaxOf(node: MathNode, depth: number): Syntax {
  if (depth > DEEPEST) throw new InputError(TOO_DEEP);
  const inner = (part: MathNode) => syntaxOf(part, depth + 1);
  // Many arguments are folded two at a time.
  const all = (parts: MathNode[]) => parts.map((part) => syntaxOf(part, depth + Math.max(1, parts.length - 1)));
  switch (node.type) {
    case "ConstantNode":
      return { kind: "constant", value: (node as ConstantNode).value };
    case "SymbolNode":
      return { kind: "symbol", name: (node as SymbolNode).name };
    case "ParenthesisNode":
      return { kind: "group", content: inner((node as ParenthesisNode).content) };
    case "OperatorNode": {
      const { op, fn, args, implicit, isPercentage } = node as OperatorNode & { isPercentage: boolean };
      if (isPercentage) throw new InputError("An expression has no percentages. Write a fraction, or mod(a, b).");
      return { kind: "operator", op, fn, args: all(args), implicit };
    }
    case "FunctionNode": {
      const { fn, args } = node as FunctionNode;
      return { kind: "call", fn: inner(fn), args: all(args) };
    }
    case "ConditionalNode": {
      const { condition, trueExpr, falseExpr } = node as ConditionalNode;
      return { kind: "conditional", test: inner(condition), yes: inner(trueExpr), no: inner(falseExpr) };
    }
    case "RelationalNode": {
      const { conditionals, params } = node as RelationalNode;
      return { kind: "chain", fns: conditionals, args: all(params) };
    }
    case "BlockNode":
      throw new InputError('Give one expression, with no ";".');
    case "AssignmentNode":
    case "FunctionAssignmentNode":
      throw new InputError('An expression cannot assign. To compare, write "==".');
    default:
      throw new InputError("An expression works on single numbers: it has no lists, ranges, indices or properties.");
  }
}

function read(text: string): MathNode {
  const parse = parser();
  try {
    return parse(text.trim().replace(/\s/g, " "));
  } catch (error) {
    if (error instanceof RangeError) throw new InputError(TOO_DEEP);
    // Not only SyntaxError: mathjs refuses "end = 1" with a plain Error.
    const hint = text.includes("**") ? 'Write powers with "^".' : /&&|\|\|/.test(text) ? 'Write "and" and "or".' : "";
    const remedy = hint || (error instanceof SyntaxError ? "Correct it at that character." : "Correct that part.");
    throw new InputError(`The expression cannot be read: ${(error as Error).message}. ${remedy}`);
  }
}

/** The tree of an expression, which may run over several lines. */
export function parseSyntax(text: string): Syntax {
  if (text.length > LONGEST) throw new InputError(`An expression may have up to ${LONGEST} characters. Use a file.`);
  return syntaxOf(read(text), 0);
}
