import { expect, test } from "vitest";
import { chooseBackend } from "../../src/kernel/choose.ts";
import { native, onFirstBackend } from "../helpers/backends.ts";
import { refusal } from "../helpers/cases.ts";
import { seededRandom } from "../helpers/meshes.ts";
import { runSmall } from "../helpers/run-case.ts";
import { bowl, island, square, vortex } from "../helpers/set-ups.ts";
import { awake, largest, largestDischarge, problemOf, simulate, striped } from "../helpers/simulate.ts";
import { checkCase, localCases } from "../solver/pairs.ts";
import { errorsOn, expectNoiseToDecay, radialDamBreak, radialRuns } from "./local-runs.ts";

test("a lake with an island and a jagged bed stays still", async () => {
  const random = seededRandom(2);
  const jagged = { ...island, bed: (x, y) => island.bed(x, y) + 0.2 * (random() - 0.5) };
  const lake = await simulate(awake(striped(problemOf(square(1, 0.025), jagged))), native, 1);
  expect(lake.depth).toContain(0);
  expect(largestDischarge(lake)).toBeLessThan(1e-13);
  expect(largest(lake.eta.map((eta, i) => (lake.depth[i] > 0 ? eta - 0.3 : 0)))).toBeLessThan(1e-13);
});

test("a vortex that crosses the levels converges at second order", async () => {
  const [coarse, fine] = [await errorsOn(vortex.mesh(40), vortex), await errorsOn(vortex.mesh(80), vortex)];
  expect(Math.log2(coarse.error / fine.error)).toBeGreaterThan(1.9);
  expect(fine.ratio).toBeLessThan(1.2);
});

test("Thacker's bowl keeps its volume and its shape as its shoreline crosses the levels", async () => {
  const { ratio, volumeError, minDepth, clipped } = await errorsOn(bowl.mesh(0.06), bowl);
  expect(ratio).toBeLessThan(1.1);
  expect(volumeError).toBeLessThan(1e-14);
  expect(minDepth).toBe(0);
  expect(clipped).toBeLessThan(1e-15);
});

test("noise over a rough bed loses energy", async () => {
  expect(await expectNoiseToDecay(200)).toHaveLength(20);
});

radialRuns(onFirstBackend);

test("two threads give the bits of one", async () => {
  expect(await radialDamBreak(await chooseBackend({ backend: "native", threads: 2 }))).toEqual(
    await radialDamBreak(native),
  );
});

test.for(localCases.slice(0, 1))("local steps go with %s", ([, chosen]) => checkCase(chosen));

const graded = {
  mesh: { rectangle: { x: [0, 40], y: [0, 10] }, size: "0.06 + min(0.4, 0.08 * hypot(x - 30, y - 5))" },
  bed: -1,
  initial: { eta: "0.02 * exp(-((x - 20) / 3)^2)" },
  time: { end: 4 },
  output: { arrival: 0.005, gauges: { coarse: [12, 5], fine: [30, 5] } },
};

test("a graded mesh takes local steps unasked, and its records are those of the exact wave", async () => {
  const { localSteps, nodeSteps, steps, nodes, recordOf, maxima, fields } = await runSmall(graded, {
    backend: "native",
  });
  expect(localSteps).toBe(true);
  expect(nodeSteps).toBeLessThan(0.5 * steps * nodes);
  // Each half of the hump is a simple wave. Its crest has passed these places, where the steps differ fourfold.
  const speedOf = (eta) => 3 * Math.sqrt(9.81 * (1 + eta)) - 2 * Math.sqrt(9.81);
  const passed = [...fields.x.keys()].filter((i) => Math.abs(Math.abs(fields.x[i] - 20) - 9.5) < 1.5);
  expect(largest(passed.map((i) => maxima.eta[i] / 0.01 - 1))).toBeLessThan(0.02);
  const arrivalAt = (x) => (Math.abs(x - 20) - 3 * Math.sqrt(Math.LN2)) / speedOf(0.005);
  const late = passed.map((i) => maxima.arrival[i] - arrivalAt(fields.x[i]));
  expect(largest(late)).toBeLessThan(0.12);
  expect(recordOf("coarse")(arrivalAt(12))).toBeCloseTo(0.005, 3);
  expect(recordOf("fine")(arrivalAt(30))).toBeCloseTo(0.005, 3);
});

test("a run that takes one global step says why, and local steps that cannot be had are refused", async () => {
  const brief = { ...graded, time: { end: 0.02 } };
  const residual = await runSmall({ ...brief, scheme: "rd" });
  expect(residual.localSteps).toBe(false);
  expect(residual.notes.join()).toMatch(/one global step, since residual distribution/);
  const even = await runSmall({ ...brief, mesh: { ...graded.mesh, size: 0.35 } });
  expect(even.globalStepReason).toMatch(/would divide the work by only 1\.\d/);
  expect(await refusal(runSmall({ ...brief, scheme: "rd", time: { end: 1, local: true } }))).toMatch(
    /time\.local.*cannot take local steps/,
  );
});
