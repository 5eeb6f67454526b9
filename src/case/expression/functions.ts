// What the names in an expression mean. All are in the kernel subset, so that they run on every backend.
// Truth is 1 and falsehood 0.

type Unary = (a: number) => number;
type Binary = (a: number, b: number) => number;

export const builtInConstants: Record<string, number> = { pi: Math.PI, tau: 2 * Math.PI, e: Math.E };

/** Takes the sign of the divisor, as in mathjs. */
const mod: Binary = (a, b) => a - b * Math.floor(a / b);

function sech(a: number): number {
  const decay = Math.exp(-Math.abs(a)); // cosh would overflow far from a solitary wave's crest
  return (2 * decay) / (1 + decay * decay);
}

export const unaryOperators: Record<string, Unary> = {
  unaryMinus: (a) => -a,
  unaryPlus: (a) => a,
  not: (a) => (a === 0 ? 1 : 0),
};

export const binaryOperators: Record<string, Binary> = {
  add: (a, b) => a + b,
  subtract: (a, b) => a - b,
  multiply: (a, b) => a * b,
  divide: (a, b) => a / b,
  pow: (a, b) => a ** b,
  mod,
  smaller: (a, b) => (a < b ? 1 : 0),
  smallerEq: (a, b) => (a <= b ? 1 : 0),
  larger: (a, b) => (a > b ? 1 : 0),
  largerEq: (a, b) => (a >= b ? 1 : 0),
  equal: (a, b) => (a === b ? 1 : 0),
  unequal: (a, b) => (a !== b ? 1 : 0),
  and: (a, b) => (a !== 0 && b !== 0 ? 1 : 0),
  or: (a, b) => (a !== 0 || b !== 0 ? 1 : 0),
  xor: (a, b) => ((a !== 0 && b === 0) || (a === 0 && b !== 0) ? 1 : 0),
};

export const unaryFunctions: Record<string, Unary> = {
  abs: (a) => Math.abs(a),
  sign: (a) => Math.sign(a),
  floor: (a) => Math.floor(a),
  ceil: (a) => Math.ceil(a),
  round: (a) => Math.sign(a) * Math.floor(Math.abs(a) + 0.5),
  sqrt: (a) => Math.sqrt(a),
  cbrt: (a) => Math.cbrt(a),
  exp: (a) => Math.exp(a),
  log: (a) => Math.log(a),
  log2: (a) => Math.log(a) / Math.LN2,
  log10: (a) => Math.log(a) / Math.LN10,
  sin: (a) => Math.sin(a),
  cos: (a) => Math.cos(a),
  tan: (a) => Math.tan(a),
  sec: (a) => 1 / Math.cos(a),
  csc: (a) => 1 / Math.sin(a),
  cot: (a) => 1 / Math.tan(a),
  asin: (a) => Math.asin(a),
  acos: (a) => Math.acos(a),
  atan: (a) => Math.atan(a),
  sinh: (a) => Math.sinh(a),
  cosh: (a) => Math.cosh(a),
  tanh: (a) => Math.tanh(a),
  sech,
  coth: (a) => 1 / Math.tanh(a),
  asinh: (a) => Math.asinh(a),
  acosh: (a) => Math.acosh(a),
  atanh: (a) => Math.atanh(a),
};

export const binaryFunctions: Record<string, Binary> = {
  atan2: (a, b) => Math.atan2(a, b),
  pow: binaryOperators.pow,
  mod,
};

/** These take two or more arguments, a pair at a time. */
export const foldingFunctions: Record<string, Binary> = {
  min: (a, b) => Math.min(a, b),
  max: (a, b) => Math.max(a, b),
  hypot: (a, b) => Math.sqrt(a * a + b * b),
};
