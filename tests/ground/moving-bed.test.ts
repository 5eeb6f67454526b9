import { expect, test } from "vitest";
import { DEFAULT_ALPHA, MADSEN_SORENSEN_B } from "../../src/physics/dispersion-relation.ts";
import { wavesOfMovingBump } from "../../src/physics/exact/moving-bump.ts";
import { greenNaghdi, madsenSorensen, modifiedPeregrine, nwogu, weiKirby } from "../dispersion/set-ups.ts";
import { native } from "../helpers/backends.ts";
import { irregularRectangle } from "../helpers/meshes.ts";
import { fv, g, largest, problemOf, rd, simulate } from "../helpers/simulate.ts";
import {
  byNwogu,
  byPressure,
  dAlembert,
  filteredRise,
  LENGTH,
  mean,
  orderUnderRidge,
  overBed,
  ridge,
  ring,
  SPEED,
} from "./ridges.ts";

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
  expect(await orderUnderRidge(() => ({ scheme }))).toBeGreaterThan(1.8);
});

test("the linear theory of a moving bump is d'Alembert's for a long one", () => {
  const theory = wavesOfMovingBump({ height: 1e-5, length: 1, width: 1e5, speed: SPEED, depth: 1e-3 }, 1e3 * g, 1);
  for (const x of [-3, 0, 2, 3.5]) expect(1e5 * theory(x, 0)).toBeCloseTo(1e5 * dAlembert(x, Math.sqrt(g)), 4);
});

test.each(
  [
    [greenNaghdi, byPressure(DEFAULT_ALPHA / 3), fv()],
    [madsenSorensen, byPressure(MADSEN_SORENSEN_B + 1 / 3), fv()],
    [modifiedPeregrine, byPressure(1 / 3), rd()],
    [nwogu, byNwogu, fv()],
    [weiKirby, byNwogu, fv()],
  ].map(([model, share, scheme]) => ({ model, share, scheme })),
)("under $model.type, the water filters a sudden rise of the bed", async ({ model, share, scheme }) => {
  expect((await filteredRise({ model, scheme })) / share).toBeCloseTo(1, 1.5);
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
