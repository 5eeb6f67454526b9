import { NWOGU_ALPHA, NWOGU_LEVEL, phaseSpeed } from "../../src/physics/dispersion-relation.ts";
import { native } from "../helpers/backends.ts";
import { irregularRectangle } from "../helpers/meshes.ts";
import { g, problemOf, simulate } from "../helpers/simulate.ts";

export const ring = (length, size) =>
  irregularRectangle({ x: [0, length], y: [0, 5.2 * size], size, periodic: { x: true, y: true } });
export const mean = ({ area }, of) =>
  area.reduce((sum, size, i) => sum + size * of(i), 0) / area.reduce((a, b) => a + b);

/** A sea 1 m deep, with the moving part on its bed. */
export function overBed(mesh, height, { u = 0, ...options } = {}) {
  const start = { bed: (x, y) => height({ x, y, t: 0 }) - 1, at: () => ({ eta: 0, u }) };
  return problemOf(mesh, start, { movingBed: { height }, ...options });
}

/** A ridge that grows over about a second, and moves. */
export const [LENGTH, SPEED] = [20, 2];
export const ridge =
  (speed) =>
  ({ x, t }) =>
    0.3 * Math.tanh(t * t) * Math.exp(6 * (Math.cos((2 * Math.PI * (x - speed * t)) / LENGTH) - 1));

const lowRidge = (x) => 1e-5 * Math.exp(-(x * x));
/** The level at a distance from the low ridge's first place, a second after it has started. Waves run at c. */
export const dAlembert = (x, c) =>
  (SPEED ** 2 / (SPEED ** 2 - c * c)) * lowRidge(x - SPEED) -
  (SPEED / 2) * (lowRidge(x - c) / (SPEED - c) + lowRidge(x + c) / (SPEED + c));

/** `optionsOn` gives the problem's options for a mesh. */
export async function orderUnderRidge(optionsOn, { c = Math.sqrt(g), size = 0.2 } = {}) {
  const errors = [];
  for (const mesh of [ring(14, size), ring(14, size / 2)]) {
    const result = await simulate(
      overBed(mesh, ({ x, t }) => lowRidge(x - 7 - SPEED * t), optionsOn(mesh)),
      native,
      1,
    );
    errors.push(mean(result, (i) => Math.abs(result.eta[i] - dAlembert(result.x[i] - 7, c))));
  }
  return Math.log2(errors[0] / errors[1]);
}

// The share of a sudden rise of the bed that reaches the surface, from each model's linear equations. Airy's is sech kh.
const k = 1.5;
export const byPressure = (inertia) => 1 - k ** 2 / 2 / (1 + inertia * k ** 2);
export const byNwogu = 1 - k ** 2 * (1 / 2 + (NWOGU_LEVEL / 3) * (k ** 2 / (1 - NWOGU_ALPHA * k ** 2)));

/** That share as the model gives it, after one period. */
export async function filteredRise(options) {
  const height = ({ x, t }) => (t > 0.1 ? 1e-4 * Math.cos(k * x) : 0);
  const period = (2 * Math.PI) / k / phaseSpeed(options.model, k, 1, g);
  const result = await simulate(overBed(ring((2 * Math.PI) / k, 0.08), height, options), native, 0.1 + period);
  return 2e4 * mean(result, (i) => result.eta[i] * Math.cos(k * result.x[i]));
}
