import { expect, test } from "vitest";
import { compileExpression } from "../../src/case/expression/compile.ts";
import { readQuantity } from "../../src/case/units.ts";
import { InputError } from "../../src/errors.ts";

const evaluate = (text, constants = {}) => compileExpression(text, ["x", "y"], constants)({ x: 3, y: -4 });

test.each([
  ["1 + 2 * x - y / 8", 7.5],
  ["-x^2", -9],
  ["2^x^2", 512],
  ["1 / 2 * x", 1.5],
  ["hypot(x, y, 12)", 13],
  ["min(x, y, 0) + max(x, 7)", 3],
  ["y % x", 2],
  ["mod(x, y)", -1],
  ["x > 0 and not (y > 0) ? 5 : 6", 5],
  ["x < 0 ? 1 : y < 0 ? 2 : 3", 2],
  ["x > 0 xor y < 0", 0],
  ["y < x < 2", 0],
  ["y < 0 <= x", 1],
  ["x * 1e-17 > 0", 1],
  ["sqrt(y)", Number.NaN],
  ["sech(1000 * x)", 0],
  ["round(y / 8)", -1],
  ["cos(pi)\n + x", 2],
])("%j is %d", (text, value) => expect(evaluate(text)).toBe(value));

test("constants shadow built-in names, and are not units", () => {
  expect(evaluate("e * g * h", { e: 2, g: 10, h: 3 })).toBe(60);
});

test.each([
  ["2 x", /implicit products/],
  ["2 km + x", /no units/],
  ["x(1 + y)", /not a function/],
  ["x ** 2", /"\^"/],
  ["x > 0 && y > 0", /"and"/],
  ["sqr(x)", /Did you mean "sqrt"/],
  ["sin(x, y)", /one argument/],
  ["t + 1", /"t" is not known/],
  ["x = 1", /cannot assign/],
  ["f(a) = a", /cannot assign/],
  ["x; y", /one expression/],
  ["[1, 2]", /no lists/],
  ["x.constructor", /properties/],
  ["constructor(1)", /no function/],
  ["toString", /not known/],
  ['"text"', /must give a number/],
  ["", /must give a number/],
  ["x!", /no operator/],
  ["10%", /percentages/],
  ["x + 10%", /percentages/],
  ["x.sin(1)", /properties/],
  ["1:3", /ranges/],
  ["(x + 1", /cannot be read/],
  ["0b12", /cannot be read/],
  ["end = 1", /cannot be read: Cannot assign/],
])("%j is refused", (text, message) => {
  expect(() => evaluate(text)).toThrow(InputError);
  expect(() => evaluate(text)).toThrow(message);
});

test("units are converted, and checked by dimension", () => {
  expect(readQuantity("35 cm", "length")).toBe(0.35);
  expect(readQuantity("1.5e1km", "length")).toBe(15_000);
  expect(readQuantity("1e3", "length")).toBe(1000);
  expect(readQuantity("2 h", "time")).toBe(7200);
  expect(readQuantity("36 km/h", "speed")).toBe(10);
  expect(readQuantity("2 * h", "time")).toBeUndefined();
  expect(() => readQuantity("5 m", "time")).toThrow(/unit of length, not of time/);
  expect(() => readQuantity("5 m", "plain number")).toThrow(/no unit/);
});
