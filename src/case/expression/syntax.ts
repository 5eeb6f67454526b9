// The parser of mathjs, alone. Importing the package builds all of its functions, which takes a second or more;
// the parser loads in a few hundredths, and accepts any classes for its nodes. Ours hold data and evaluate nothing.
// The file's place is not among the package's exports, so package.json pins the version.
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { InputError } from "../../errors.ts";

export type Syntax =
  | { kind: "constant"; value: unknown }
  | { kind: "symbol"; name: string }
  | { kind: "operator"; op: string; fn: string; args: Syntax[]; implicit?: boolean; percentage?: boolean }
  | { kind: "call"; fn: Syntax; args: Syntax[] }
  | { kind: "conditional"; test: Syntax; yes: Syntax; no: Syntax }
  /** Such as `a < x < b`. */
  | { kind: "chain"; fns: string[]; args: Syntax[] }
  | { kind: "group"; content: Syntax };

/** A node class for the parser, which recognises nodes by `isNode` and by a flag such as `isSymbolNode`. */
function nodeClass<Parts extends unknown[]>(flag: string, build: (...parts: Parts) => Syntax) {
  class Node {
    constructor(...parts: Parts) {
      Object.assign(this, build(...parts));
    }
  }
  Object.assign(Node.prototype, { isNode: true, [flag]: true });
  return Node;
}

const refused = (message: string) =>
  nodeClass("isRefused", () => {
    throw new InputError(message);
  });

function loadParser(): (text: string) => Syntax {
  const require = createRequire(import.meta.url);
  const { createParse } = require(join(dirname(require.resolve("mathjs/package.json")), "lib/cjs/expression/parse.js"));
  const assignment = refused('An expression cannot assign. To compare, write "==".');
  const collection = refused("An expression works on single numbers: it has no lists, ranges, indices or properties.");
  return createParse({
    typed: Object.assign((_name: string, forms: { string: unknown }) => forms.string, { addConversion() {} }),
    numeric: (text: string) => Number(text),
    config: { number: "number" },
    ConstantNode: nodeClass("isConstantNode", (value: unknown) => ({ kind: "constant", value })),
    SymbolNode: nodeClass("isSymbolNode", (name: string) => ({ kind: "symbol", name })),
    OperatorNode: nodeClass(
      "isOperatorNode",
      (op: string, fn: string, args: Syntax[], implicit?: boolean, percentage?: boolean) => {
        return { kind: "operator", op, fn, args, implicit, percentage };
      },
    ),
    FunctionNode: nodeClass("isFunctionNode", (fn: Syntax, args: Syntax[]) => ({ kind: "call", fn, args })),
    ConditionalNode: nodeClass("isConditionalNode", (test: Syntax, yes: Syntax, no: Syntax) => {
      return { kind: "conditional", test, yes, no };
    }),
    RelationalNode: nodeClass("isRelationalNode", (fns: string[], args: Syntax[]) => ({ kind: "chain", fns, args })),
    ParenthesisNode: nodeClass("isParenthesisNode", (content: Syntax) => ({ kind: "group", content })),
    BlockNode: refused('Give one expression, with no ";".'),
    AssignmentNode: assignment,
    FunctionAssignmentNode: assignment,
    AccessorNode: collection,
    ArrayNode: collection,
    IndexNode: collection,
    ObjectNode: collection,
    RangeNode: collection,
  });
}

const LONGEST = 50_000;
/**
 * Each operation on the way from a number or a name to the result counts: a sum of n terms is n deep.
 * The kernel translator follows calls a little deeper than this.
 */
const DEEPEST = 150;
const TOO_DEEP = `The expression is nested too deeply: the limit is ${DEEPEST} operations. Bracket a long sum in groups.`;

function checkDepth(node: Syntax, depth: number): void {
  if (depth > DEEPEST) throw new InputError(TOO_DEEP);
  if (node.kind === "group") checkDepth(node.content, depth + 1);
  if (node.kind === "conditional") for (const part of [node.test, node.yes, node.no]) checkDepth(part, depth + 1);
  // Many arguments are folded two at a time.
  if ("args" in node) for (const part of node.args) checkDepth(part, depth + Math.max(1, node.args.length - 1));
}

let parser: ((text: string) => Syntax) | undefined;

/** The tree of an expression, which may run over several lines. */
export function parseSyntax(text: string): Syntax {
  if (text.length > LONGEST) throw new InputError(`An expression may have up to ${LONGEST} characters. Use a file.`);
  parser ??= loadParser();
  try {
    const tree = parser(text.trim().replace(/\s/g, " "));
    checkDepth(tree, 0);
    return tree;
  } catch (error) {
    if (error instanceof RangeError) throw new InputError(TOO_DEEP);
    if (!(error instanceof SyntaxError)) throw error;
    const hint = text.includes("**") ? 'Write powers with "^".' : /&&|\|\|/.test(text) ? 'Write "and" and "or".' : "";
    throw new InputError(`The expression cannot be read: ${error.message}. ${hint || "Correct it at that character."}`);
  }
}
