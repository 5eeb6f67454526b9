import { expect, test } from "vitest";
import { loadCase } from "../../src/case/load.ts";
import { prepareCase } from "../../src/setup/prepare.ts";
import { createSimulation } from "../../src/solver/simulation.ts";
import { native, onEveryBackend } from "../helpers/backends.ts";
import { energy, largest, largestDischarge, simulate } from "../helpers/simulate.ts";

const closures = ["hybrid", "threshold", "eddy-viscosity", "turbulent-energy"];
const problemOf = async (spec) => (await prepareCase(await loadCase(spec))).problem;

const beach = {
  mesh: { rectangle: { x: [-30, 14], y: [0, 0.6] }, size: 0.2 },
  bed: "max(-1, x / 19.85)",
  model: "green-naghdi",
  time: { end: 1 },
};
const breaker = { ...beach, initial: { solitary: { height: 0.4, at: [-22, 0], depth: 1 } } };

/** The largest value of the mask at any of the times, and where the last one is set. */
async function watch(spec, backend, times) {
  const simulation = await createSimulation(await problemOf(spec), backend);
  const first = await simulation.volume();
  let most = 0;
  for (const until of times) {
    while (simulation.time < until) await simulation.advance(until);
    most = Math.max(most, largest((await simulation.surfOutputs()).breaking));
  }
  const volumeError = Math.abs((await simulation.volume()) - simulation.inflow - first) / first;
  const result = { most, volumeError, ...(await simulation.fields()), ...(await simulation.surfOutputs()) };
  simulation.close();
  return result;
}

test.each(closures)("%s leaves still water on a beach alone", async (breaking) => {
  const still = await simulate(await problemOf({ ...beach, breaking }), native, 1);
  expect(largestDischarge(still)).toBeLessThan(1e-14);
});

test.each(closures)(
  "%s breaks a wave on a beach and not before it, takes energy and keeps volume",
  async (breaking) => {
    const offshore = await watch({ ...breaker, breaking }, native, [0.3, 0.6]);
    expect(offshore.most).toBe(0);
    const ashore = await watch({ ...breaker, breaking }, native, [4, 4.5, 5, 5.5, 6]);
    expect(ashore.most).toBe(1);
    expect(ashore.volumeError).toBeLessThan(1e-14);
    expect(energy(ashore)).toBeLessThan(0.85 * energy(offshore));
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

const surfZone = {
  ...beach,
  initial: { solitary: { height: 0.5, at: [-9, 0], depth: 1 } },
  mesh: { rectangle: { x: [-22, 4], y: [0, 0.6] }, size: 0.3 },
  wavemaker: { type: "irregular", x: -16, height: 0.1, period: 4, spread: 10 },
  sponge: { west: 4 },
  output: { waves: { from: 0, period: 1 } },
};

onEveryBackend(test, "the surf zone is the same on each backend", async (backend) => {
  const [given, expected] = [await watch(surfZone, backend, [1.5]), await watch(surfZone, native, [1.5])];
  expect(given.most).toBe(1);
  expect(largest(given.eta.map((level, v) => level - expected.eta[v]))).toBeLessThan(0.01);
  expect(largest(given.waves.setup.map((level, v) => level - expected.waves.setup[v] || 0))).toBeLessThan(0.002);
});

test("a dispersive model breaks by default, and shallow water needs no closure", async () => {
  expect((await problemOf(beach)).surf.breaking.type).toBe("hybrid");
  const { problem, notes } = await prepareCase(
    await loadCase({ ...beach, model: "shallow-water", breaking: "hybrid" }),
  );
  expect(problem.surf.breaking).toBeUndefined();
  expect(notes.join()).toContain("is not used");
});
