import { expect, test } from "vitest";
import { loadCase } from "../../src/case/load.ts";
import { prepareCase } from "../../src/setup/prepare.ts";
import { flume } from "../forcing/flume.ts";
import { js, native } from "../helpers/backends.ts";
import { island, square } from "../helpers/set-ups.ts";
import { fv, largest, problemOf, simulate } from "../helpers/simulate.ts";

/** A term that says nothing of its support could stir any node, so that no patch sleeps. */
const unsleeping = (problem) => ({ ...problem, forces: [() => ({ name: "nothing" })] });

test.for(["rk2", "ssp-rk3", "hancock"])("patches that sleep under %s wake in time for a bore", async (integrator) => {
  const column = { bed: island.bed, at: (x, y) => ({ eta: Math.hypot(x - 0.15, y - 0.2) < 0.08 ? 0.45 : 0.3 }) };
  const problem = problemOf(square(1, 0.02), column, { scheme: fv({ integrator }) });
  const sleeping = await simulate(problem, native, 0.5);
  const waking = await simulate(unsleeping(problem), native, 0.5);
  expect(sleeping.depth).toContain(0);
  expect(sleeping.steps).toBe(waking.steps);
  expect(largest(sleeping.eta.map((eta, i) => eta - waking.eta[i]))).toBeLessThan(1e-10);
  expect(sleeping.volumeError).toBeLessThan(1e-13);
});

test("a wavemaker and a sponge keep their own patches awake, and the rest wake for its waves", async () => {
  const { problem } = await prepareCase(await loadCase(flume("shallow-water", 0.5)));
  const [sleeping, waking] = [await simulate(problem, js, 12), await simulate(unsleeping(problem), js, 12)];
  expect(largest(sleeping.eta)).toBeGreaterThan(5e-4);
  expect(largest(sleeping.eta.map((eta, i) => eta - waking.eta[i]))).toBeLessThan(1e-12);
});
