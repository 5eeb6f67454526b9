import { expect, test } from "vitest";
import { loadCase } from "../../src/case/load.ts";
import { solitaryWave } from "../../src/physics/exact/solitary-wave.ts";
import { runCase } from "../../src/run/run.ts";
import { native } from "../helpers/backends.ts";
import { irregularRectangle } from "../helpers/meshes.ts";
import { largest, problemOf, simulate } from "../helpers/simulate.ts";
import { fixedLevel, modifiedPeregrine, nwogu, weiKirby } from "./set-ups.ts";

test("over a shelf, wei-kirby differs from nwogu in proportion to the wave's height", async () => {
  const mesh = irregularRectangle({ x: [0, 8], y: [0, 0.52], size: 0.1 });
  for (const height of [0.1, 0.001]) {
    const start = { bed: (x) => 0.25 * Math.tanh(x - 4) - 0.75, at: (x) => ({ eta: height * Math.exp(-x * x) }) };
    const levelUnder = async (model) => (await simulate(problemOf(mesh, start, { model }), native, 2)).eta;
    const weak = await levelUnder(nwogu);
    for (const model of [weiKirby, fixedLevel]) {
      const difference = largest((await levelUnder(model)).map((eta, i) => eta - weak[i])) / largest(weak);
      expect(difference / height).toBeGreaterThan(0.15);
      expect(difference / height).toBeLessThan(0.4);
    }
  }
});

// From the first integral of the steady equation, for the square of the slope as a function of the level.
test.each([
  [1.02, 0.040472],
  [1.1, 0.212383],
  [1.2, 0.452788],
])("the modified Peregrine wave of speed %f is %f high", (speed, height) => {
  expect(solitaryWave(modifiedPeregrine, height, 1, 1).speed).toBeCloseTo(speed, 6);
});

test.each(["fv", "rd"])("under %s, quadratic friction slows a current as 1 / (1 + f u t / h)", async (scheme) => {
  const periodic = Object.fromEntries(["west", "east", "south", "north"].map((side) => [side, "periodic"]));
  const spec = {
    mesh: { rectangle: { x: [0, 4], y: [0, 4] }, size: 0.5 },
    bed: -0.5,
    boundaries: periodic,
    initial: { u: 0.6, v: 0.8 },
    friction: { type: "quadratic", coefficient: 0.05 },
    scheme,
    time: { end: 10 },
  };
  const { fields } = await runCase(await loadCase(spec), { backend: "js" });
  // 1 % of the speed: the implicit step that keeps thin films calm is of first order.
  expect(largest(fields.u.map((u, i) => Math.hypot(u - 0.3, fields.v[i] - 0.4)))).toBeLessThan(5e-3);
});
