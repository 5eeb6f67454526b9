import { expect, test } from "vitest";
import { loadCase } from "../../src/case/load.ts";
import { runCase } from "../../src/run/run.ts";
import { prepareCase } from "../../src/setup/prepare.ts";
import { on } from "../helpers/backends.ts";
import { basin, refusal, scratch } from "../helpers/cases.ts";
import { g } from "../helpers/simulate.ts";
import { cos, cosine, mound, onPlane, sin, slideUnderWater, slope, small } from "./landslide-setup.ts";

const prepare = async (spec, set) => prepareCase(await loadCase(spec, { set }));
const pull = g * (slope - 0.1) * cosine;

test("the basin's slide has the speed, Froude number and end of a separate integration", async () => {
  const { summary } = (await prepare("basin-landslide", ["constants.edge=1"])).landslide;
  expect(Math.abs(summary.peakSpeed / 1.82 - 1)).toBeLessThan(0.02);
  expect(Math.abs(summary.peakFroude / 0.52 - 1)).toBeLessThan(0.02);
  expect(summary.to[0]).toBeCloseTo(-39.4, 0);
});

test("a slide runs down the steepest line of a plane, with the speed of a falling body under drag", async () => {
  const { track, summary } = (await prepare(onPlane({ drag: 3 }))).landslide;
  const [volume, front] = [(0.8 * Math.PI) / 3, (0.2 * 32) / 15];
  const [acceleration, terminal] = [pull / 3, Math.sqrt((pull * volume) / (1.5 * front))];
  const { time, x, y, speed } = track.at(-1);
  const distance = (terminal ** 2 / acceleration) * Math.log(Math.cosh((acceleration * time) / terminal));
  expect(summary.volume / volume).toBeCloseTo(1, 2);
  expect(speed / (terminal * Math.tanh((acceleration * time) / terminal))).toBeCloseTo(1, 1.7);
  expect(Math.hypot(x - distance * cosine * cos, y - distance * cosine * sin)).toBeLessThan(0.01 * distance);
});

test("on land, a slide has no buoyancy, added mass or drag", async () => {
  const { time, speed } = (await prepare(onPlane({}, { seaLevel: -10, time: { end: 2 } }))).landslide.track.at(-1);
  expect(speed / time).toBeCloseTo(pull, 9);
});

test("a direction holds the slide to its track, and friction may hold it still", async () => {
  const { time, y, speed } = (await prepare(onPlane({ direction: 0, drag: 0 }))).landslide.track.at(-1);
  expect(speed / time).toBeCloseTo((g / 3) * ((slope * cos) / Math.hypot(1, slope * cos) - 0.1 * cosine), 9);
  expect(Math.abs(y)).toBeLessThan(1e-3);
  const held = await prepare(onPlane({ friction: 0.26 }));
  expect(held.landslide.summary.peakSpeed).toBe(0);
  expect(held.notes.join()).toMatch(/friction holds it/);
});

test("on the sphere, a slide goes as far in metres", async () => {
  const metres = (6371e3 * Math.PI) / 180;
  const { track } = (
    await prepare({
      coordinates: { type: "sphere", radius: 6371e3 },
      mesh: { rectangle: { x: [-0.02, 0.06], y: [59.99, 60.01] }, size: 100 },
      bed: `-500 - ${(slope * metres) / 2} * x`,
      landslide: { thickness: "20 * exp(-(x^2 / 4 + (y - 60)^2) / 0.003^2)", friction: 0.1, drag: 0 },
      time: { end: 60 },
    })
  ).landslide;
  const { time, x } = track.at(-1);
  expect((x * metres) / 2 / ((pull / 6) * time ** 2 * cosine)).toBeCloseTo(1, 2);
});

test("a run under a slide goes on from its checkpoint to the same bits", async () => {
  const spec = { ...small, model: "modified-peregrine", bedMotion: "0.01 * sin(x - t)", output: { every: 0.2 } };
  const run = async (end, options) =>
    runCase(await loadCase({ ...spec, time: { end } }), { backend: "js", ...options });
  const out = scratch();
  await run(0.2, { out });
  const [resumed, whole] = [await run(0.4, { out, resume: true }), await run(0.4)];
  expect(resumed.summary.resumedFrom).toBe(0.2);
  expect(resumed.fields.eta).toEqual(whole.fields.eta);
});

test.each([
  [{ bedMotion: "sqrt(0.6 - t)" }, /bedMotion.*not a finite number.*t = 0.625/],
  [{ landslide: { thickness: "x - 3", friction: 0 } }, /landslide.thickness.*cannot be negative/],
  [{ landslide: { thickness: "x > 20", friction: 0 } }, /0 at every vertex/],
  [{ landslide: { thickness: 0.1, friction: 0 } }, /the same everywhere/],
  [{ landslide: { thickness: mound, friction: 0, relativeDensity: 0.5 } }, /relativeDensity.*above 1/],
  [{ landslide: { thickness: mound, friction: 0, relativeDensity: 1900 } }, /relativeDensity.*kg/],
])("%j is refused", async (changes, message) => {
  expect(await refusal(prepare({ ...basin, ...changes }))).toMatch(message);
});

test("f32 is refused where it cannot place the bed", async () => {
  const mesh = { rectangle: { x: [0, 10], y: [5e6, 5e6 + 4] }, size: 0.5 };
  const run = runCase(await loadCase({ ...basin, mesh, bedMotion: "0.1 * t" }), {
    backend: "native",
    precision: "f32",
  });
  expect(await refusal(run)).toMatch(/In f32.*bedMotion/);
});

slideUnderWater(on("native f64", "js"));
