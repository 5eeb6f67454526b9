import { expect, test } from "vitest";
import { loadCase } from "../../src/case/load.ts";
import { prepareCase } from "../../src/setup/prepare.ts";
import { native, on } from "../helpers/backends.ts";
import { awake, energy, largest, largestDischarge, simulate } from "../helpers/simulate.ts";
import { beach, problemOf, sameSurfZone, watch } from "./surf-zone.ts";

const closures = ["hybrid", "threshold", "eddy-viscosity", "turbulent-energy"];
const breaker = { ...beach, initial: { solitary: { height: 0.4, at: [-22, 0], depth: 1 } } };

test.each(closures)("%s leaves still water on a beach alone", async (breaking) => {
  const still = await simulate(awake(await problemOf({ ...beach, breaking })), native, 1);
  expect(largestDischarge(still)).toBeLessThan(1e-14);
});

test.each(closures)(
  "%s breaks a wave on a beach and not before it, takes energy and keeps volume",
  async (breaking) => {
    const offshore = await watch({ ...breaker, breaking }, native, [0.3, 0.6]);
    expect(offshore.most).toBe(0);
    const times = [4, 4.5, 5, 5.5];
    const ashore = await watch({ ...breaker, breaking }, native, times);
    expect(ashore.most).toBe(1);
    expect(ashore.volumeError).toBeLessThan(1e-14);
    expect(energy(ashore)).toBeLessThan(0.85 * energy(offshore));
    // Later, the unbroken wave collapses on the shore and loses as much.
    const unbroken = await simulate(await problemOf({ ...breaker, breaking: "none" }), native, times);
    expect(energy(ashore)).toBeLessThan(0.99 * energy(unbroken));
  },
);

const dam = (level, side = "x") => ({
  mesh: { rectangle: { x: [-8, 8], y: [0, 0.3] }, size: 0.1 },
  bed: -1,
  model: "green-naghdi",
  initial: { eta: `${level} * (1 - tanh(3 * (${side}))) / 2` },
  time: { end: 1 },
});

test("hybrid lets an undular bore go, and holds a strong one", async () => {
  expect((await watch(dam(0.5), native, [0.5, 1])).most).toBe(0);
  expect(largest((await watch(dam(3), native, [1])).breaking)).toBe(1);
});

test("the viscosity of a breaker conserves momentum", async () => {
  // Until a wave reaches an end wall, the momentum grows by the difference of the pressures on the two.
  const mesh = { rectangle: { x: [-24, 8], y: [0, 0.3] }, size: 0.1 };
  const { area, depth, u, breaking } = await watch({ ...dam(3), mesh }, native, [0.5]);
  expect(largest(breaking)).toBe(1);
  const momentum = area.reduce((sum, each, v) => sum + each * depth[v] * u[v], 0);
  expect(momentum / (0.3 * 0.5 * 9.81 * (4 ** 2 - 1) * 0.5)).toBeCloseTo(1, 2);
});

test("two solitary waves that meet are high for too short a time to spill", async () => {
  const solitary = [
    { height: 0.35, at: [-5, 0] },
    { height: 0.35, at: [5, 0], direction: 180 },
  ];
  const times = Array.from({ length: 20 }, (_, k) => 0.1 * (k + 1));
  expect((await watch({ ...dam(0), initial: { solitary } }, native, times)).most).toBeLessThan(0.1);
});

test("hybrid marks a circular bore alike in all directions", async () => {
  const mesh = { rectangle: { x: [0, 3.5], y: [0, 3.5] }, size: 0.05 };
  const { x, y, area, breaking } = await watch(
    { ...dam(0.3, "4 * (hypot(x, y) - 1.5)"), bed: -0.1, mesh },
    native,
    [0.7],
  );
  const sectors = [0, 0, 0];
  for (let v = 0; v < x.length; v++) {
    sectors[Math.min(2, Math.floor((Math.atan2(y[v], x[v]) * 6) / Math.PI))] += area[v] * breaking[v];
  }
  expect(Math.min(...sectors)).toBeGreaterThan(0.85 * Math.max(...sectors));
  expect(Math.max(...sectors)).toBeLessThan(0.6 * (Math.PI / 12) * 3.5 ** 2);
});

test("a dispersive model breaks by default, and shallow water needs no closure", async () => {
  expect((await problemOf(beach)).breaking.type).toBe("hybrid");
  const { problem, notes } = await prepareCase(
    await loadCase({ ...beach, model: "shallow-water", breaking: "hybrid" }),
  );
  expect(problem.breaking).toBeUndefined();
  expect(notes.join()).toContain("is not used");
});

sameSurfZone(on("native f64", "js"));
