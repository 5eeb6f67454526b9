import { describe, expect, test } from "vitest";
import { phaseSpeed } from "../../src/physics/dispersion-relation.ts";
import { native, on } from "../helpers/backends.ts";
import { irregularRectangle } from "../helpers/meshes.ts";
import { island, square } from "../helpers/set-ups.ts";
import { awake, g, largest, largestDischarge, problemOf, simulate } from "../helpers/simulate.ts";
import { greenNaghdi, methods } from "./set-ups.ts";
import { hump, sameSerreWave, slantedChannel, solitary } from "./solitary.ts";

describe.each(methods)("$name", ({ model, scheme }) => {
  const run = (mesh, solution, times, look) =>
    simulate(problemOf(mesh, solution, { model, scheme }), native, times, look);

  /** The error of a small wave's speed, and the share of its height that it loses in a period. */
  async function smallWave(k, nodes, { cfl = scheme.cfl, jitter } = {}) {
    const [length, c, height, periods] = [(2 * Math.PI) / k, phaseSpeed(model, k, 1, g), 1e-3, 5];
    const [size, periodic] = [length / nodes, { x: true, y: true }];
    const mesh = irregularRectangle({ x: [0, length], y: [0, 5.2 * size], size, periodic, jitter });
    const at = (x) => ({ eta: height * Math.cos(k * x), u: c * height * Math.cos(k * x) });
    const problem = problemOf(mesh, { bed: () => -1, at }, { model, scheme: { ...scheme, cfl } });
    const { x, eta, area } = await simulate(problem, native, (periods * length) / c);
    const part = (wave) => area.reduce((sum, a, i) => sum + a * eta[i] * wave(k * x[i]), 0) / (2.6 * size * length);
    const [even, odd] = [part(Math.cos), part(Math.sin)];
    return {
      speed: Math.atan2(odd, even) / (2 * Math.PI * periods),
      loss: 1 - (Math.hypot(even, odd) / height) ** (1 / periods),
    };
  }

  test.each([0.5, 1, 2])("at 20 nodes a wavelength and kh = %f, keeps speed and height to 0.33 %", async (k) => {
    const { speed, loss } = await smallWave(k, 20);
    expect(Math.abs(speed)).toBeLessThan(0.0033);
    expect(Math.abs(loss)).toBeLessThan(0.0033);
  });

  test("lets no long wave grow at the longest step, on the regular mesh that damps it least", async () => {
    expect((await smallWave(0.5, 12, { cfl: 1, jitter: 0 })).loss).toBeGreaterThan(0);
  });

  test("keeps a lake round an island still", async () => {
    const lake = { bed: (x, y) => island.bed(x, y) - 0.3, at: () => ({ eta: 0.01 }) };
    expect(
      largestDischarge(await simulate(awake(problemOf(square(1, 0.05), lake, { model, scheme })), native, 1)),
    ).toBeLessThan(1e-14);
  });

  test("keeps the volume, and depths positive, on a beach", async () => {
    const mesh = irregularRectangle({ x: [0, 3.5], y: [0, 0.6], size: 0.1 });
    const result = await run(mesh, { bed: (x, y) => -0.4 + 0.15 * x + 0.05 * y, at: hump }, 4);
    expect(result.volumeError).toBeLessThan(1e-14);
    expect(result.minDepth).toBeGreaterThanOrEqual(0);
    expect(largest(result.maxima.depth.filter((h, i) => h > 0 && result.bed[i] > 0))).toBeGreaterThan(1e-3);
  });
});

test("a solve that runs out of iterations ends the run, and says so", async () => {
  const model = { ...greenNaghdi, maxIterations: 2 };
  const problem = problemOf(slantedChannel(0.3), solitary(model, 0.3), { model });
  await expect(simulate(problem, native, 1)).rejects.toThrow(/did not converge in 2 iterations.*model.maxIterations/);
});

sameSerreWave(on("js"));
