import { expect, test } from "vitest";
import { js, onOtherBackends } from "../helpers/backends.ts";
import { randomFlood, speedRatio } from "./random-floods.ts";

test.each([0, 100, 200])("no water outruns a dam break over the whole fall: 100 seeds from %i", async (first) => {
  for (let seed = first; seed < first + 100; seed++) {
    const flood = randomFlood(seed);
    const { ratio, volumeError, minDepth } = await speedRatio(flood, js);
    expect(ratio, flood.name).toBeLessThan(1.05);
    // Some start from a puddle, whose depth is ten thousand times less than the levels that are rounded.
    expect(volumeError, flood.name).toBeLessThan(1e-11);
    expect(minDepth, flood.name).toBeGreaterThanOrEqual(0);
  }
});

onOtherBackends(test, "nor does it in single precision, beside a tide and an inflow", async (backend) => {
  for (const seed of [4, 21]) expect((await speedRatio(randomFlood(seed), backend)).ratio).toBeLessThan(1.05);
});
