import { expect } from "vitest";
import { loadCase } from "../../src/case/load.ts";
import { isInside } from "../../src/mesh/polygons.ts";
import { runCase } from "../../src/run/run.ts";

/** Not convex, and partly beyond the south wall. */
const ring = [
  [3.1, -1],
  [9.2, -1],
  [8.6, 3.1],
  [6.1, 1.7],
  [4.2, 3.3],
];

export const beach = {
  mesh: { rectangle: { x: [0, 10], y: [0, 4] }, size: "0.6 - x / 30" },
  bed: "-1 + x / 8 + 0.05 * sin(2 * y)",
  initial: { eta: "x < 2.5 ? 0.3 : 0" },
  time: { end: 1.2 },
  output: { lines: { ring: { polygon: ring } } },
};

export const run = async (source, options = {}) => runCase(await loadCase(source), { backend: "js", ...options });

/** The water in the cells of some nodes at the end, less that at the start [m³]. */
export function gainOf({ fields: { x, y, area, depth }, prepared: { problem } }, counts) {
  const first = (i) => Math.max(0, problem.initial.eta[i] - problem.bed[i]);
  const pores = (i) => problem.porous?.porosity[i] ?? 1;
  return area.reduce((sum, cell, i) => sum + (counts(x[i], y[i], i) ? cell * pores(i) * (depth[i] - first(i)) : 0), 0);
}

export const isInRing = (x, y) => isInside([ring], x, y);

export function expectBalance(result, gain = gainOf(result, isInRing), tolerance = 1e-12) {
  const { volume } = result.summary.lines.ring;
  expect(Math.abs(gain)).toBeGreaterThan(0.1);
  expect(Math.abs(volume / gain - 1)).toBeLessThan(tolerance);
}
