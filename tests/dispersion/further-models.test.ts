import { expect, test } from "vitest";
import { loadCase } from "../../src/case/load.ts";
import { solitaryWave } from "../../src/physics/exact/solitary-wave.ts";
import { runCase } from "../../src/run/run.ts";
import { largest } from "../helpers/simulate.ts";
import { modifiedPeregrine } from "./set-ups.ts";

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
