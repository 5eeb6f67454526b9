import { expect, test } from "vitest";
import { compileExpression } from "../../src/case/expression/compile.ts";
import { binaryFunctions, foldingFunctions, unaryFunctions } from "../../src/case/expression/functions.ts";
import { kernel } from "../../src/kernel/program.ts";
import { Table } from "../../src/kernel/table.ts";
import { onEveryBackend } from "../helpers/backends.ts";

const operators = "+ - * / ^ % < <= > >= == != and or xor".split(" ");
const texts = [
  ...Object.keys(unaryFunctions).map((name) => `${name}(${name === "acosh" ? "t" : "x"})`),
  ...Object.keys({ ...binaryFunctions, ...foldingFunctions }).map((name) => `${name}(t, x)`),
  ...operators.map((operator) => `t ${operator} x`),
  "7",
  "0 < x < 0.5 ? -t : not (x > 0.8) ? 2 : +x",
  "sech(1000 * t)",
  "(x - t)^2 + (x - t)^3",
  "x > 0.5 ? sqrt(x - 0.5) : 0",
];
const [x, t] = [
  [0.25, 0.625, 0.875],
  [1.125, 2.75, 3.25],
];

onEveryBackend(test, "every function and operator means the same in a kernel as on the host", async (backend) => {
  const input = new Table("input", x.length, ["x", "t"], { initial: { x, t } });
  const output = new Table("output", x.length, texts);
  const cells = texts.map((text) => ({ text, formula: compileExpression(text, ["x", "t"], {}) }));
  const all = kernel("all", x.length, (i) => {
    for (const { text, formula } of cells) output[i][text] = formula(input[i]);
  });
  const device = await backend.load([all]);
  await device.run([all]);
  const values = await device.read(output);
  device.close();
  const digits = backend.precision === "f64" ? 12 : 3;
  for (const { text, formula } of cells) {
    for (const i of x.keys()) expect(values[text][i], text).toBeCloseTo(formula({ x: x[i], t: t[i] }), digits);
  }
});
