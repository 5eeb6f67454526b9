import { expect, test } from "vitest";
import { gaugeSeries } from "../../src/results/result.ts";
import { largest } from "../helpers/extremes.ts";
import { run } from "./flume.ts";

const onWasm = (spec) => run(spec, { backend: "wasm" });
const [wavelength, period] = [20, 20 / Math.sqrt(9.81)];
const regular = { type: "regular", amplitude: 0.001, period };

test.each(["plane", "sphere"])("a wavemaker across a channel at 35° gives its amplitude, on a %s", async (kind) => {
  // On the sphere the channel crosses 180° at 60° north, where a degree is 50 km east and 100 km north.
  const [cos, sin] = [Math.cos, Math.sin].map((part) => part((35 * Math.PI) / 180));
  function at(along, across) {
    const [x, y] = [along * cos - across * sin, along * sin + across * cos];
    return kind === "plane" ? [x, y] : [180 + x / 5e4, 60 + y / 1e5];
  }
  const [from, to] = [at(0, 0), at(0, 4)];
  const { summary } = await onWasm({
    coordinates: kind === "plane" ? kind : { type: kind, radius: 1.8e7 / Math.PI },
    mesh: {
      polygon: { points: [at(-45, 0), at(55, 0), at(55, 4), at(-45, 4)], names: ["a", "b", "c", "d"] },
      size: 0.9,
    },
    bed: -1,
    wavemaker: { ...regular, from, to: kind === "plane" ? to : [to[0] - 360, to[1]] },
    sponge: { b: 30, d: 30 },
    time: { end: 10 * period },
    output: { waves: { from: 7 * period }, gauges: { near: at(10, 0.5), far: at(15, 3.5), back: at(-10, 2) } },
  });
  for (const { harmonics } of Object.values(summary.waves))
    expect(Math.abs(harmonics[0] / 0.001 - 1)).toBeLessThan(0.03);
});

const sea = {
  mesh: { rectangle: { x: [-50, 50], y: [-50, 50] }, size: 1.1 },
  bed: -1,
  sponge: { west: 25, east: 25, south: 25, north: 25 },
  time: { end: 6 * period },
};

test("a short wavemaker radiates as a row of point sources does", async () => {
  const gauges = { ahead: [20, 0], aside: [14, 14], beyond: [0, 22] };
  const wavemaker = { ...regular, from: [0, -4], to: [0, 4] };
  const { summary, prepared } = await onWasm({ ...sea, wavemaker, output: { gauges, waves: { from: 4 * period } } });
  // A source f gives η = (k / 4c) ∫ f H₀(kr) dA. Here kr > 4, where H₀ is √(2 / π k r) exp(i k r − i / 8kr) but for a phase.
  const [k, { breadth }] = [(2 * Math.PI) / wavelength, prepared.problem.wavemakers[0]];
  const strength = (2 * 0.001 * Math.exp(0.5 * (k * breadth) ** 2)) / (Math.sqrt(2 * Math.PI) * breadth);
  for (const [name, [gx, gy]] of Object.entries(gauges)) {
    let [re, im] = [0, 0];
    for (let x = -6; x <= 6; x += 0.25) {
      for (let y = -10; y <= 10; y += 0.25) {
        const kr = k * Math.hypot(gx - x, gy - y);
        const weight = Math.exp(-(x * x + Math.max(0, Math.abs(y) - 4) ** 2) / (2 * breadth ** 2)) / 16;
        re += weight * Math.sqrt(2 / (Math.PI * kr)) * Math.cos(kr - 1 / (8 * kr));
        im += weight * Math.sqrt(2 / (Math.PI * kr)) * Math.sin(kr - 1 / (8 * kr));
      }
    }
    const exact = (k / 4) * strength * Math.hypot(re, im);
    expect(Math.abs(summary.waves[name].harmonics[0] / exact - 1), name).toBeLessThan(0.05);
  }
});

test("the waves of a list of wavemakers add up", async () => {
  const makers = [
    { ...regular, x: -10, angle: 20 },
    { type: "irregular", from: [5, -15], to: [15, 10], height: 0.003, period: 1.3 * period, spread: 15 },
  ];
  const spec = {
    ...sea,
    mesh: { ...sea.mesh, size: 2.3 },
    scheme: { limiter: "none" },
    time: { end: 20, step: 0.1 },
    output: { gauges: { g: [0, 3] } },
  };
  const levels = [];
  for (const wavemaker of [makers, ...makers])
    levels.push(gaugeSeries((await onWasm({ ...spec, wavemaker })).gauges, "g"));
  const [both, first, second] = levels;
  expect(Math.min(largest(first), largest(second))).toBeGreaterThan(5e-4);
  expect(largest(both.map((level, n) => level - first[n] - second[n]))).toBeLessThan(2e-5);
});
