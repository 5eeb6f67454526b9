import { describe, expect, test } from "vitest";
import { native, on } from "../helpers/backends.ts";
import { highest } from "../helpers/extremes.ts";
import { irregularRectangle } from "../helpers/meshes.ts";
import { depthError, energy, problemOf, simulate } from "../helpers/simulate.ts";
import { methods } from "./set-ups.ts";
import { hump, polygon, sameSerreWave, slantedChannel, solitary } from "./solitary.ts";

test.each(methods)("$name is of second order on its own solitary wave", async ({ model, scheme }) => {
  const wave = solitary(model, 0.4);
  const errors = [];
  for (const size of [0.3, 0.15])
    errors.push(depthError(await simulate(problemOf(slantedChannel(size), wave, { model, scheme }), native, 1), wave));
  expect(Math.log2(errors[0] / errors[1]), `errors ${errors}`).toBeGreaterThan(1.8);
});

// The GPU stands for f32, which spares building every kernel again.
sameSerreWave(on("wasm f64", "gpu"));

describe.each(methods)("$name", ({ model, scheme }) => {
  // biome-ignore format: one corner after another
  const ell = [[0, 0], [2.5, 0], [2.5, 2], [1.5, 2], [1.5, 1], [0, 1]];
  test.each([
    ["an L-shaped basin", () => polygon(ell, 0.15), () => -1, 12],
    [
      "a 2:1 step under fine triangles",
      () => irregularRectangle({ x: [0.5, 1.5], y: [0.3, 0.42], size: 0.03 }),
      (x, y) => (x + 0.3 * y < 1.1 ? -1 : -0.5),
      6,
    ],
  ])("gains no energy in %s", async (_, mesh, bed, end) => {
    const energies = [];
    const times = [1e-6, ...[0.25, 0.5, 0.75, 1].map((share) => share * end)];
    await simulate(problemOf(mesh(), { bed, at: hump }, { model, scheme }), native, times, (fields) =>
      energies.push(energy(fields)),
    );
    expect(highest(energies.slice(1))).toBeLessThan(1.02 * energies[0]);
  });
});
