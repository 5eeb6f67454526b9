import { expect, test } from "vitest";
import { onEveryBackend, onOtherBackends } from "../helpers/backends.ts";
import { beach, expectSameWhenResumed } from "../helpers/resuming.ts";
import { square, standingWave } from "../helpers/set-ups.ts";
import { checkCase, localCases } from "../solver/pairs.ts";
import { errorsOn, expectNoiseToDecay, radialRuns } from "./local-runs.ts";

test("a standing wave across the levels converges at second order", async () => {
  const [coarse, fine] = [await errorsOn(square(1, 0.02), standingWave), await errorsOn(square(1, 0.01), standingWave)];
  expect(Math.log2(coarse.error / fine.error)).toBeGreaterThan(1.9);
  expect(fine.ratio).toBeLessThan(1.2);
});

test("noise over a rough bed loses energy for 10 000 cycles", async () => {
  const looks = await expectNoiseToDecay(10000);
  expect(looks).toHaveLength(20);
});

radialRuns(onOtherBackends);

test.for(localCases.slice(1))("local steps go with %s", ([, chosen]) => checkCase(chosen));

onEveryBackend(test, "a run with local steps and a focus resumes to the same bytes", async (backend) => {
  const fault = { x: 3, y: 1, depth: 1, length: 8, width: 2, strike: 0, dip: 30, rake: 90, slip: 0.1, rise: 1.2 };
  const source = {
    ...beach,
    mesh: { ...beach.mesh, size: "0.5 - x / 25" },
    earthquake: { reference: "top-centre", subfaults: [fault] },
    focus: [{ rectangle: { x: [8, 9], y: [0, 3] } }],
    time: { end: 2, local: true },
    output: { ...beach.output, gauges: { shore: [8.1, 2] } },
  };
  await expectSameWhenResumed(source, backend);
});
