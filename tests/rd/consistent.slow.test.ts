import { expect, test } from "vitest";
import { madsenSorensen } from "../dispersion/set-ups.ts";
import { flume, incidentAndReflected, run } from "../forcing/flume.ts";
import { on } from "../helpers/backends.ts";
import { depthError, largest, simulate } from "../helpers/simulate.ts";
import { channel, errorsOnStrip, js, looseSolve, problem, wave } from "./set-ups.ts";
import { regularStrip } from "./small-waves.ts";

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
looseSolve(on("wasm f64", "gpu"));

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
