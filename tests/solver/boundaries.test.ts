import { describe, expect, test } from "vitest";
import { native, onFirstBackend } from "../helpers/backends.ts";
import { fixedSchemes } from "../helpers/schemes.ts";
import { largest, problemOf, simulate } from "../helpers/simulate.ts";
import { boundaryRuns, flume, still } from "./boundary-runs.ts";

describe.for(fixedSchemes)("$name", ({ scheme }) => {
  boundaryRuns(onFirstBackend, scheme);

  test("forcing is taken at each stage's own time", async () => {
    const boundaries = { west: { type: "discharge", flow: { formula: ({ t }) => 0.01 * t } } };
    const result = await simulate(problemOf(flume(), still, { scheme, boundaries }), native, 3);
    expect(result.volume).toBeCloseTo(20 + 0.005 * 3 ** 2, 10);
    expect([result.inflow, result.sources, result.speedCaps]).toEqual([expect.closeTo(0.045, 10), 0, 0]);
  });

  test("a sheet thinner than the bed's steps keeps Manning's speed", async () => {
    const [slope, n, h] = [0.1, 0.1, 0.01];
    const u = (h ** (2 / 3) * Math.sqrt(slope)) / n;
    const sheet = { bed: (x) => -slope * x, at: (x) => ({ eta: h - slope * x, u }) };
    const boundaries = { west: { type: "open" }, east: { type: "open" } };
    const result = await simulate(problemOf(flume(), sheet, { scheme, boundaries, manning: n }), native, 20);
    expect(largest(result.u.map((each) => each / u - 1))).toBeLessThan(1e-6);
  });
});
