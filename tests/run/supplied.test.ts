// Functions and arrays in a case.
import { join } from "node:path";
import { expect, test } from "vitest";
import { loadCase, measureError, prepareCase, run } from "../../src/index.ts";
import { basin, refusal, scratch } from "../helpers/cases.ts";

const prepare = async (source, options = {}) => prepareCase(await loadCase(source, options));
const written = {
  ...basin,
  bed: "-1 + x / 8",
  initial: { eta: "x * y / 64", u: "-bed / 4" },
  friction: { type: "manning", n: "x / 128" },
};
const { problem } = await prepare(written);
const { x } = problem.mesh;

test("functions and arrays give the numbers of the same expressions", async () => {
  const [bed, eta, u] = [(x) => -1 + x / 8, (x, y) => (x * y) / 64, (_x, _y, bed) => -bed / 4];
  for (const given of [
    { bed, initial: { eta, u }, friction: { type: "manning", n: (x) => x / 128 } },
    { initial: (...at) => ({ eta: eta(...at), u: u(...at) }) },
    { bed: [(x) => (x < 5 ? bed(x) : Number.NaN), written.bed] },
    { bed: [...problem.bed], initial: problem.initial, friction: { type: "manning", n: problem.friction.n } },
  ]) {
    const other = (await prepare({ ...written, ...given })).problem;
    expect([other.bed, other.initial, other.friction]).toEqual([problem.bed, problem.initial, problem.friction]);
  }
  const { initial } = (await prepare({ ...basin, initial: () => ({ depth: 3, u: 1 }) }, { set: ["initial.u=2"] }))
    .problem;
  expect([initial.eta[7], initial.u[7]]).toEqual([2, 2]);
});

test("a function serves as the exact solution, and as the first water", async () => {
  const c = Math.sqrt(9.81);
  const exact = (x, _y, t) => ({
    eta: 1e-6 * Math.cos(Math.PI * x) * Math.cos(Math.PI * c * t),
    u: 1e-6 * c * Math.sin(Math.PI * x) * Math.sin(Math.PI * c * t),
  });
  const errors = [];
  for (const size of [0.1, 0.05]) {
    const mesh = { rectangle: { x: [0, 1], y: [0, 0.3] }, size };
    const result = await run({ mesh, bed: -1, exact, initial: "exact", time: { end: 0.1 } }, { backend: "js" });
    errors.push(measureError(result, "exact").l1);
  }
  expect(Math.log2(errors[0] / errors[1])).toBeGreaterThan(1.7);
});

test("a moving mesh finds an array's bed between the vertices", async () => {
  const adapt = { type: "prescribed", x: "x + 0.3 * sin(pi * x / 10) * t" };
  const bed = x.map((each) => -2 + each / 8);
  const { fields } = await run({ ...basin, bed, adapt, exact: { eta: x.map(() => 0) } }, { backend: "js" });
  expect(Math.max(...fields.x.map((each, k) => each - x[k]))).toBeGreaterThan(0.29);
  expect(Math.max(...fields.bed.map((level, k) => Math.abs(level + 2 - fields.x[k] / 8)))).toBeLessThan(2e-3);
});

test.for([
  [{ bed: new Float64Array(3) }, /bed: This array has 3 values, and the mesh has \d+ vertices/],
  [{ bed: x.map((each) => (each > 9 ? Number.NaN : -1)) }, /bed: There is no value at/],
  [{ bed: ({ x }) => x / 2 }, /\(x, y, bed\) => number/],
  [{ bed: () => {} }, /bed: The function gives undefined at/],
  [{ bed: problem.bed, mesh: { ...basin.mesh, size: "0.5 - bed / 10" } }, /made from the bed.*Give a function/],
  [{ initial: () => ({ h: 1 }) }, /gives \{ h \}. It must give \{ eta, u, v \}/],
  [{ exact: { eta: () => Number.NaN }, initial: "exact" }, /exact.eta: This is NaN at/],
  [{ airPressure: () => 0 }, /airPressure: Only a field/],
  [{ gravity: () => 9 }, /gravity: Only a field/],
])("what cannot be used is refused: %#", async ([given, message]) => {
  expect(await refusal(prepare({ ...basin, ...given }))).toMatch(message);
});

test("a run goes on only with the same numbers, and its case.yaml does not run without them", async () => {
  const out = scratch();
  const source = { ...basin, bed: problem.bed, initial: { eta: () => 0.5 }, exact: { eta: (_x, _y, t) => t } };
  const resume = (changes) => run({ ...source, ...changes }, { backend: "js", out, resume: true });
  await resume({ time: { end: 0.1 } });
  expect(await refusal(resume({ bed: problem.bed.with(5, -2) }))).toMatch(/the bed is not the same/);
  expect(await refusal(resume({ initial: { eta: () => 0.6 } }))).toMatch(/the initial water is not/);
  expect(await refusal(resume({ exact: { eta: (_x, _y, t) => -t } }))).toMatch(/the exact solution is not/);
  expect(await refusal(prepare(join(out, "case.yaml")))).toMatch(/in the program that made the run/);
  expect((await resume({ time: { end: 0.2 } })).summary.resumedFrom).toBe(0.1);
});
