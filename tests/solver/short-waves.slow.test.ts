import { expect, test } from "vitest";
import { run } from "../../src/index.ts";
import { highest, largest } from "../helpers/extremes.ts";
import { energy } from "../helpers/simulate.ts";
import { checkCase } from "./pairs.ts";
import { flumeWith, obliqueReflection } from "./short-waves.ts";

const wallOf = (reflection) => ({ type: "wall", reflection });
const onWasm = (spec) => run(spec, { backend: "wasm", threads: 1 });

test.each([
  [0.4, "shallow-water", 0.3, "fv"],
  [0.4, "green-naghdi", 0.3, "rd"],
  [0.4, "nwogu", 2, "rd"],
  [0.4, "madsen-sorensen", 1, "fv"],
  [0.4, "wei-kirby", 2, "fv"],
  [0.8, "modified-peregrine", 1, "rd"],
  [0, "green-naghdi", 1, "fv"],
])("a wall set to %d reflects that under %s at kh = %d, %s", async (share, model, kh, scheme) => {
  const east = share ? wallOf(share) : "open";
  const { incident, reflection, atEast } = await flumeWith(east, model, kh, { scheme, backend: "wasm" });
  expect(Math.abs(incident - 1)).toBeLessThan(kh > 1 ? 0.05 : 0.02);
  expect(Math.abs(reflection - share)).toBeLessThan(share ? 0.05 : 0.015);
  expect(Math.abs(atEast / (1 + share) - 1)).toBeLessThan(0.05);
});

test("at 45° it reflects (cos θ − γ) / (cos θ + γ)", async () => {
  expect(Math.abs((await obliqueReflection(0.4, 45)) - (Math.SQRT1_2 - 3 / 7) / (Math.SQRT1_2 + 3 / 7))).toBeLessThan(
    0.03,
  );
});

test.each(["green-naghdi", "madsen-sorensen"])(
  "a high solitary wave leaves by an open side under %s",
  async (model) => {
    const { fields } = await onWasm({
      mesh: { rectangle: { x: [0, 30], y: [0, 0.7] }, size: 0.2 },
      ...{ bed: -1, model, breaking: "none", boundaries: { east: "open" }, time: { end: 8 } },
      initial: { solitary: { height: 0.4, at: [15, 0] } },
    });
    expect(largest(fields.eta)).toBeLessThan(0.02 * 0.4);
  },
);

test.each([
  ["green-naghdi", "fv"],
  ["nwogu", "rd"],
  [{ type: "green-naghdi", alpha: 1 }, { integrator: "ab3" }],
])("noise dies away among open sides, given sides and an island that absorbs: %j, %j", async (model, scheme) => {
  const island = {
    points: [
      [1, 0.8],
      [1.6, 1],
      [1.1, 1.5],
    ],
    names: "island",
  };
  const points = [
    [0, 0],
    [3, 0],
    [3, 2],
    [0, 2.4],
  ];
  const spec = {
    mesh: { polygon: { points, names: ["a", "b", "c", "d"], holes: [island] }, size: 0.2 },
    ...{ bed: "-1.5 + 0.6 * x + 0.1 * sin(3 * y)", model, scheme, breaking: "none" },
    initial: { eta: "0.002 * sin(9 * x * y) * cos(7 * x)" },
    boundaries: {
      ...{ a: { type: "open", outside: "rest" }, c: { type: "state", eta: 0 }, d: { type: "wave", eta: 0 } },
      island: { ...wallOf(0.4), outside: "rest" },
    },
  };
  const [early, late] = [await onWasm({ ...spec, time: { end: 0.01 } }), await onWasm({ ...spec, time: { end: 30 } })];
  expect(energy(late.fields) / energy(early.fields)).toBeLessThan(1e-3);
});

test("thin water beside deep water takes no pressure from it, on a rough bed under ab3", async () => {
  const { maxima } = await onWasm({
    coordinates: "sphere",
    mesh: { rectangle: { x: [179.8, 180.3], y: [37.875, 38.125] }, size: 2372 },
    bed: "-2000 + 2432 * sin(984 * (x - 179.8) + 3 * cos(944 * abs(y - 38)))",
    initial: { eta: "1416 * exp(-80 * (2 * (x - 179.8) - 0.3)^2)" },
    ...{ model: "green-naghdi", scheme: { integrator: "ab3" }, time: { end: 1200 } },
    boundaries: { west: { type: "wave", eta: "500 * sin(tau * t / 200)" } },
  });
  // That of a fall from the first crest to sea level.
  expect(highest(maxima.speed.filter(Number.isFinite))).toBeLessThan(Math.sqrt(2 * 9.81 * 1416));
});

test.for([
  { scheme: "hancock", isLocal: true, sphere: true, walls: true },
  { scheme: "hancock", model: "green-naghdi", breaking: "hybrid", adapt: "ale", ground: "earthquake" },
  { scheme: "ssp-rk3", model: "nwogu", solves: "each-step", ground: "bedMotion", porous: true },
])("a wall that absorbs goes with %j", (chosen) => checkCase({ ...chosen, west: "partial" }));
