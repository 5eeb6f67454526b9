import { describe, expect, test } from "vitest";
import { native } from "../helpers/backends.ts";
import { seededRandom } from "../helpers/meshes.ts";
import { fixedSchemes } from "../helpers/schemes.ts";
import { square } from "../helpers/set-ups.ts";
import { energy, problemOf, simulate } from "../helpers/simulate.ts";
import { stillWater } from "./still-water.ts";

describe.for(fixedSchemes)("$name", ({ onOthers, scheme }) => {
  stillWater(onOthers, scheme);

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
});
