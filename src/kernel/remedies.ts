// What to write instead of code that is outside the kernel subset.
import { Unsupported } from "./builder.ts";

const COUNTED = "Write a counted loop, for (let k = 0; k < n; k++), with an if round its body";
const NUMBERS = "A kernel has only numbers, truth values, and records and arrays of those";

/** By a kind of syntax, an operator, or the name of a function that has no source. */
const remedies: Record<string, string> = {
  WhileStatement: COUNTED,
  DoWhileStatement: COUNTED,
  BreakStatement: "Keep a variable that says when the loop is done, and continue while it is set",
  ForInStatement: "Write for…of over an array",
  SwitchStatement: "Write if and else",
  ThrowStatement: "Return NaN, which stops the run and names the place",
  TryStatement: "Remove it: nothing in a kernel throws",
  FunctionDeclaration: "Write const name = (…) => …, or move the function outside",
  NewExpression: "Write a record, { a, b }, or an array, [a, b]",
  ThisExpression: "Pass the value as an argument, or capture it in a closure",
  TemplateLiteral: NUMBERS,
  RestElement: "Name each field that is needed",
  "==": "Write ===",
  "!=": "Write !==",
  typeof: "Compare with undefined instead",
  "~": "Write x | 0 for a whole number",
  random: "Draw the numbers outside the function, and use them as constants",
  expm1: "Write Math.exp(x) - 1",
  log1p: "Write Math.log(1 + x)",
  isNaN: "Write !Number.isFinite(x)",
  isFinite: "Write Number.isFinite(x)",
  console: "Remove it: a kernel cannot print. Call the function by itself to look at its values",
};

export function unsupported(
  what: string,
  key: string,
  otherwise = "Write it with arithmetic, if and Math",
): Unsupported {
  return new Unsupported(`${what}. ${Object.hasOwn(remedies, key) ? remedies[key] : otherwise}`);
}
