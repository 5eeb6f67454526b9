import { expect, test } from "vitest";
import { basin } from "../helpers/cases.ts";
import { runSmall } from "../helpers/run-case.ts";

const withStep = (step, more, end = 0.5) => ({ ...basin, time: { end, step }, ...more });

test("in f32, a span of thousands of steps has just so many", async () => {
  const spec = withStep(1e-4, { mesh: { ...basin.mesh, size: 2 }, output: { every: 0.5 } });
  expect((await runSmall(spec, { backend: "native", precision: "f32", threads: 1 })).steps).toBe(5000);
});

test.for([
  ["ssp-rk3", 3],
  ["ab3", 3],
])("halving the step shows the order of %s", async ([integrator, order]) => {
  // The water moves: the first stage would skip an edge whose ends are still and at one level.
  const initial = { eta: "0.1 * cos(pi * x / 5)", u: "0.01 + 0.05 * sin(pi * x / 10)" };
  const more = { initial, scheme: { integrator, limiter: "none" }, mesh: { ...basin.mesh, size: 1 } };
  const levels = [];
  for (const step of [0.01, 0.005, 0.0025]) levels.push((await runSmall(withStep(step, more, 0.3))).fields.eta);
  const [coarse, fine] = [0, 1].map((k) => Math.hypot(...levels[k].map((eta, i) => eta - levels[k + 1][i])));
  expect(Math.abs(Math.log2(coarse / fine) - order)).toBeLessThan(0.25);
});
