import { expect, test } from "vitest";
import { chooseBackend } from "../../src/kernel/choose.ts";
import { travellingSolitaryWave } from "../../src/physics/exact/index.ts";
import { madsenSorensen } from "../dispersion/set-ups.ts";
import { flume, incidentAndReflected, run } from "../forcing/flume.ts";
import { onEveryBackend } from "../helpers/backends.ts";
import { basin, refusal } from "../helpers/cases.ts";
import { irregularRectangle } from "../helpers/meshes.ts";
import { depthError, energy, g, largest, largestDischarge, problemOf, simulate } from "../helpers/simulate.ts";
import { consistent, regularStrip, smallWaveErrors } from "./small-waves.ts";

const js = await chooseBackend({ backend: "js" });
const problem = (mesh, solution, scheme = {}, more = {}) =>
  problemOf(mesh, solution, { model: madsenSorensen, scheme: consistent(scheme), ...more });
const errorsOnStrip = (distribution, k, cells) =>
  smallWaveErrors(regularStrip((2 * Math.PI) / k, cells), k, consistent({ distribution, cfl: 0.04 }), js);
const wave = travellingSolitaryWave(madsenSorensen, { height: 0.2, depth: 1, at: [0, 0], direction: 0 }, g);
const channel = (size) => irregularRectangle({ x: [-13, 16], y: [0, 2.6 * size], size });
const slope = (x, y) => -0.5 + 0.15 * x + 0.05 * y;

// From the Fourier symbols of the mass matrix, the gradient and the Laplacian on a line.
test.each([
  [0.5, 10, -2.68e-3],
  [2.6, 5, -8.08e-2],
])("Galerkin at kh = %f on %i cells has the frequency of its stencil, and no damping", async (k, cells, expected) => {
  const { phase, growth } = await errorsOnStrip("galerkin", k, cells);
  expect(Math.abs(phase / expected - 1)).toBeLessThan(0.03);
  expect(Math.abs(growth)).toBeLessThan(1e-6);
});

test.each(["supg", "lda"])("%s damps at third order, and keeps the speed at second", async (distribution) => {
  const [coarse, fine] = [await errorsOnStrip(distribution, 2.6, 8), await errorsOnStrip(distribution, 2.6, 16)];
  expect(fine.growth).toBeLessThan(0);
  expect(Math.log2(coarse.growth / fine.growth)).toBeCloseTo(3, 0);
  expect(Math.log2(coarse.phase / fine.phase)).toBeGreaterThan(1.6);
  expect(Math.abs(fine.phase)).toBeLessThan(0.007);
});

test("a solitary wave converges at second order on irregular triangles", async () => {
  const errors = [];
  for (const size of [0.8, 0.4]) errors.push(depthError(await simulate(problem(channel(size), wave), js, 1), wave));
  expect(Math.log2(errors[0] / errors[1]), `errors ${errors}`).toBeGreaterThan(1.8);
});

test("the order in time is two, for a high wave on a current under moving air pressure", async () => {
  const swell = { bed: () => -0.5, at: (x) => ({ eta: 0.15 * Math.cos((2 * Math.PI * x) / 5), u: 1 }) };
  const more = {
    model: { ...madsenSorensen, tolerance: 1e-8 },
    airPressure: ({ x, t }) => 500 * Math.sin((2 * Math.PI * x) / 5 - 4 * t),
  };
  const levels = [];
  for (const cfl of [0.4, 0.2, 0.1])
    levels.push((await simulate(problem(regularStrip(5, 10), swell, { cfl }, more), js, 2)).eta);
  const changes = [0, 1].map((k) => largest(levels[k].map((eta, i) => eta - levels[k + 1][i])));
  expect(Math.log2(changes[0] / changes[1]), `changes ${changes}`).toBeGreaterThan(1.8);
});

