// A program sets the water between two steps, by itself or in callbacks.
import { expect, test } from "vitest";
import { gaugeSeries, run } from "../../src/index.ts";
import { basin, refusal } from "../helpers/cases.ts";
import { beach } from "../helpers/resuming.ts";
import { expectSameAsStart, farthest, withSimulation } from "./setting.ts";

test.for([{}, { time: { local: true } }, { scheme: { integrator: "ab3" } }])(
  "water that is set runs like water that started so: %j",
  (keys) => expectSameAsStart(keys),
);

test("setting what is there changes no bit, and a bed alone carries its water", async () => {
  const source = { ...beach, seaLevel: 0.1 };
  const whole = await run(source, { backend: "js" });
  await withSimulation(source, {}, async (simulation) => {
    for (const time of [0.5, 1, 1.5, 2]) {
      const { eta, u, v, bed } = await simulation.fields();
      expect(await simulation.set({ eta, u, v, bed })).toBe(0);
      await simulation.advanceTo(time);
    }
    expect(await simulation.fields()).toEqual(whole.fields);

    expect(await simulation.set({ bed: whole.fields.bed.map((level) => level - 1) })).toBeCloseTo(0, 12);
    const { depth, u } = await simulation.fields();
    expect(Math.max(farthest(depth, whole.fields.depth), farthest(u, whole.fields.u))).toBeLessThan(1e-14);
    expect(await simulation.set({ eta: -9 })).toBeCloseTo(-whole.summary.volume.final, 10);
    expect((await simulation.fields()).u.every((each) => each === 0)).toBe(true);
  });
});

test("a lake that is raised as a whole sleeps on, and its maxima know of it", async () => {
  await withSimulation({ ...basin, boundaries: { west: "periodic", east: "periodic" } }, {}, async (simulation) => {
    await simulation.advanceTo(0.5);
    expect(await simulation.set({ depth: 1.25 })).toBeCloseTo(10, 10);
    await simulation.advanceTo(1);
    const { eta, arrival } = await simulation.maxima();
    expect([...new Set([...eta, ...arrival])]).toEqual([0.25, 0.5]);
  });
});

test("what cannot be set is refused, and nothing has changed then", async () => {
  await withSimulation({ ...basin, adapt: "ale" }, {}, async (simulation) => {
    const before = await simulation.fields();
    for (const [changes, message] of [
      [{ etta: 1 }, /Did you mean "eta"/],
      [{ eta: 1, depth: 1 }, /Keep one/],
      [{ u: [1, 2] }, /one value for each of the \d+ vertices/],
      [{ eta: 1, u: (x) => Math.sqrt(5 - x) }, /u is NaN at \(/],
      [{ depth: -1 }, /of 0 or more/],
      [{ bed: -2 }, /moving mesh.*bedMotion/],
    ]) {
      expect(await refusal(simulation.set(changes))).toMatch(message);
    }
    expect(await simulation.fields()).toEqual(before);
  });
});

test("callbacks come at their own times, in order, and what they add is in the summary and the gauges", async () => {
  const heard = [];
  const callbacks = [
    { every: 0.3, run: async (simulation) => heard.push([simulation.time, await simulation.volume()]) },
    { every: 0.1, run: (simulation) => simulation.set({ eta: simulation.time }) },
  ];
  const source = { ...basin, output: { every: 0.25, gauges: { a: [5, 2] } } };
  const { summary, gauges } = await run(source, { backend: "js", callbacks });
  expect(heard).toEqual([0, 0.3, 0.6, 0.9].map((t) => [t, expect.closeTo(40 * Math.max(1, 0.9 + t), 10)]));
  expect(summary.volume.added).toBeCloseTo(40, 10);
  expect(summary.volume.error).toBeLessThan(1e-14);
  expect(gaugeSeries(gauges, "a").at(-1)).toBeCloseTo(0.9, 12);
  await withSimulation(source, { callbacks }, async (simulation) => {
    await simulation.advanceTo(0.35);
    expect(await simulation.volume()).toBeCloseTo(52, 10);
  });
});

test("a callback's error reaches the caller, and so does a call that it did not await", async () => {
  const calling = (callback) => run(basin, { backend: "js", callbacks: [{ every: 0.5, run: callback }] });
  await expect(calling(() => Promise.reject(new RangeError("mine")))).rejects.toThrow(RangeError);
  expect(await refusal(calling((simulation) => void simulation.set({ eta: 1 }).catch(() => {})))).toMatch(/Await/);
});
