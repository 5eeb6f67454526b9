import { expect, test } from "vitest";
import { loadCase } from "../../src/case/load.ts";
import { gaugeSeries } from "../../src/results/result.ts";
import { runCase } from "../../src/run/run.ts";
import { basin } from "../helpers/cases.ts";

const run = async (source) => runCase(await loadCase(source), { backend: "js" });

test.for(["none", "ale"])(
  "gauges on a node and on an edge work, from the first time to the last (%s)",
  async (adapt) => {
    const places = { corner: [0, 0], edge: [3.3, 4], inside: [6.1, 1.7] };
    const tilted = {
      ...basin,
      initial: { eta: "0.01 * x + 0.02 * y" },
      time: { end: 0.2 },
      output: { gauges: places },
    };
    const { gauges } = await run({ ...tilted, adapt });
    expect([gauges.times[0], gauges.times.at(-1)]).toEqual([0, 0.2]);
    for (const [name, [x, y]] of Object.entries(places)) {
      expect(gaugeSeries(gauges, name)[0]).toBeCloseTo(0.01 * x + 0.02 * y, 12);
      expect(gaugeSeries(gauges, name).every(Number.isFinite)).toBe(true);
    }
  },
);

test("a sea that sinks with its bed has not been reached by a wave, and land that stays dry has no maxima", async () => {
  const fault = { x: -2e4, y: 2, depth: 2e3, length: 1e5, width: 2e4, strike: 0, dip: 15, rake: 90, slip: 2 };
  const earthquake = { reference: "top-centre", subfaults: [fault] };
  const { maxima, fields, prepared, thresholds } = await run({ ...basin, bed: "x < 7.1 ? -1 : 1", earthquake });
  const sunk = prepared.problem.bed[0] - fields.bed[0];
  expect(sunk).toBeGreaterThan(50 * thresholds.arrival);
  expect([...new Set(maxima.arrival)]).toEqual([Number.NaN]);
  expect(Array.from(maxima.eta, Number.isNaN)).toEqual(Array.from(fields.x, (x) => x >= 7.1));
});
