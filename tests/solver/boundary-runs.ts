import { expect, test } from "vitest";
import { RunError } from "../../src/errors.ts";
import { irregularRectangle } from "../helpers/meshes.ts";
import { g, largest, problemOf, simulate } from "../helpers/simulate.ts";

export const flume = (size = 0.25) => irregularRectangle({ x: [0, 20], y: [0, 1], size });
export const c = Math.sqrt(g);
export const still = { bed: () => -1, at: () => ({ eta: 0 }) };
export const pulse = (t) => 0.001 * Math.exp(-(((t - 2) / 0.6) ** 2));
const constant = (value) => ({ times: Float64Array.of(0, 1), values: Float64Array.of(value, value), after: "hold" });

export function boundaryRuns(onBackends, scheme) {
  onBackends(
    test,
    "a wave comes in at its height, and leaves an open side with under 3 % reflected",
    async (backend) => {
      const boundaries = { west: { type: "wave", eta: { formula: ({ t }) => pulse(t) } }, east: { type: "open" } };
      const result = await simulate(
        problemOf(flume(), still, { scheme, boundaries, gauges: [[10, 0.5]] }),
        backend,
        12,
      );
      const errors = result.gauges.times.map((t, k) => result.gauges.values[4 * k] - pulse(t - 10 / c));
      expect(largest(errors)).toBeLessThan(0.03 * 0.001);
      expect(largest(result.eta)).toBeLessThan(0.03 * 0.001);
      expect(result.volumeError).toBeLessThan(backend.precision === "f64" ? 1e-12 : 1e-7);
    },
  );

  onBackends(test, "a river let into a dry channel settles to Manning's depth", async (backend) => {
    const [slope, n, q] = [0.002, 0.03, 0.05];
    const depth = ((q * n) / Math.sqrt(slope)) ** 0.6;
    const dry = { bed: (x) => -slope * x, at: () => ({ eta: -1 }) };
    const boundaries = {
      west: { type: "discharge", flow: constant(q) },
      east: { type: "level", eta: constant(depth - 20 * slope) },
    };
    const result = await simulate(problemOf(flume(0.5), dry, { scheme, boundaries, manning: n }), backend, 400);
    expect(largest(result.depth.map((h) => h / depth - 1))).toBeLessThan(2e-3);
    expect(largest(result.u.map((u) => (u * depth) / q - 1))).toBeLessThan(2e-3);
    expect(result.volumeError).toBeLessThan(backend.precision === "f64" ? 1e-12 : 1e-3);
  });

  onBackends(test, "a run that blows up names the time and the place", async (backend) => {
    const boundaries = { east: { type: "level", eta: { formula: ({ t }) => (t > 1 ? 1e12 : 0) } } };
    const run = simulate(problemOf(flume(), still, { scheme, boundaries }), backend, 5);
    await expect(run).rejects.toThrow(RunError);
    await expect(run).rejects.toThrow(/t = 1\.0\d* s.* at \((19|20)/);
  });
}
