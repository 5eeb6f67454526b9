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
