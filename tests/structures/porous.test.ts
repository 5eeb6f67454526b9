import { describe, expect, test } from "vitest";
import { phaseSpeed } from "../../src/physics/dispersion-relation.ts";
import { gaugeSeries } from "../../src/results/result.ts";
import { g, largest } from "../helpers/simulate.ts";
import { run, strip } from "./tank.ts";

describe.for(["fv", "rd"])("under %s", (scheme) => {
  const solve = (spec) => run({ ...spec, scheme });

  test("a porosity of 1 changes no bit", async () => {
    const clear = {
      mesh: strip(0, 10, 0.4),
      bed: "x / 6 - 1",
      initial: { eta: "x < 2 ? 0.5 : 0" },
      friction: { type: "manning", n: 0.03 },
      time: { end: 2 },
    };
    const [without, withIt] = [await solve(clear), await solve({ ...clear, porous: { porosity: 1, grainSize: 0.01 } })];
    for (const name of ["eta", "u", "v"])
      expect(largest(withIt.fields[name].map((a, i) => a - without.fields[name][i]))).toBe(0);
    expect(withIt.summary.notes.join()).toMatch(/porosity is 1 at every node/);
  });

  test.each(["shallow-water", "madsen-sorensen"])(
    "a standing wave dies out at the complex frequency of %s",
    async (model) => {
      const [k, beta, alpha] = [1, 1 + 0.34 * 0.5, 0.5];
      const decay = alpha / (2 * beta);
      const omega = Math.sqrt((k * phaseSpeed({ type: model }, k, 1, g)) ** 2 / beta - decay ** 2);
      const { gauges } = await solve({
        mesh: strip(0, Math.PI, 0.15),
        bed: -1,
        model,
        breaking: "none",
        initial: { eta: "1e-4 * cos(x)" },
        porous: { porosity: 0.5, grainSize: 0.01, laminar: 50, turbulent: 0 },
        time: { end: (2.3 * Math.PI) / omega },
        output: { gauges: { wall: [0, 0.2] } },
      });
      const levels = gaugeSeries(gauges, "wall").map((eta, n) => (gauges.times[n] > Math.PI / omega ? eta : 0));
      const crest = Math.max(...levels);
      const period = gauges.times[levels.indexOf(crest)];
      expect(Math.abs((period * omega) / (2 * Math.PI) - 1)).toBeLessThan(0.015);
      expect(Math.abs(Math.log(1e-4 / crest) / period / decay - 1)).toBeLessThan(0.03);
    },
  );

  // Drag stops a wave in the sand within a sixtieth of a step.
  test.each([
    ["stones", 0.03],
    ["sand", 0.0004],
  ])("seepage through a dam of %s is that of Dupuit and Forchheimer", async (_, grainSize) => {
    const [n, high, low] = [0.4, 0.3, 0.2];
    const stones = (1 - n) / (n * grainSize);
    // −g h h' = a q + b q² / h, along 1 m.
    const [a, b] = [(500e-6 * stones ** 2) / n, (2 * stones) / n ** 2];
    const depths = Array.from({ length: 100 }, (_, k) => low + ((k + 0.5) * (high - low)) / 100);
    const lengthFor = (q) => depths.reduce((sum, h) => sum + ((g * h) / (a * q + (b * q * q) / h)) * 0.001, 0);
    let exact = 1e-3;
    for (let trip = 0; trip < 100; trip++) exact *= Math.sqrt(lengthFor(exact));

    const { gauges, summary } = await solve({
      mesh: strip(0, 1, 0.05),
      bed: 0,
      initial: { eta: grainSize < 0.01 ? "sqrt(0.09 - 0.05 * x)" : "(0.027 - 0.019 * x)^(1/3)" },
      boundaries: { west: { type: "level", eta: high }, east: { type: "level", eta: low } },
      porous: { porosity: n, grainSize },
      time: { end: 5 },
      output: { gauges: { middle: [0.5, 0.075] } },
    });
    const found = gaugeSeries(gauges, "middle", "u").at(-1) * gaugeSeries(gauges, "middle", "depth").at(-1);
    expect(Math.abs(found / exact - 1), `${found} against ${exact}`).toBeLessThan(0.03);
    expect(summary.volume.error).toBeLessThan(1e-13);
  });

  test("the water in the pores is what is kept, and it sets the level at which a dam break ends", async () => {
    const { fields, summary } = await solve({
      mesh: strip(0, 3, 0.15),
      bed: 0,
      initial: { eta: "x < 0.9 ? 1 : 0" },
      porous: { porosity: "x > 1.5 ? 0.4 : 1", grainSize: 0.05 },
      time: { end: 40 },
    });
    const pores = fields.area.reduce((sum, area, i) => sum + area * (fields.x[i] > 1.5 ? 0.4 : 1), 0);
    expect(summary.volume.initial).toBeCloseTo(0.9 * 0.45, 2);
    expect(summary.volume.error).toBeLessThan(1e-13);
    expect(summary.minDepth).toBeGreaterThanOrEqual(0);
    expect(largest(fields.eta.map((eta) => eta - summary.volume.initial / pores))).toBeLessThan(0.015);
  });
});
