// Local steps against one global step, with three levels laid in wavy stripes.
import { expect, test } from "vitest";
import { native } from "../helpers/backends.ts";
import { seededRandom } from "../helpers/meshes.ts";
import { square } from "../helpers/set-ups.ts";
import { awake, depthError, energy, largest, problemOf, simulate, striped } from "../helpers/simulate.ts";

/** The error with local steps, and its ratio to that of one global step. */
export async function errorsOn(mesh, { solution, end }) {
  const problem = { ...problemOf(mesh, solution), localSteps: false };
  const [global, local] = [await simulate(problem, native, end), await simulate(striped(problem), native, end)];
  expect(local.steps, "the finest stripes").toBeGreaterThan(2.5 * global.steps);
  expect(local.nodeSteps, "the coarser stripes").toBeLessThan(0.85 * local.steps * mesh.x.length);
  const error = depthError(local, solution);
  return { ...local, error, ratio: error / depthError(global, solution) };
}

/** A cycle lasts at most the longest step, so `cycles` outputs hold at least as many. */
export async function expectNoiseToDecay(cycles) {
  const random = seededRandom(3);
  const noise = { bed: () => -0.2 - 0.8 * random(), at: () => ({ eta: 1e-4 * (random() - 0.5) }) };
  const energies = [];
  const times = Array.from({ length: cycles }, (_, k) => (k + 1) / 100);
  await simulate(awake(striped(problemOf(square(1, 0.04), noise))), native, times, (fields) => {
    const level = fields.eta.reduce((sum, eta, i) => sum + eta * fields.area[i], 0);
    energies.push(energy({ ...fields, eta: fields.eta.map((eta) => eta - level) }));
  });
  const looks = energies.filter((_, k) => k % (cycles / 20) === 0);
  for (let k = 1; k < looks.length; k++) expect(looks[k]).toBeLessThan(looks[k - 1]);
  return looks;
}

/** Off the centre, so that no symmetry keeps the momentum. The bore does not reach the walls. */
const column = { bed: () => -1, at: (x, y) => ({ eta: Math.hypot(x - 0.52, y - 0.47) < 0.1 ? 0.5 : 0 }) };
export const radialDamBreak = (backend) => simulate(striped(problemOf(square(1, 0.016), column)), backend, 0.06);

export function radialRuns(onBackends) {
  onBackends(test, "a radial dam break with local steps keeps its momentum, and is that of f64", async (backend) => {
    const [exact, { depth, area, u, v, volumeError }] = [await radialDamBreak(native), await radialDamBreak(backend)];
    const total = (of) => area.reduce((sum, size, i) => sum + size * depth[i] * of(i), 0);
    const drift = Math.hypot(
      total((i) => u[i]),
      total((i) => v[i]),
    );
    expect(drift / total((i) => Math.hypot(u[i], v[i]))).toBeLessThan(1e-5);
    expect(largest(depth.map((h, i) => h - exact.depth[i]))).toBeLessThan(1e-5);
    expect(volumeError).toBeLessThan(backend.precision === "f64" ? 1e-14 : 1e-6);
  });
}
