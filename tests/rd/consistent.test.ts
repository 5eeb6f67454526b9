import { expect, test } from "vitest";
import { madsenSorensen } from "../dispersion/set-ups.ts";
import { run } from "../forcing/flume.ts";
import { on } from "../helpers/backends.ts";
import { basin, refusal } from "../helpers/cases.ts";
import { highest } from "../helpers/extremes.ts";
import { irregularRectangle } from "../helpers/meshes.ts";
import { energy, g, largest, largestDischarge, simulate } from "../helpers/simulate.ts";
import { channel, errorsOnStrip, js, looseSolve, problem, wave } from "./set-ups.ts";
import { regularStrip } from "./small-waves.ts";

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

test("over a slope, a raised lake stays still, and a hump gains no energy", async () => {
  const mesh = irregularRectangle({ x: [0, 2], y: [0, 1], size: 0.2 });
  expect(largestDischarge(await simulate(problem(mesh, { bed: slope, at: () => ({ eta: 0.01 }) }), js, 1))).toBe(0);
  const energies = [];
  const hump = { bed: slope, at: (x, y) => ({ eta: 0.03 * Math.exp(-4 * ((x - 0.7) ** 2 + (y - 0.5) ** 2)) }) };
  await simulate(problem(mesh, hump), js, [1e-6, 3, 6, 9], (fields) => energies.push(energy(fields)));
  expect(highest(energies.slice(1))).toBeLessThan(energies[0]);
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

test("water that runs dry, or a solve that does not end, stops the run", async () => {
  const parting = { bed: () => -0.1, at: (x) => ({ eta: 0, u: 4 * Math.sin((2 * Math.PI * x) / 5) }) };
  await expect(simulate(problem(regularStrip(5, 10), parting), js, 5)).rejects.toThrow(/blew up.*depth is/);
  const model = { ...madsenSorensen, maxIterations: 1 };
  await expect(simulate(problem(channel(0.8), wave, {}, { model }), js, 1)).rejects.toThrow(/did not converge/);
});

test.each([
  [{ model: "nwogu" }, /consistent-rd" does not go with model: nwogu/],
  [{ model: "shallow-water" }, /consistent-rd" does not go with model: shallow-water/],
  [{ adapt: "ale" }, /consistent-rd" does not go with "adapt"/],
  [{ breaking: "hybrid" }, /cannot hold a bore/],
  [{ boundaries: { west: "open" } }, /boundaries.west: .* a side that is "open"/],
  [{ bed: "x - 1" }, /the bed at .* which is dry/],
])("%j is refused by name", async (change, message) => {
  const spec = { ...basin, model: "madsen-sorensen", scheme: "consistent-rd", ...change };
  expect(await refusal(run(spec))).toMatch(message);
});

looseSolve(on("native f64", "js"));
