import { expect, test } from "vitest";
import { loadCase } from "../../src/case/load.ts";
import { gaugeSeries } from "../../src/results/result.ts";
import { runCase } from "../../src/run/run.ts";
import { dataFile } from "../helpers/data.ts";
import { largest } from "../helpers/extremes.ts";

test("nodes that cross a rough coast in cells of 21 km send no false wave to sea", async (context) => {
  dataFile(context, "tohoku-2011/bathymetry/japan_dem.tif");
  const set = [
    "mesh={rectangle: {x: [139.5, 158], y: [28.5, 46]}, maxElevation: 100, size: 20800}",
    "output={gauges: {buoy: [148.694, 38.711]}}",
    "time.end=6000",
    "adapt=ale",
  ];
  const { gauges } = await runCase(await loadCase("tohoku", { set }), { threads: 1 });
  // After the first wave, a fixed mesh of 3 km has no more than 0.25 m there.
  expect(largest(gaugeSeries(gauges, "buoy").filter((_, k) => gauges.times[k] > 3000))).toBeLessThan(0.35);
});
