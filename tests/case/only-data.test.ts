// A case file is data: nothing in it becomes code, a path outside the results, markup or a formula.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { loadCase } from "../../src/case/load.ts";
import { run } from "../../src/index.ts";
import { planProgram } from "../../src/kernel/gpu/backend.ts";
import { printWgsl } from "../../src/kernel/gpu/print-wgsl.ts";
import { dispatchesOn } from "../../src/kernel/gpu/route.ts";
import { printC } from "../../src/kernel/native/print-c.ts";
import { kernelsOf } from "../../src/kernel/program.ts";
import { translate } from "../../src/kernel/translate.ts";
import { prepareCase } from "../../src/setup/prepare.ts";
import { assemble } from "../../src/solver/assemble.ts";
import { basin, refusal, scratch } from "../helpers/cases.ts";
import { roomy } from "../kernel/race-finder.ts";

const small = { ...basin, mesh: { ...basin.mesh, size: 1 }, time: { end: 0.1 } };

test.for([
  "x.constructor",
  'x["constructor"]',
  "constructor(1)",
  "toString",
  "__proto__",
  'evaluate("1")',
  'import({}, "a")',
  "f(x) = x",
  "x = 1",
  "1; 2",
  '"text"',
  "{ a: 1 }",
  "1 /* a */",
  "1); } int main() { (0",
])("the expression %s is refused", async (eta) => {
  const source = { ...small, boundaries: { west: { type: "level", eta } } };
  expect(await refusal(loadCase(source).then(prepareCase))).toMatch(/boundaries.west.eta/);
});

test("no name or comment of a case stands in the C or WGSL of its kernels", async () => {
  const formula = "MARKED * sin(t + x) # MARKED */";
  const { problem } = await prepareCase(
    await loadCase({
      ...small,
      title: "MARKED",
      constants: { MARKED: 0.0625 },
      mesh: {
        polygon: {
          points: [
            [0, 0],
            [4, 0],
            [0, 4],
          ],
          names: ["MARKED", "MARKED-2", "wall"],
        },
        size: 1,
      },
      boundaries: { MARKED: { type: "level", eta: formula }, "MARKED-2": { type: "discharge", flow: formula } },
      airPressure: formula,
      adapt: { type: "ale", monitor: { type: "assigned", omega: `1 + ${formula}` } },
      output: { gauges: { MARKED: [1, 1] } },
    }),
  );
  const { step, program } = assemble(problem, "f32");
  const steps = [...step, ...program.others];
  const inC = kernelsOf(steps).map((kernel) => printC(translate(kernel), "f64", 32));
  const { routeOf, nothing, arenas, upkeep } = planProgram(steps, { ...roomy, workgroups: 2 });
  const inWgsl = Array.from(dispatchesOn(routeOf(steps), nothing), (dispatch) => printWgsl(dispatch, arenas, upkeep));
  for (const code of [inC.join("\n"), inWgsl.join("\n")]) {
    expect(code).toMatch(/sin/);
    expect(code).not.toMatch(/marked/i);
  }
});

test.for(["../up", "/root", "a/b", "a\\b", "..", "=1+1", "a,=1", 'a"b', "<b>"])(
  "%j cannot name a map's files",
  async (name) => {
    const output = { maps: { [name]: { x: [0, 4], y: [0, 4], cell: 1 } } };
    expect(await refusal(loadCase({ ...small, output }))).toMatch(/^case: output/);
  },
);

test.for(["=1+1", "+1", "-1", "@a", "a\n=1", "\t=1"])("%j cannot name a gauge or a transect", async (name) => {
  const folder = scratch({ "gauges.csv": `name;x;y\n"${name}";1;1\n` });
  const listed = name.includes("\n") ? [] : [{ gauges: { file: join(folder, "gauges.csv") } }];
  for (const output of [
    { gauges: { [name]: [1, 1] } },
    ...listed,
    { runup: { [name]: { from: [1, 1], to: [2, 2] } } },
  ]) {
    expect(await refusal(loadCase({ ...small, output }).then(prepareCase))).toMatch(/^case: output/);
  }
});

test("a gauge's name may hold marks, and stays one cell of text", async () => {
  const [out, name] = [scratch(), 'a,=1 "<b>"/..'];
  await run({ ...small, output: { gauges: { [name]: [1, 1] } } }, { out });
  expect(readFileSync(join(out, "gauges.csv"), "utf8")).toMatch(/^time,"a,=1 ""<b>""\/\.\.\.eta",/);
  expect(readFileSync(join(out, "report.html"), "utf8")).not.toContain('"<b>');
});

test("free text stays text in every file, and all files stay in the folder", async () => {
  const folder = scratch();
  const text = '../=1+1"></title></svg><script>alert(1)</script>';
  const output = { gauges: { "a..b": [1, 1] }, maps: { "m..": { x: [0, 4], y: [0, 4], cell: 1 } }, csv: true };
  const source = { ...small, title: text, description: text, output: { ...output, paraview: true } };
  const { folder: out } = await run(source, { backend: "js", out: join(folder, "in/out") });
  expect([readdirSync(folder), readdirSync(join(folder, "in"))]).toEqual([["in"], ["out"]]);
  const texts = readdirSync(out, { recursive: true }).filter((file) => /\.(html|csv|vtu|pvd|xml)$/.test(file));
  expect(texts).toEqual(expect.arrayContaining(["report.html", "gauges.csv"]));
  for (const file of texts) {
    expect(readFileSync(join(out, file), "latin1"), file).not.toMatch(file.endsWith("csv") ? /=/ : /<script/);
  }
  expect((await loadCase(join(out, "case.yaml"))).spec.title).toBe(text);
});
