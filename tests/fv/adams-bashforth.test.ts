import { expect, test } from "vitest";
import { adamsWeights } from "../../src/fv/adams-bashforth.ts";
import { flume, incidentAndReflected, run } from "../forcing/flume.ts";
import { native, onFirstBackend } from "../helpers/backends.ts";
import { basin, refusal } from "../helpers/cases.ts";
import { seededRandom } from "../helpers/meshes.ts";
import { bowl, island, square } from "../helpers/set-ups.ts";
import { awake, depthError, fv, largest, largestDischarge, problemOf, simulate } from "../helpers/simulate.ts";
import { dryDamUnderAb3 } from "./dry-dam.ts";

const scheme = fv({ integrator: "ab3" });

test("the weights integrate a parabola exactly, whatever the steps", () => {
  const random = seededRandom(1);
  for (let trial = 0; trial < 20; trial++) {
    const [a, b, c, slope, bend] = [0, 1, 2, 3, 4].map(() => 0.1 + random());
    const rate = (t) => slope * t + bend * t * t;
    const { last, older } = adamsWeights(a, b, c);
    expect(last * rate(-b) + older * rate(-b - c)).toBeCloseTo((slope * a) / 2 + (bend * a * a) / 3, 12);
  }
});

test("a lake stays at rest round an island", async () => {
  expect(
    largestDischarge(await simulate(awake(problemOf(square(1, 0.05), island, { scheme })), native, 1)),
  ).toBeLessThan(1e-14);
});

test("a shoreline is followed through steps that output times cut short", async () => {
  const times = [1, 1 + 1e-9, 1.001, 2, 2 + 1e-6, bowl.end];
  const result = await simulate(problemOf(bowl.mesh(0.086), bowl.solution, { scheme }), native, times);
  expect(depthError(result, bowl.solution)).toBeLessThan(1.3e-3);
  expect(result.minDepth).toBe(0);
  expect(result.volumeError).toBeLessThan(1e-13);
});

test("a wavemaker gives its amplitude, and a sponge of one edge is stable", async () => {
  const spec = { ...flume("shallow-water", 0.5, { periods: 7 }), scheme: { integrator: "ab3" } };
  const result = await run({ ...spec, sponge: { ...spec.sponge, east: spec.mesh.size } }, { backend: "js" });
  expect(largest(result.fields.eta)).toBeLessThan(0.0021);
  expect(Math.abs(incidentAndReflected(result, 0.5).incident / 0.001 - 1)).toBeLessThan(0.05);
  expect(Math.abs(result.summary.volume.error)).toBeLessThan(1e-13);
});

test("a moving mesh is refused by name", async () => {
  expect(await refusal(run({ ...basin, scheme: { integrator: "ab3" }, adapt: "ale" }))).toMatch(
    /adapt: "integrator: ab3" does not go with "adapt"/,
  );
});

dryDamUnderAb3(onFirstBackend);
