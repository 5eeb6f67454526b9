import { expect, test } from "vitest";
import { meshForWave } from "../../src/analysis/index.ts";
import { loadCase } from "../../src/case/load.ts";
import { runCase } from "../../src/run/run.ts";
import { backend, channel, resolution } from "./channel.ts";

test("on the mesh that is advised, a real run loses what was allowed, and the check foresees it and warns", async () => {
  const wave = { depth: 1, gravity: 1, period: 1, distance: "0.004 km", loss: 0.2, lag: 0.2, schemes: ["fv"], backend };
  const [{ size, around }] = (await meshForWave(wave)).schemes;
  expect(around.map(({ loss }) => loss <= 0.2)).toEqual([false, false, true, true, true]);
  const { arrival, warning } = await resolution(channel(size));
  const { waves } = (await runCase(await loadCase(channel(size)), { backend })).summary;
  const loss = 1 - waves.far.harmonics[0] / 1e-5;
  for (const foreseen of [0.2, arrival.loss]) expect(Math.abs(foreseen / loss - 1), `${loss}`).toBeLessThan(0.25);
  expect(warning).toMatch(/too coarse .* side west.* gauge far.* Multiply the sizes on its way by 0\.\d/);
});
