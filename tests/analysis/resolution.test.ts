import { expect, test } from "vitest";
import { analyseTriangles, meshForWave } from "../../src/analysis/index.ts";
import { resolutionOf } from "../../src/analysis/resolution.ts";
import { loadCase } from "../../src/case/load.ts";
import { checkCase } from "../../src/run/check.ts";
import { runCase } from "../../src/run/run.ts";

const backend = "js";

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

// A wave of 1 s and 1 m runs 4 m to a gauge.
const channel = (size) => ({
  gravity: 1,
  mesh: { rectangle: { x: [0, 5], y: [0, 3 * size] }, size },
  bed: -1,
  boundaries: { west: { type: "wave", eta: "1e-5 * sin(2 * pi * t)" }, east: "open" },
  time: { end: 8 },
  output: { gauges: { near: [1, size], far: [4, size] }, waves: { from: 7, period: 1 } },
});
const resolution = async (source) => resolutionOf(await checkCase(await loadCase(source), { backend }));

test("on the mesh that is advised, a real run loses what was allowed, and the check foresees it and warns", async () => {
  const wave = { depth: 1, gravity: 1, period: 1, distance: "0.004 km", loss: 0.2, lag: 0.2, schemes: ["fv"], backend };
  const [{ size, around }] = (await meshForWave(wave)).schemes;
  expect(around.map(({ loss }) => loss <= 0.2)).toEqual([false, false, true, true, true]);
  const { arrival, warning } = await resolution(channel(size));
  const { waves } = (await runCase(await loadCase(channel(size)), { backend })).summary;
  const loss = 1 - waves.far.harmonics[0] / 1e-5;
  for (const foreseen of [0.2, arrival.loss]) expect(Math.abs(foreseen / loss - 1), `${loss}`).toBeLessThan(0.25);
  expect(warning).toMatch(/too coarse .* side west.* gauge far.* Multiply the sizes on its way by 0\.\d/);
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
