import { expect, test } from "vitest";
import { meshForWave } from "../../src/analysis/index.ts";
import { loadCase } from "../../src/case/load.ts";
import { runCase } from "../../src/run/run.ts";
import { backend, channel, resolution } from "./channel.ts";

/** The loss on the mesh that is advised for a loss of a fifth, and what the check says of that mesh. */
async function onAdvisedMesh(scheme) {
  const wave = {
    depth: 1,
    gravity: 1,
    period: 1,
    distance: "0.004 km",
    loss: 0.2,
    lag: 0.2,
    schemes: [scheme],
    backend,
  };
  const [{ size, around }] = (await meshForWave(wave)).schemes;
  expect(around.map(({ loss }) => loss <= 0.2)).toEqual([false, false, true, true, true]);
  const source = { ...channel(size), scheme };
  const { waves } = (await runCase(await loadCase(source), { backend })).summary;
  return { loss: 1 - waves.far.harmonics[0] / 1e-5, ...(await resolution(source)) };
}

test("on the mesh that is advised, a real run loses what was allowed, and the check foresees it and warns", async () => {
  const { loss, arrival, warning } = await onAdvisedMesh({ type: "fv", integrator: "rk2" });
  for (const foreseen of [0.2, arrival.loss]) expect(Math.abs(foreseen / loss - 1), `${loss}`).toBeLessThan(0.25);
  expect(warning).toMatch(/too coarse .* side west.* gauge far.* Multiply the sizes on its way by 0\.\d/);
});

test("under hancock the advice, which is for the worst step, is a bound, and the check foresees the loss", async () => {
  const { loss, arrival } = await onAdvisedMesh("fv");
  expect(loss).toBeLessThan(0.2);
  expect(Math.abs(arrival.loss / loss - 1), `${loss}`).toBeLessThan(0.25);
});
