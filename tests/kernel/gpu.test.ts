import { expect, test } from "vitest";
import { gpuBackend } from "../../src/kernel/gpu/backend.ts";
import { kernel } from "../../src/kernel/program.ts";
import { parameters } from "../../src/kernel/table.ts";
import { createForesight } from "../../src/solver/foresight.ts";
import { chooseStepping } from "../../src/solver/stepping.ts";
import { gpu } from "../helpers/backends.ts";
import { bowl } from "../helpers/set-ups.ts";
import { fv, problemOf, simulate } from "../helpers/simulate.ts";
import { countsOf } from "./gpu-counts.ts";

const problem = () => problemOf(bowl.mesh(0.1), bowl.solution, { gauges: [[2.5, 2]] });

test.skipIf(!gpu)(
  "hancock takes at most four dispatches a step, and none is idle, however often the frames come",
  async () => {
    const [many, eleven, two, one] = await countsOf({}, [40, 4, 0.5, 0.1], 40);
    for (const { perStep, overUseful, pipelines } of [many, eleven, two, one]) {
      expect(perStep).toBeLessThanOrEqual(4);
      expect(overUseful).toBeLessThanOrEqual(1.1);
      expect(pipelines, "shaders built within the time loop").toBe(0);
    }
    expect([eleven, two, one].map(({ readBacks }) => readBacks)).toEqual([1, 1, 1]);
  },
);

test.skipIf(!gpu)("the dispatches after a flag has fallen are not counted as useful", async () => {
  const flag = parameters("flag", { left: 3 }, { integers: true });
  const steps = [{ flag, most: 10, steps: [kernel("trip", 1, () => (flag[0].left -= 1))] }];
  const backend = await gpuBackend();
  const device = await backend.load(steps);
  await device.run(steps);
  await device.read(flag);
  device.close();
  expect(backend.traffic).toMatchObject({ dispatches: 10, useful: 3 });
});

test("a batch is sized to the steps that remain, even where they keep growing", () => {
  const foresight = createForesight();
  let [sent, taken, allowed] = [0, 0, 1];
  for (let frame = 0; frame < 20; frame++) {
    for (let left = 200; left > 1e-6; ) {
      const most = foresight.stepsFor(taken === 0 ? 2 : 256, left, 200);
      allowed *= 1.8;
      const needed = Math.ceil(left / allowed);
      const shown = { sent: most, taken: Math.min(most, needed), seconds: left * Math.min(1, most / needed), allowed };
      foresight.learn(shown, 200);
      [sent, taken, left] = [sent + most, taken + shown.taken, left - shown.seconds];
      expect(sent / taken).toBeLessThanOrEqual(1.1);
    }
    allowed = 1;
  }
});

test.skipIf(!gpu)("a case that is too large for the adapter is refused before the start", async () => {
  const small = await gpuBackend({ maxBufferSize: 2 ** 16, maxStorageBuffersPerShaderStage: 2 });
  await expect(simulate(problem(), small, 0.3)).rejects.toThrow(
    /needs 1 MB on the GPU, but .* 2 buffers .* coarser mesh/,
  );
});

test("a GPU takes local steps by default only on a large mesh", () => {
  const choose = (nodes, onGpu, localSteps) =>
    chooseStepping(
      { scheme: fv({ integrator: "hancock" }), localSteps },
      { rates: new Float64Array(nodes), nodeSteps: { global: 3, local: 1 } },
      onGpu,
    );
  expect(choose(20_000, true).reason).toMatch(/too small .* on a GPU/);
  for (const { isLocal } of [choose(20_000, false), choose(200_000, true), choose(20_000, true, true)]) {
    expect(isLocal).toBe(true);
  }
});
