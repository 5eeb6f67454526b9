import { expect, test } from "vitest";
import { analyseTriangles, meshForWave } from "../../src/analysis/index.ts";
import { backend, channel, resolution } from "./channel.ts";

test("first-order volumes on triangles have the frequency that their stencil gives", async () => {
  const scheme = { flux: "rusanov", reconstruction: "first-order", integrator: "ssp-rk3", cfl: 0.2 };
  for (const { direction, edges, frequency } of await analyseTriangles({ schemes: [scheme], edges: [16], backend })) {
    // Over the three pairs of edges, each with a face of 1/√3 and a cell of √3/2.
    const k = (2 * Math.PI) / edges;
    const parts = [0, 60, 120].map((angle) => Math.cos(((angle + direction) * Math.PI) / 180));
    const sum = (term) => (2 / 3 / k) * parts.reduce((all, part) => all + term(part), 0);
    expect(frequency.re).toBeCloseTo(
      sum((part) => part * Math.sin(k * part)),
      4,
    );
    expect(frequency.im).toBeCloseTo(
      sum((part) => 1 - Math.cos(k * part)),
      4,
    );
  }
});

test("the period of a hump is that of its spectrum, and a dam break has no wave", async () => {
  const still = { ...channel(0.1), boundaries: {}, mesh: { rectangle: { x: [0, 14], y: [0, 0.6] }, size: 0.2 } };
  // For exp(−x²/2), k² = 1/2.
  const { facts, warning } = await resolution({ ...still, initial: { eta: "0.01 * exp(-(x - 7)^2 / 2)" } });
  expect(warning).toBeUndefined();
  expect(Number.parseFloat(facts[0][1]) / (2 * Math.PI * Math.SQRT2)).toBeCloseTo(1, 1);
  expect(await resolution({ ...still, initial: { eta: "x < 5 ? 1 : 0" } })).toBeUndefined();
  expect(await resolution(still)).toBeUndefined();
});

test.each([
  [{ period: 1, wavelength: 1 }, /either --period or --wavelength/],
  [{ period: "3 km" }, /--period: .*length/],
  [{ period: 0.1, model: "nwogu" }, /shorter than the 1 m of depth/],
  [{ period: 1, schemes: ["dg"] }, /--scheme.*fv/],
])("the question %j is refused", (change, message) =>
  expect(meshForWave({ depth: 1, distance: 10, ...change })).rejects.toThrow(message),
);
