import { describe, expect, test } from "vitest";
import { chooseBackend } from "../../src/kernel/choose.ts";
import { native } from "../helpers/backends.ts";
import { seededRandom } from "../helpers/meshes.ts";
import { fixedSchemes } from "../helpers/schemes.ts";
import { bowl, island, square } from "../helpers/set-ups.ts";
import { energy, largestDischarge, problemOf, simulate } from "../helpers/simulate.ts";

describe.for(fixedSchemes)("$name", ({ onBackends, scheme }) => {
  onBackends(test, "still water round an island stays still, in a flume and 4000 m deep", async (backend) => {
    for (const scale of [1, 4000 / 0.3]) {
      const lake = { bed: (x, y) => scale * island.bed(x / scale, y / scale), at: () => ({ eta: 0.3 * scale }) };
      const result = await simulate(
        problemOf(square(scale, 0.04 * scale), lake, { scheme }),
        backend,
        Math.sqrt(scale),
      );
      expect(result.steps).toBeGreaterThan(80);
      expect(result.depth).toContain(0);
      expect(largestDischarge(result)).toBeLessThan(1e-12);
    }
  });

  test.for([
    { amplitude: 1e-3, highest: 0.3 },
    { amplitude: 3e-2, highest: 0.3 },
    { amplitude: 1e-6, highest: 1 },
    { amplitude: 1e-4, highest: -0.001 },
  ])(
    "a seiche of $amplitude m over a jagged bed up to $highest m never gains energy",
    async ({ amplitude, highest }) => {
      const random = seededRandom(7);
      const rough = {
        bed: () => -1 + (1 + highest) * random(),
        at: (x) => ({ eta: amplitude * Math.cos((Math.PI * x) / 10) }),
      };
      const times = [1e-9, ...Array.from({ length: 60 }, (_, k) => 0.05 * (k + 1) ** 2)];
      const energies = [];
      const result = await simulate(problemOf(square(10, 0.4), rough, { scheme }), native, times, (fields) =>
        energies.push(energy(fields)),
      );
      const gains = energies.slice(1).map((each, k) => (each - energies[k]) / energies[0]);
      // Hancock's step is stable without being a contraction, and may gain a little as the water starts from rest.
      expect(gains[0]).toBeLessThan(scheme.integrator === "hancock" ? 1e-3 : 1e-9);
      expect(Math.max(...gains.slice(1))).toBeLessThan(1e-9);
      expect(result.volumeError).toBeLessThan(1e-12);
    },
  );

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
