import { join } from "node:path";
import { expect, test } from "vitest";
import { compileExpression } from "../../src/case/expression/compile.ts";
import { loadCase } from "../../src/case/load.ts";
import { chooseBackend } from "../../src/kernel/choose.ts";
import { kernel } from "../../src/kernel/program.ts";
import { Table } from "../../src/kernel/table.ts";
import { refusal, scratch } from "../helpers/cases.ts";

const many = (length, item) => Array.from({ length }, (_, k) => item(k));
const start = "mesh: {rectangle: {x: [0, 1], y: [0, 1]}, size: 1}\ntime: {end: 1}\n";
const load = (text) => loadCase(join(scratch({ "a.yaml": start + text }), "a.yaml"));
const tenfold = (first, wrap) =>
  [`a0: &a0 ${first}`, ...many(12, (k) => `a${k + 1}: &a${k + 1} ${wrap(many(10, () => `*a${k}`))}`)].join("\n");

test.for([
  ["length", `# ${"x".repeat(2 ** 22)}`, "up to 4 MB"],
  ["brackets", `bed: ${"[".repeat(1e6)}`, "nested over 50 deep"],
  ["lists", `bed:\n${"- ".repeat(1e5)}1`, "nested over 50 deep"],
  ["keys", many(10_001, (k) => `k${k}: 1`).join("\n"), "over 10000 keys"],
  ["aliases", tenfold("[1]", (list) => `[${list}]`), "takes the case past"],
  ["merges", tenfold("{a: 1}", (list) => `{<<: [${list}]}`), "takes the case past"],
  ["an alias of itself", "bed: &a [*a]", "holds itself"],
  ["an expression's length", `bed: ${"1 + ".repeat(20_000)}1`, "up to 50000 characters"],
  ["an expression's brackets", `bed: ${"(".repeat(20_000)}1${")".repeat(20_000)}`, "nested too deeply"],
  ["a sum", `bed: ${"x + ".repeat(5000)}1`, "nested too deeply"],
  ["arguments", `bed: min(${"x, ".repeat(5000)}1)`, "nested too deeply"],
])("a case past the limit on %s is refused", async ([, text, cause]) => {
  expect(await refusal(load(text))).toContain(cause);
});

test("hundreds of gauges may share an alias, in a case copied from a page", async () => {
  const { spec } = await load(
    `bed:\u00a0-1\routput:\n gauges:\n  g: &g [0, 1]\n${many(500, (k) => `  g${k}: *g\n`).join("")}\`\`\``,
  );
  expect([spec.bed, spec.output.gauges.g499.at]).toEqual([-1, [0, 1]]);
});

test("the deepest expression that is allowed runs in a kernel", async () => {
  const formula = compileExpression(many(151, () => "x").join(" + "), ["x"], {});
  const table = new Table("values", 1, ["x", "sum"], { initial: { x: [0.5], sum: [0] } });
  const add = kernel("add", 1, (i) => {
    table[i].sum = formula(table[i]);
  });
  const device = await (await chooseBackend({ backend: "js" })).load([add]);
  await device.run([add]);
  expect((await device.read(table)).sum[0]).toBe(75.5);
  device.close();
});
