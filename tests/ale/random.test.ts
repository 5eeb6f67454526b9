import { describe, expect, test } from "vitest";
import { meanMonitor } from "../../src/ale/options.ts";
import { native } from "../helpers/backends.ts";
import { seededRandom } from "../helpers/meshes.ts";
import { hancock, schemes } from "../helpers/schemes.ts";
import { square } from "../helpers/set-ups.ts";
import { largest, largestDischarge, problemOf, simulate } from "../helpers/simulate.ts";

const SEEDS = Array.from({ length: Number(process.env.SEICHE_SEEDS ?? 3) }, (_, k) => k + 1);
const adapt = { type: "ale", monitor: meanMonitor };

/** Hills and hollows round level zero with one cliff, from a centimetre to a kilometre high. */
function landscape(seed) {
  const random = seededRandom(seed);
  const height = 10 ** (5 * random() - 2);
  const side = height * 10 ** (1 + 2 * random());
  const field = () => {
    const waves = [1, 2, 3, 4].map(() => [24 * random() - 12, 24 * random() - 12, 7 * random()]);
    const cliff = side * random();
    return (x, y) =>
      waves.reduce((sum, [k, l, phase]) => sum + Math.sin((k * x + l * y) / side + phase), x > cliff ? 1 : -1) *
      (height / 4);
  };
  const mesh = square(side, side / 14, { seed, jitter: 0.15 });
  return { height, mesh, field, crossing: side / Math.sqrt(9.81 * height) };
}

describe.for([...schemes, hancock])("$name on a moving mesh", ({ scheme }) => {
  test.for(SEEDS)("a random lake stays still while nodes gather at its shores (seed %i)", async (seed) => {
    const { height, mesh, field, crossing } = landscape(seed);
    const lake = { bed: field(), at: () => ({ eta: 0 }) };
    const result = await simulate(problemOf(mesh, lake, { scheme, adapt }), native, 2 * crossing);
    expect(result.maxDisplacement).toBeGreaterThan(0);
    expect(result.depth).toContain(0);
    expect(largestDischarge(result) / Math.sqrt(9.81 * height ** 3)).toBeLessThan(1e-12);
    expect(largest(result.eta.filter((_, i) => result.depth[i] > 1e-6 * height)) / height).toBeLessThan(1e-12);
    expect(result.volumeError).toBeLessThan(1e-12);
  });

  test.for(SEEDS)("random water on random ground stays positive and whole (seed %i)", async (seed) => {
    const { height, mesh, field, crossing } = landscape(seed);
    const [bed, eta, u, v] = [0, 1, 2, 3].map(field);
    const perHeight = 3 / Math.sqrt(height);
    const flood = { bed, at: (x, y) => ({ eta: eta(x, y), u: perHeight * u(x, y), v: perHeight * v(x, y) }) };
    const problem = problemOf(mesh, flood, { scheme, adapt, manning: seed % 2 ? 0.03 : 0 });
    const result = await simulate(problem, native, 2 * crossing);
    expect(result.maxDisplacement).toBeGreaterThan(0);
    expect(result.minDepth).toBeGreaterThanOrEqual(0);
    expect(result.volumeError).toBeLessThan(1e-12);
    expect(result.leastAreaShare).toBeGreaterThan(0);
    // A wave as fast as any here would cross 100 of the first cells. The step must not collapse.
    expect(result.steps).toBeLessThan(1500);
  });
});
