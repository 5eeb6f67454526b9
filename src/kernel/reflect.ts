// What a function object does not show by itself, through V8's inspector in this process: its closure and its place.
import { type Debugger, type Runtime, Session } from "node:inspector";
import { SourceMap } from "node:module";
import { fileURLToPath } from "node:url";
import {
  type Function as FunctionNode,
  type Node,
  type ObjectExpression,
  type Property,
  parseExpressionAt,
} from "acorn";
import { unsupported } from "./remedies.ts";

export type AnyFunction = (...inputs: unknown[]) => unknown;

const handover = Symbol.for("seiche.reflect");
const globals = globalThis as Record<symbol, unknown>;
const handoverCode = `globalThis[Symbol.for("${handover.description}")]`;

/** Asks about a function. A session in its own thread answers at once. */
function inspect<T>(target: AnyFunction, ask: (post: Post, internals: Internals, session: Session) => T): T {
  const session = new Session();
  session.connect();
  const post: Post = (method, parameters) => {
    let answer: unknown;
    let failure: Error | null = null;
    session.post(method, parameters, (error, result) => {
      [failure, answer] = [error, result];
    });
    if (failure) throw failure;
    return answer as never;
  };
  try {
    globals[handover] = target;
    const { objectId } = post<Runtime.EvaluateReturnType>("Runtime.evaluate", { expression: handoverCode }).result;
    const found = post<Runtime.GetPropertiesReturnType>("Runtime.getProperties", { objectId, ownProperties: true });
    return ask(post, (name) => found.internalProperties?.find((entry) => entry.name === name)?.value, session);
  } finally {
    delete globals[handover];
    session.disconnect();
  }
}
type Post = <T>(method: string, parameters: object) => T;
type Internals = (name: string) => Runtime.RemoteObject | undefined;

/** The variables that a function can see, innermost scope first. */
export function scopesOf(target: AnyFunction): Record<string, unknown>[] {
  return inspect(target, (post, internals) => {
    const functionDeclaration = `function () { ${handoverCode} = this; }`;
    post("Runtime.callFunctionOn", { objectId: internals("[[Scopes]]")?.objectId, functionDeclaration });
    return Array.from(globals[handover] as ArrayLike<{ object: Record<string, unknown> }>, (scope) => scope.object);
  });
}

const trees = new Map<string, FunctionNode>();
// A method's text is no expression by itself, so every text is parsed after one of two openings of equal length.
const [PLAIN, METHOD] = [" ", "{"];

const isNative = (target: AnyFunction): boolean =>
  Function.prototype.toString.call(target).endsWith("{ [native code] }");

export function syntaxOf(target: AnyFunction): FunctionNode {
  const text = Function.prototype.toString.call(target);
  if (isNative(target)) {
    const otherwise = target.name.startsWith("bound ") ? "Write an arrow function in place of bind" : undefined;
    throw unsupported(`${target.name} has no source that can be translated`, target.name, otherwise);
  }
  let tree = trees.get(text);
  if (!tree) {
    const parse = (code: string): Node => parseExpressionAt(code, 0, { ecmaVersion: "latest" });
    const isMethod = !/^(async\s*)?(function\b|class\b|\(|[\w$]+\s*=>)/.test(text);
    const parsed = parse(isMethod ? `${METHOD}${text}}` : `${PLAIN}${text}`);
    tree = (isMethod ? ((parsed as ObjectExpression).properties[0] as Property).value : parsed) as FunctionNode;
    trees.set(text, tree);
  }
  return tree;
}

/** `file:line` of a function's body, or its name if it has none. */
export const placeOfFunction = (target: AnyFunction): string =>
  isNative(target) ? target.name : placeOf(target, syntaxOf(target).body);

/** `file:line` of a node of a function's syntax, in the original source if the script has a map. */
export function placeOf(target: AnyFunction, node: Node): string {
  return inspect(target, (post, internals, session) => {
    const start = internals("[[FunctionLocation]]")?.value as Required<Debugger.Location>;
    let script: Debugger.ScriptParsedEventDataType | undefined;
    session.on("Debugger.scriptParsed", ({ params }) => {
      if (params.scriptId === start.scriptId) script = params;
    });
    post("Debugger.enable", {});

    // V8 places a function at its parameter list.
    const text = Function.prototype.toString.call(target);
    const anchor = syntaxOf(target).type === "ArrowFunctionExpression" ? 0 : text.indexOf("(");
    const lines = text.slice(anchor, node.start - PLAIN.length).split("\n");
    let line = start.lineNumber + lines.length - 1;
    const column = (lines.length === 1 ? start.columnNumber : 0) + lines[lines.length - 1].length;
    const map = script?.sourceMapURL?.match(/^data:.*?base64,(.*)/)?.[1];
    if (map) {
      const entry = new SourceMap(JSON.parse(Buffer.from(map, "base64").toString())).findEntry(line, column);
      if ("originalLine" in entry) line = entry.originalLine;
    }
    const url = script?.url || "(unknown file)";
    return `${url.startsWith("file:") ? fileURLToPath(url) : url}:${line + 1}`;
  });
}
