// Random programs on small whole numbers, which every precision holds exactly: all backends must give JavaScript's own answer.
import { writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { expect, test } from "vitest";
import { kernel } from "../../src/kernel/program.ts";
import { Table } from "../../src/kernel/table.ts";
import { onEveryBackend } from "../helpers/backends.ts";
import { seededRandom } from "../helpers/meshes.ts";
import { scratchFolder } from "../helpers/scratch.ts";

const PROGRAMS = Number(process.env.SEICHE_PROGRAMS ?? 5);
const ITEMS = 53;

/** The source of a function of two reals and the item's number, with helpers that it calls. */
function randomProgram(seed) {
  const random = seededRandom(seed);
  const pick = (choices) => choices[Math.floor(random() * choices.length)];
  const any = (...makers) => pick(makers)();
  const places = ["a", "b", "pair.p", "pair.q", "list[0]", "list[1]"];
  let names = 0;

  function condition(scope, depth) {
    const comparison = () => `${value(scope, depth)} ${pick(["<", "<=", ">", ">=", "===", "!=="])} ${value(scope, 0)}`;
    if (depth <= 0) return comparison();
    const inner = () => condition(scope, depth - 1);
    return any(
      comparison,
      () => `(${inner()} ${pick(["&&", "||"])} ${inner()})`,
      () => `!(${inner()})`,
    );
  }

  function value(scope, depth) {
    if (depth <= 0) return random() < 0.2 ? `(${Math.floor(9 * random()) - 4})` : pick(scope);
    const inner = () => value(scope, depth - 1 - Math.floor(1.3 * random()));
    return any(
      () => `(${inner()} ${pick(["+", "-"])} ${inner()})`,
      () => `((${inner()} * ${inner()}) % 32)`,
      () => `(-${inner()})`,
      () => `Math.${pick(["min", "max"])}(${inner()}, ${inner()})`,
      () => `Math.${pick(["abs", "sign"])}(${inner()})`,
      () => `Math.${pick(["floor", "ceil", "trunc", "round"])}(${inner()} / 4)`,
      () => `((${inner()} | 0) ${pick(["& 5", ">> 1", "| 2"])})`,
      () => `(${condition(scope, depth - 1)} ? ${inner()} : ${inner()})`,
      () => `ordered(${inner()}, ${inner()}).${pick(["p", "q"])}`,
    );
  }

  function statement(scope, depth) {
    const bounded = () => `${value(scope, 2)} % 64`;
    const name = `n${names++}`;
    const simple = [
      () => `${pick(places)} = ${bounded()};`,
      () => `${pick(places)} ${pick(["+=", "-="])} ${value(scope, 1)} % 4;`,
      () => `pair = ordered(${bounded()}, ${bounded()});`,
      () => `nudge(pair, ${value(scope, 1)});`,
    ];
    if (depth <= 0) return any(...simple);
    const inner = (...more) => block([...scope, ...more], depth - 1, 2);
    return any(
      ...simple,
      () => `if (${condition(scope, 1)}) { ${inner()} }`,
      () => `if (${condition(scope, 1)}) { ${inner()} } else { ${inner()} }`,
      () => `for (let ${name} = 0; ${name} < ${pick(["2", "(item & 3)", "(x & 3)"])}; ${name}++) { ${inner(name)} }`,
      () => `for (const ${name} of [${bounded()}, ${bounded()}]) { ${inner(name)} }`,
      () => `{ const { p: ${name} } = pair; ${inner(name)} }`,
    );
  }

  const block = (scope, depth, length) => Array.from({ length }, () => statement(scope, depth)).join("\n");
  const scope = [...places, "x", "y", "item"];
  return `
    function ordered(p, q) { if (p > q) return { p: q, q: p }; return { p, q }; }
    function nudge(pair, by) { if (by < 0) return; pair.q += by % 4; }
    module.exports = function (x, y, item) {
      let a = x, b = 1, pair = { p: y, q: 2 };
      const list = [y, item];
      ${block(scope, 3, 4)}
      if (${condition(scope, 1)}) { ${block(scope, 1, 1)} if (${condition(scope, 0)}) return a - pair.q; }
      ${block(scope, 2, 2)}
      return ${places.map((place, k) => `${2 * k + 1} * ${place}`).join(" + ")};
    };`.replaceAll("(x & 3)", "((x | 0) & 3)");
}

onEveryBackend(test, "random programs give what JavaScript gives", async (backend) => {
  const folder = scratchFolder();
  const random = seededRandom(1);
  const [x, y] = [0, 1].map(() => Array.from({ length: ITEMS }, () => Math.floor(41 * random()) - 20));
  const input = new Table("input", ITEMS, ["x", "y"], { initial: { x, y } });
  const programs = Array.from({ length: PROGRAMS }, (_, seed) => {
    const [source, path] = [randomProgram(seed + 1), join(folder, `${seed}.cjs`)];
    writeFileSync(path, source);
    const formula = createRequire(import.meta.url)(path);
    const output = new Table("output", ITEMS, ["value"]);
    const step = kernel("random", ITEMS, (i) => {
      output[i].value = formula(input[i].x, input[i].y, i);
    });
    return { source, formula, output, step };
  });
  const steps = programs.map(({ step }) => step);
  const device = await backend.load(steps);
  await device.run(steps);
  for (const { source, formula, output } of programs) {
    // Adding zero makes −0 and 0 the same.
    const values = Array.from((await device.read(output)).value, (value) => value + 0);
    expect(values, source).toEqual(x.map((_, i) => formula(x[i], y[i], i) + 0));
  }
  device.close();
});
