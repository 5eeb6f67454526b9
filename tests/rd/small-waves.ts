// Measures the frequency and the damping that a scheme gives a small wave on water 1 m deep.
import { assembleMesh } from "../../src/mesh/assemble.ts";
import { orderMesh } from "../../src/mesh/order.ts";
import { joinPeriodic } from "../../src/mesh/periodic.ts";
import { phaseSpeed } from "../../src/physics/dispersion-relation.ts";
import { consistentDefaults } from "../../src/rd/options.ts";
import { madsenSorensen } from "../dispersion/set-ups.ts";
import { g, problemOf, simulate } from "../helpers/simulate.ts";

export const consistent = (options = {}) => ({ type: "consistent-rd", ...consistentDefaults, ...options });

/** Three rows of squares, each cut by the same diagonal. For a wave along x, Galerkin's scheme is the one of 1D. */
export function regularStrip(length, cells) {
  const columns = cells + 1;
  const [x, y] = [(v) => v % columns, (v) => Math.floor(v / columns)].map((place) =>
    Float64Array.from({ length: 4 * columns }, (_, v) => (place(v) * length) / cells),
  );
  const corners = Array.from({ length: 3 * columns }, (_, v) => v).filter((v) => v % columns < cells);
  const triangles = Int32Array.from(
    corners.flatMap((v) => [v, v + 1, v + columns + 1, v, v + columns + 1, v + columns]),
  );
  const nameEdge = (a, b) => (x[a] === x[b] ? (x[a] > 0 ? "east" : "west") : y[a] > 0 ? "north" : "south");
  const { mesh } = assembleMesh({ x, y, triangles, nameEdge }, "strip");
  return joinPeriodic(orderMesh(mesh), ["west", "east", "south", "north"]);
}

/**
 * The relative error of the frequency, and the rate of growth over the frequency, on a mesh one wavelength long.
 * A standing wave's amplitudes at even times obey aₙ₊₁ = p aₙ − q aₙ₋₁, which gives both by least squares (Prony).
 */
export async function smallWaveErrors(mesh, k, scheme, backend) {
  const omega = k * phaseSpeed(madsenSorensen, k, 1, g);
  const gap = 1.2 / omega;
  const wave = { bed: () => -1, at: (x) => ({ eta: 1e-6 * Math.cos(k * x) }) };
  const problem = problemOf(mesh, wave, { scheme, model: { ...madsenSorensen, tolerance: 1e-7 } });
  const a = [];
  const times = Array.from({ length: 12 }, (_, n) => (n + 1) * gap);
  await simulate(problem, backend, times, ({ x, eta, area }) =>
    a.push(area.reduce((sum, size, i) => sum + size * eta[i] * Math.cos(k * x[i]), 0)),
  );
  const sum = (i, j) => a.slice(2).reduce((total, _, n) => total + a[n + i] * a[n + j], 0);
  const determinant = sum(1, 1) * sum(0, 0) - sum(0, 1) ** 2;
  const p = (sum(2, 1) * sum(0, 0) - sum(2, 0) * sum(0, 1)) / determinant;
  const q = (sum(2, 1) * sum(0, 1) - sum(2, 0) * sum(1, 1)) / determinant;
  return { phase: Math.acos(p / (2 * Math.sqrt(q))) / 1.2 - 1, growth: Math.log(q) / 2.4 };
}