// The GPU stands for f32, which spares building every kernel again.
const once = { skipIf: (skip) => (title, body) => title.includes("f32") || test.skipIf(skip)(title, body) };
onEveryBackend(once, "LDA keeps a solitary wave, and its volume under a loose solve", async (backend) => {
  const model = { ...madsenSorensen, tolerance: 0.01 };
  const result = await simulate(problem(channel(0.5), wave, { distribution: "lda" }, { model }), backend, 0.15);
  expect(depthError(result, wave)).toBeLessThan(1e-4);
  expect(result.volumeError).toBeLessThan(backend.precision === "f64" ? 1e-14 : 1e-7);
});

test("over a slope, a raised lake stays still, and a hump gains no energy", async () => {
  const mesh = irregularRectangle({ x: [0, 2], y: [0, 1], size: 0.2 });
  expect(largestDischarge(await simulate(problem(mesh, { bed: slope, at: () => ({ eta: 0.01 }) }), js, 1))).toBe(0);
  const energies = [];
  const hump = { bed: slope, at: (x, y) => ({ eta: 0.03 * Math.exp(-4 * ((x - 0.7) ** 2 + (y - 0.5) ** 2)) }) };
  await simulate(problem(mesh, hump), js, [1e-6, 3, 6, 9], (fields) => energies.push(energy(fields)));
  expect(Math.max(...energies.slice(1))).toBeLessThan(energies[0]);
});

test("a wave so low that its residual nears the least number is still solved", async () => {
  for (const height of [1e-10, 1e-11]) {
    const ripple = { bed: () => -1, at: (x) => ({ eta: height * Math.cos(2.6 * x) }) };
    const { eta } = await simulate(problem(regularStrip((2 * Math.PI) / 2.6, 20), ripple), js, 0.625);
    expect(largest(eta) / height).toBeCloseTo(1, 1);
  }
});

test("Manning's friction slows a uniform current as its equation says", async () => {
  const current = { bed: () => -1, at: () => ({ eta: 0, u: 1 }) };
  const { u } = await simulate(problem(regularStrip(5, 5), current, {}, { manning: 0.1 }), js, 10);
  expect(largest(u.map((each) => each - 1 / (1 + g * 0.01 * 10)))).toBeLessThan(2e-4);
});

test("a wavemaker gives its amplitude, and a sponge takes it", async () => {
  const result = await run(
    { ...flume("madsen-sorensen", 1, { periods: 11 }), scheme: "consistent-rd" },
    { backend: "js" },
  );
  const { incident, reflected } = incidentAndReflected(result, 1);
  expect(Math.abs(incident / 0.001 - 1)).toBeLessThan(0.03);
  expect(reflected).toBeLessThan(0.01);
  expect(Math.abs(result.summary.volume.error)).toBeLessThan(1e-13);
});

test("water that runs dry, or a solve that does not end, stops the run", async () => {
  const parting = { bed: () => -0.1, at: (x) => ({ eta: 0, u: 4 * Math.sin((2 * Math.PI * x) / 5) }) };
  await expect(simulate(problem(regularStrip(5, 10), parting), js, 5)).rejects.toThrow(/blew up.*depth is/);
  const model = { ...madsenSorensen, maxIterations: 1 };
  await expect(simulate(problem(channel(0.8), wave, {}, { model }), js, 1)).rejects.toThrow(/did not converge/);
});

test.each([
  [{ model: "nwogu" }, /does not solve nwogu/],
  [{ adapt: "ale" }, /needs a fixed mesh/],
  [{ bedMotion: "0.01 * t" }, /needs a fixed bed/],
  [{ breaking: "hybrid" }, /waves that do not break/],
  [{ boundaries: { west: "open" } }, /only walls and periodic sides/],
  [{ bed: "x - 1" }, /has no shoreline/],
])("%j is refused by name", async (change, message) => {
  const spec = { ...basin, model: "madsen-sorensen", scheme: "consistent-rd", ...change };
  expect(await refusal(run(spec))).toMatch(message);
});
