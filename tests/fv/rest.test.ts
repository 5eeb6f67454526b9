import { expect, test } from "vitest";
import { native } from "../helpers/backends.ts";
import { island, square } from "../helpers/set-ups.ts";
import { fv, largest, problemOf, simulate } from "../helpers/simulate.ts";

test.for(["rk2", "ssp-rk3", "hancock"])("patches that sleep under %s wake in time for a bore", async (integrator) => {
  const column = { bed: island.bed, at: (x, y) => ({ eta: Math.hypot(x - 0.15, y - 0.2) < 0.08 ? 0.45 : 0.3 }) };
  const problem = problemOf(square(1, 0.02), column, { scheme: fv({ integrator }) });
  const sleeping = await simulate(problem, native, 0.5);
  // Air pressure could stir still water, so with any, even none, nothing sleeps.
  const awake = await simulate({ ...problem, airPressure: () => 0 }, native, 0.5);
  expect(sleeping.depth).toContain(0);
  expect(sleeping.steps).toBe(awake.steps);
  expect(largest(sleeping.eta.map((eta, i) => eta - awake.eta[i]))).toBeLessThan(1e-10);
  expect(sleeping.volumeError).toBeLessThan(1e-13);
});
