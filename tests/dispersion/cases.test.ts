import { expect, test } from "vitest";
import { loadCase } from "../../src/case/load.ts";
import { solitaryWave } from "../../src/physics/exact/solitary-wave.ts";
import { runCase } from "../../src/run/run.ts";
import { prepareCase } from "../../src/setup/prepare.ts";
import { basin, refusal } from "../helpers/cases.ts";
import { g, largest } from "../helpers/simulate.ts";
import { greenNaghdi } from "./set-ups.ts";

const prepare = async (changes) => prepareCase(await loadCase({ ...basin, ...changes }));
const run = async (spec) =>
  runCase(await loadCase({ model: "green-naghdi", breaking: "none", ...spec }), { backend: "native", threads: 1 });

test("solitary waves add to the sea, each with its own direction, and leave the land dry", async () => {
  const solitary = [
    { height: 0.1, at: [2, 0] },
    { height: 0.2, at: [0, 3], direction: -90 },
  ];
  const { problem } = await prepare({
    seaLevel: 5,
    bed: "x < 9 ? 4 : 5.01",
    model: "green-naghdi",
    initial: { solitary },
  });
  const [first, second] = [0.1, 0.2].map((height) => solitaryWave(greenNaghdi, height, 1, g));
  const { mesh, initial } = problem;
  mesh.x.forEach((x, i) => {
    const [a, b] = [first.at(x - 2), second.at(mesh.y[i] - 3)];
    const wanted = x < 9 ? [5 + a.eta + b.eta, a.u, -b.u] : [5.01, 0, 0];
    expect(largest([initial.eta[i], initial.u[i], initial.v[i]].map((each, k) => each - wanted[k]))).toBeLessThan(1e-9);
  });
});

test("what a model cannot do is refused by name", async () => {
  expect(await refusal(prepare({ model: { type: "green-naghdi", alpha: 0.9 } }))).toMatch(/model.alpha/);
  const solitary = { height: 0.1, at: [1, 1] };
  expect(await refusal(prepare({ bed: "2 - x", initial: { solitary } }))).toMatch(/solitary.*no still water/);
});

test("on the sphere, a solitary wave runs along a meridian as it does on the plane", async () => {
  const metres = (6371e3 * Math.PI) / 180;
  const { fields, summary } = await run({
    coordinates: { type: "sphere", radius: 6371e3 },
    mesh: { rectangle: { x: [0, 0.008], y: [59.9, 60.1] }, size: 120 },
    bed: -500,
    initial: { solitary: { height: 100, at: [0, 59.98], direction: 90 } },
    time: { end: 50 },
  });
  const wave = solitaryWave(greenNaghdi, 100, 500, g);
  const exact = fields.y.map((y) => wave.at((y - 59.98) * metres - 50 * wave.speed).eta);
  expect(largest(fields.eta.map((eta, i) => eta - exact[i]))).toBeLessThan(1);
  expect(summary.volume.error).toBeLessThan(1e-14);
  expect(summary.iterations.largest).toBeGreaterThan(summary.iterations.mean);
  expect(summary.iterations.mean).toBeGreaterThan(1);
});

test("a solitary wave keeps its shape while the mesh moves under it", async () => {
  const { fields, prepared, summary } = await run({
    exact: { type: "solitary-wave", height: 0.3 },
    mesh: { rectangle: { x: [-15, 15], y: [0, 0.8] }, size: 0.2 },
    bed: "exact",
    initial: "exact",
    adapt: { type: "prescribed", x: "x + 1.5 * sin(pi * x / 7.5) * sin(t)" },
    time: { end: 1.5 },
  });
  expect(summary.maxDisplacement).toBeGreaterThan(1.4);
  expect(largest(fields.eta.map((eta, i) => eta - prepared.exact.at(fields.x[i], 0, 1.5).eta))).toBeLessThan(2e-3);
  expect(summary.volume.error).toBeLessThan(1e-13);
});
