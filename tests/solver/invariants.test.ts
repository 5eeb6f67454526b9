import { describe, expect, test } from "vitest";
import { chooseBackend } from "../../src/kernel/choose.ts";
import { native, onFirstBackend } from "../helpers/backends.ts";
import { seededRandom } from "../helpers/meshes.ts";
import { fixedSchemes } from "../helpers/schemes.ts";
import { bowl, square } from "../helpers/set-ups.ts";
import { problemOf, simulate } from "../helpers/simulate.ts";
import { stillWater } from "./still-water.ts";

describe.for(fixedSchemes)("$name", ({ scheme }) => {
  stillWater(onFirstBackend, scheme);

  test.for([1, 2, 3, 4, 5, 6])(
    "random water thrown over random ground stays positive and whole (seed %i)",
    async (seed) => {
      const random = seededRandom(seed);
      const scale = 10 ** (5 * random() - 2);
      const any = () => scale * (random() - 0.5);
      const speed = () => 6 * Math.sqrt(scale) * (random() - 0.5);
      const chaos = { bed: any, at: () => ({ eta: any(), u: speed(), v: speed() }) };
      const mesh = square(20 * scale, scale, { seed, jitter: 0.2 });
      const problem = problemOf(mesh, chaos, { scheme, manning: seed % 2 ? 0.03 : 0 });
      const result = await simulate(problem, native, 20 * Math.sqrt(scale));
      expect(result.minDepth).toBeGreaterThanOrEqual(0);
      expect(result.volumeError).toBeLessThan(1e-12);
      expect([result.clipped, result.sources]).toEqual([0, 0]);
      // Nothing here can move faster than 13 √scale, which crosses 260 cells in the run.
      expect(result.steps).toBeLessThan(3 * 260);
    },
  );

  test("one thread and two give the same bits", async () => {
    const run = async (threads) => {
      const boundaries = { west: { type: "level", eta: { formula: ({ t }) => 0.35 + 0.01 * t } } };
      const problem = problemOf(bowl.mesh(0.043), bowl.solution, {
        scheme,
        boundaries,
        manning: 0.01,
        gauges: [[2.5, 2]],
      });
      return simulate(problem, await chooseBackend({ backend: "native", threads }), 1);
    };
    expect(await run(2)).toEqual(await run(1));
  });
});
