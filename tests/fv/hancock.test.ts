import { expect, test } from "vitest";
import { flume, incidentAndReflected, run } from "../forcing/flume.ts";
import { largest } from "../helpers/simulate.ts";

const scheme = { integrator: "hancock" };

test("a wavemaker gives its amplitude, and a sponge of one edge is stable", async () => {
  const spec = { ...flume("shallow-water", 0.5, { periods: 7 }), scheme };
  const result = await run({ ...spec, sponge: { ...spec.sponge, east: spec.mesh.size } }, { backend: "js" });
  expect(largest(result.fields.eta)).toBeLessThan(0.0021);
  expect(Math.abs(incidentAndReflected(result, 0.5).incident / 0.001 - 1)).toBeLessThan(0.05);
  expect(Math.abs(result.summary.volume.error)).toBeLessThan(1e-13);
});
