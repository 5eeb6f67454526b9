import { expect, test } from "vitest";
import {
  DEFAULT_ALPHA,
  MADSEN_SORENSEN_B,
  NWOGU_ALPHA,
  NWOGU_LEVEL,
  phaseSpeed,
} from "../../src/physics/dispersion-relation.ts";
import { wavesOfMovingBump } from "../../src/physics/exact/moving-bump.ts";
import { greenNaghdi, madsenSorensen, modifiedPeregrine, nwogu, weiKirby } from "../dispersion/set-ups.ts";
import { native } from "../helpers/backends.ts";
import { irregularRectangle } from "../helpers/meshes.ts";
import { fv, g, largest, problemOf, rd, simulate } from "../helpers/simulate.ts";

const ring = (length, size) =>
  irregularRectangle({ x: [0, length], y: [0, 5.2 * size], size, periodic: { x: true, y: true } });
const mean = ({ area }, of) => area.reduce((sum, size, i) => sum + size * of(i), 0) / area.reduce((a, b) => a + b);

/** A sea 1 m deep, with the moving part on its bed. */
function overBed(mesh, height, { u = 0, ...options } = {}) {
  const start = { bed: (x, y) => height({ x, y, t: 0 }) - 1, at: () => ({ eta: 0, u }) };
  return problemOf(mesh, start, { movingBed: { height }, ...options });
}

/** A ridge that grows over about a second, and moves. */
const [LENGTH, SPEED] = [20, 2];
const ridge =
  (speed) =>
  ({ x, t }) =>
    0.3 * Math.tanh(t * t) * Math.exp(6 * (Math.cos((2 * Math.PI * (x - speed * t)) / LENGTH) - 1));

test("a bed that moves under a shore keeps the volume, and arrives where it should", async () => {
  const mesh = irregularRectangle({ x: [-4, 8], y: [0, 1.5], size: 0.4 });
  const beach = { bed: (x) => 0.2 * x - 0.6, at: () => ({ eta: 0 }) };
  const result = await simulate(problemOf(mesh, beach, { movingBed: { height: ridge(SPEED) } }), native, 2);
  const given = result.x.map((x) => beach.bed(x) + ridge(SPEED)({ x, t: 2 }));
  expect(largest(result.bed.map((bed, i) => bed - given[i]))).toBeLessThan(1e-14);
  expect(result.volumeError).toBeLessThan(1e-14);
  expect(result.minDepth).toBeGreaterThanOrEqual(0);
  expect(largest(result.depth.filter((_, i) => result.x[i] > 6))).toBe(0);
  expect(largest(result.eta.filter((_, i) => result.x[i] < 2))).toBeGreaterThan(0.02);
});

test.each([fv(), rd()])("$type is of second order under a moving ridge, against d'Alembert", async (scheme) => {
  const shape = (x) => 1e-5 * Math.exp(-(x * x));
  const [c, end] = [Math.sqrt(g), 1];
  const exact = (x) =>
    (SPEED ** 2 / (SPEED ** 2 - g)) * shape(x - SPEED * end) -
    (SPEED / 2) * (shape(x - c * end) / (SPEED - c) + shape(x + c * end) / (SPEED + c));
  const errors = [];
  for (const size of [0.2, 0.1]) {
    const problem = overBed(ring(14, size), ({ x, t }) => shape(x - 7 - SPEED * t), { scheme });
    const result = await simulate(problem, native, end);
    errors.push(mean(result, (i) => Math.abs(result.eta[i] - exact(result.x[i] - 7))));
  }
  expect(Math.log2(errors[0] / errors[1]), `errors ${errors}`).toBeGreaterThan(1.8);

  const theory = wavesOfMovingBump({ height: 1e-5, length: 1, width: 1e5, speed: SPEED, depth: 1e-3 }, 1e3 * g, end);
  for (const x of [-3, 0, 2, 3.5]) expect(1e5 * theory(x, 0)).toBeCloseTo(1e5 * exact(x), 4);
});

// The share of a sudden rise of the bed that reaches the surface, from each model's linear equations. Airy's is sech kh.
const k = 1.5;
const byPressure = (inertia) => 1 - k ** 2 / 2 / (1 + inertia * k ** 2);
const byNwogu = 1 - k ** 2 * (1 / 2 + (NWOGU_LEVEL / 3) * (k ** 2 / (1 - NWOGU_ALPHA * k ** 2)));

test.each(
  [
    [greenNaghdi, byPressure(DEFAULT_ALPHA / 3), fv()],
    [madsenSorensen, byPressure(MADSEN_SORENSEN_B + 1 / 3), fv()],
    [modifiedPeregrine, byPressure(1 / 3), rd()],
    [nwogu, byNwogu, fv()],
    [weiKirby, byNwogu, fv()],
  ].map(([model, share, scheme]) => ({ model, share, scheme })),
)("under $model.type, the water filters a sudden rise of the bed", async ({ model, share, scheme }) => {
  const height = ({ x, t }) => (t > 0.1 ? 1e-4 * Math.cos(k * x) : 0);
  const period = (2 * Math.PI) / k / phaseSpeed(model, k, 1, g);
  const result = await simulate(
    overBed(ring((2 * Math.PI) / k, 0.08), height, { model, scheme }),
    native,
    0.1 + period,
  );
  expect((2e4 * mean(result, (i) => result.eta[i] * Math.cos(k * result.x[i]))) / share).toBeCloseTo(1, 1.5);
});

test.each([greenNaghdi, weiKirby])(
  "under $type, a high ridge that moves makes the waves of one in a current",
  async (model) => {
    const end = 2;
    async function modesOf(speed) {
      const result = await simulate(overBed(ring(LENGTH, 0.2), ridge(speed), { model, u: speed - SPEED }), native, end);
      const phase = (i) => (2 * Math.PI * (result.x[i] - speed * end)) / LENGTH;
      return [1, 2, 3, 4, 5, 6, 7, 8].flatMap((n) =>
        [Math.cos, Math.sin].map((wave) => mean(result, (i) => result.eta[i] * wave(n * phase(i)))),
      );
    }
    const [moving, standing] = [await modesOf(SPEED), await modesOf(0)];
    expect(Math.hypot(...moving.map((mode, n) => mode - standing[n])) / Math.hypot(...moving)).toBeLessThan(0.005);
  },
);
