import { expect, test } from "vitest";
import { on } from "../helpers/backends.ts";
import { largest } from "../helpers/extremes.ts";
import { runSmall } from "../helpers/run-case.ts";
import { runoff } from "./runoff.ts";

test.for(["fv", "rd"])("under %s, the error of a sheet halves with the edge", async (scheme) => {
  const [coarse, fine] = [await runoff({ scheme, slope: 0.3 }), await runoff({ scheme, slope: 0.3, size: 2.5 })];
  expect(coarse.error / fine.error).toBeGreaterThan(1.7);
});

test.for([
  { scheme: { integrator: "rk2" } },
  { scheme: { integrator: "ab3" } },
  { time: { end: 1200, local: true } },
  { adapt: "ale" },
  { adapt: "ale", scheme: "rd" },
])("rain runs off with %j", async (changes) => {
  const { error, unbooked, lost } = await runoff(changes);
  expect(error).toBeLessThan(0.05);
  expect(Math.max(unbooked, lost)).toBeLessThan(1e-9);
});

on("native f32", "gpu")(test, "drizzle below the rounding of the level is not lost", async ({ name, precision }) => {
  const spec = {
    mesh: { rectangle: { x: [0, 10], y: [0, 4] }, size: 1 },
    bed: 300,
    rain: "2 mm/h",
    time: { end: 900 },
  };
  const { volume } = await runSmall(
    { ...spec, scheme: { integrator: name === "gpu" ? "hancock" : "rk2" } },
    { backend: name, precision },
  );
  // A level of 300 m is good to 30 µm, and 500 µm fall.
  expect(Math.abs(volume.final / 0.02 - 1)).toBeLessThan(0.07);
});

test.for(["fv", "rd"])("under %s, rain on rough hills gathers in a pond, which comes to rest", async (scheme) => {
  const { fields, volume } = await runSmall({
    mesh: { rectangle: { x: [-50, 50], y: [-50, 50] }, size: 8 },
    bed: "(x^2 + y^2) / 500 + 0.1 * abs(x) + 0.05 * sin(x / 3) * cos(y / 4)",
    rain: "t < 1200 ? 100 / 3.6e6 : 0",
    friction: { type: "manning", n: 0.03 },
    scheme,
    time: { end: 3000 },
  });
  const pond = [...fields.x.keys()].filter((i) => fields.depth[i] > 0.05);
  const levels = pond.map((i) => fields.eta[i]);
  // The rain stops within a step.
  expect(Math.abs(volume.final / (1000 / 3) - 1)).toBeLessThan(1e-3);
  expect(volume.error).toBeLessThan(1e-13);
  expect(pond.reduce((sum, i) => sum + fields.area[i] * fields.depth[i], 0) / volume.final).toBeGreaterThan(0.97);
  expect(Math.max(...levels) - Math.min(...levels)).toBeLessThan(1e-3);
  expect(largest(pond.map((i) => Math.hypot(fields.u[i], fields.v[i])))).toBeLessThan(0.02);
});
