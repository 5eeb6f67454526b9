import { expect, test } from "vitest";
import { basin, refusal } from "../helpers/cases.ts";
import { runSmall } from "../helpers/run-case.ts";

const hump = { ...basin, initial: { eta: "0.1 * exp(-(x - 5)^2)" }, output: { gauges: { middle: [5, 2] } } };
const withStep = (step, more = {}, end = 0.5) => ({ ...hump, time: { end, step }, ...more });

test.for([{}, { scheme: "rd" }, { adapt: "ale" }, { scheme: "consistent-rd", model: "madsen-sorensen" }])(
  "every step has the given length, with %j",
  async (more) => {
    const { steps, gauges, notes } = await runSmall(withStep(0.0125, more, 0.1375));
    expect(steps).toBe(11);
    for (const [k, time] of gauges.times.entries()) expect(time).toBeCloseTo(k * 0.0125, 9);
    expect(notes.join()).not.toMatch(/time.step does not/);
  },
);

test("in f32, a span of thousands of steps has just so many", async () => {
  const spec = withStep(1e-4, { mesh: { ...basin.mesh, size: 2 }, output: { every: 0.5 } });
  expect((await runSmall(spec, { backend: "native", precision: "f32", threads: 1 })).steps).toBe(5000);
});

test.for([
  ["rk2", 2],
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

test("a step that does not divide the frames is shortened, with a note", async () => {
  const { steps, notes } = await runSmall(withStep(0.03, { output: { every: 0.1 } }));
  expect(steps).toBe(20);
  expect(notes.join()).toContain("time.step does not divide output.every, so the steps are of 0.025 s");
});

test.for(["fv", "rd", { integrator: "ab3" }])(
  "under %j, a step that is refused names one that runs",
  async (scheme) => {
    const message = await refusal(runSmall(withStep(0.25, { scheme })));
    const [, longest] = /time.step is 0.25 s, but at t = 0 s the water at \(.+\) is stable only up to (\S+) s/.exec(
      message,
    );
    expect(await refusal(runSmall(withStep(1.01 * longest, { scheme })))).toMatch(/Lower time.step/);
    expect((await runSmall(withStep(0.9 * longest, { scheme }))).status).toBe("completed");
  },
);

test("a step that becomes unstable stops the run", async () => {
  const boundaries = { west: { type: "level", eta: "min(3, t)" } };
  await expect(runSmall(withStep(0.04, { boundaries }, 4))).rejects.toThrow(
    /time.step is 0.04 s, but at t = 0\.\d+ s .* is stable only up to 0.03/,
  );
});

test("local steps are refused", async () => {
  const time = { end: 1, step: 0.01, local: true };
  expect(await refusal(runSmall({ ...hump, time }))).toMatch(/time.local: .*time.step gives all nodes one step/);
});
