// JavaScript's operators and Math, on scalars that may be known only when the kernel runs.
import { type Builder, commonType, isScalar, type Scalar, Unsupported } from "./builder.ts";
import { libraryFunctions, type Operator, Value } from "./ir.ts";
import { unsupported } from "./remedies.ts";

export function asScalar(value: unknown): Scalar {
  if (isScalar(value)) return value;
  if (value instanceof Unsupported) throw value;
  if (value === undefined)
    throw new Unsupported("a number is needed here, not undefined. Check each name, and each return");
  throw new Unsupported(`a number is needed here, not this ${typeof value}. Give one of its numbers`);
}

const folds: Record<string, (a: number, b: number) => number | boolean> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
  "%": (a, b) => a % b,
  "**": (a, b) => a ** b,
  "<": (a, b) => a < b,
  "<=": (a, b) => a <= b,
  ">": (a, b) => a > b,
  ">=": (a, b) => a >= b,
  "===": (a, b) => a === b,
  "!==": (a, b) => a !== b,
  "&": (a, b) => a & b,
  "|": (a, b) => a | b,
  "<<": (a, b) => a << b,
  ">>": (a, b) => a >> b,
};

function numericType(values: Scalar[]): "int" | "real" {
  return commonType(values) === "int" ? "int" : "real";
}

export function binary(builder: Builder, operator: string, left: unknown, right: unknown): Scalar {
  if (!(operator in folds)) throw unsupported(`the operator ${operator} is not supported`, operator);
  const asksIdentity = operator === "===" || operator === "!==";
  if (asksIdentity && !(isScalar(left) && isScalar(right))) return (left === right) === (operator === "===");
  const [a, b] = [asScalar(left), asScalar(right)];
  if (!(a instanceof Value || b instanceof Value)) return folds[operator](a as number, b as number);

  const type = numericType([a, b]);
  const arithmetic = (name: Operator): Value => builder.apply(name, [a, b], type);
  const compare = (name: Operator, inputs: Scalar[]): Value => builder.apply(name, inputs, type, "bool");
  const bits = (name: Operator): Value => builder.apply(name, [a, b], "int");
  // Constant zeros and ones drop out, so that the absent parts of a model cost nothing.
  switch (operator) {
    case "+":
      return a === 0 ? b : b === 0 ? a : arithmetic("add");
    case "-":
      return b === 0 ? a : a === 0 ? builder.apply("negate", [b], type) : arithmetic("subtract");
    case "*":
      if (a === -1 || b === -1) return builder.apply("negate", [a === -1 ? b : a], type);
      return a === 0 || b === 0 ? 0 : a === 1 ? b : b === 1 ? a : arithmetic("multiply");
    case "/":
      return a === 0 ? 0 : b === 1 ? a : builder.apply("divide", [a, b], "real");
    case "%": {
      if (type === "int" && typeof b === "number" && b > 0) return arithmetic("remainder");
      const times = builder.apply("trunc", [binary(builder, "/", a, b)], "real");
      return binary(builder, "-", a, binary(builder, "*", b, times));
    }
    case "**":
      return power(builder, a, b);
    case "<":
      return compare("less", [a, b]);
    case ">":
      return compare("less", [b, a]);
    case "<=":
      return compare("lessOrEqual", [a, b]);
    case ">=":
      return compare("lessOrEqual", [b, a]);
    case "===":
      return compare("equal", [a, b]);
    case "!==":
      return compare("unequal", [a, b]);
    case "|":
      return b === 0 ? builder.convert(a, "int") : bits("bitOr");
    case "&":
      return bits("bitAnd");
    default:
      if (b instanceof Value) throw new Unsupported("a shift must be by a constant. Multiply by 2 ** n instead");
      return bits(operator === "<<" ? "shiftLeft" : "shiftRight");
  }
}

function power(builder: Builder, base: Scalar, exponent: Scalar): Scalar {
  if (exponent === 0.5) return builder.apply("sqrt", [base], "real");
  if (typeof exponent !== "number" || !Number.isInteger(exponent) || Math.abs(exponent) > 8) {
    return builder.apply("pow", [base, exponent], "real");
  }
  let product: Scalar = 1;
  for (let k = 0; k < Math.abs(exponent); k++) product = binary(builder, "*", product, builder.convert(base, "real"));
  return exponent < 0 ? binary(builder, "/", 1, product) : product;
}

export function unary(builder: Builder, operator: string, operand: unknown): unknown {
  if (operator === "!") return operand instanceof Value ? builder.apply("not", [operand], "bool") : !operand;
  if (operator === "void") return undefined;
  if (operator !== "-" && operator !== "+") throw unsupported(`the operator ${operator} is not supported`, operator);
  const value = asScalar(operand);
  if (!(value instanceof Value)) return operator === "-" ? -value : +value;
  const type = numericType([value]);
  return operator === "-" ? builder.apply("negate", [value], type) : builder.convert(value, type);
}

export function isFiniteNumber(builder: Builder, operand: unknown): Scalar {
  const value = asScalar(operand);
  return value instanceof Value ? builder.apply("finite", [value], "real", "bool") : Number.isFinite(value);
}

/** A function of Math that the backends have, applied to inputs of which some are not yet known. */
export function mathCall(builder: Builder, callee: unknown, inputs: Scalar[]): Scalar | undefined {
  if (callee === Math.pow) return power(builder, inputs[0], inputs[1]);
  if (callee === Math.abs) return builder.apply("abs", inputs, numericType(inputs));
  if (callee === Math.min || callee === Math.max) {
    const operator = callee === Math.min ? "min" : "max";
    return inputs.reduce((a, b) => builder.apply(operator, [a, b], numericType(inputs)));
  }
  const name = libraryFunctions.find((candidate) => Math[candidate] === callee);
  return name && builder.apply(name, inputs, "real");
}

/** The rest of Math, in terms of the above. */
export const mathDefinitions = new Map<unknown, (...inputs: number[]) => number>([
  [Math.hypot, (x, y = 0, z = 0) => Math.sqrt(x * x + y * y + z * z)],
  [Math.sign, (x) => (x > 0 ? 1 : x < 0 ? -1 : 0)],
  [Math.round, (x) => Math.floor(x + 0.5)],
  [Math.log2, (x) => Math.log(x) * Math.LOG2E],
  [Math.log10, (x) => Math.log(x) * Math.LOG10E],
  [Math.asinh, (x) => Math.sign(x) * Math.log(Math.abs(x) + Math.sqrt(x * x + 1))],
  [Math.acosh, (x) => Math.log(x + Math.sqrt(x * x - 1))],
  [Math.atanh, (x) => 0.5 * Math.log((1 + x) / (1 - x))],
]);
