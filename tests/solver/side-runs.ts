import { expect, test } from "vitest";
import { loadCase } from "../../src/case/load.ts";
import { prepareCase } from "../../src/setup/prepare.ts";
import { runSmall } from "../helpers/run-case.ts";
import { g, largest } from "../helpers/simulate.ts";

export const box = (x, y, size) => ({ rectangle: { x, y }, size });
const timesFrom = (from, to) => Array.from({ length: 200 }, (_, k) => from + ((to - from) * k) / 200);
const speeds = ({ fields: { u, v } }) => u.map((each, i) => Math.hypot(each, v[i]));
export const M2 = 44714.16;
export const prepared = async (spec) => prepareCase(await loadCase(spec));

export function sideRuns(scheme) {
  const bay = { mesh: box([0, 20e3], [0, 2e3], 1000), bed: -20, scheme, output: { gauges: { head: [20e3, 1000] } } };
  const west = { type: "tide", constituents: { M2: { amplitude: 1, phase: 90 } } };

  test("a bay follows its tide, at the height of a standing wave, while a pulse leaves it", async () => {
    const spec = { ...bay, boundaries: { west }, time: { end: M2 } };
    const tide = (await runSmall(spec)).recordOf("head");
    const both = (await runSmall({ ...spec, initial: { eta: "0.5 * exp(-((x - 10000) / 1500)^2)" } })).recordOf("head");
    const amplitude = 1 / Math.cos(((2 * Math.PI) / M2) * (20e3 / Math.sqrt(20 * g)));
    const errors = timesFrom(M2 / 2, M2).map((t) => tide(t) - amplitude * Math.sin((2 * Math.PI * t) / M2));
    expect(largest(errors)).toBeLessThan(0.03);
    expect(largest(timesFrom(8000, M2).map((t) => both(t) - tide(t)))).toBeLessThan(0.02);
  });

  test("a river does not raise the mean level of a tide side", async () => {
    const boundaries = { west: { type: "tide", eta: 0 }, east: { type: "discharge", flow: 2 } };
    const { fields } = await runSmall({
      mesh: box([0, 40], [0, 10], 5),
      bed: -2,
      scheme,
      boundaries,
      time: { end: 600 },
    });
    // Flather's condition alone would leave u √(h/g) = 0.045 m.
    expect(largest(fields.eta)).toBeLessThan(0.002);
  });

  test("a ridge of water that touches open sides leaves a still sea, if the outside is at rest", async () => {
    const ridge = {
      mesh: box([0, 100e3], [0, 60e3], 10e3),
      bed: -2000,
      initial: { eta: "2 * exp(-((x - 50000) / 15000)^2)" },
    };
    const boundaries = { "*": { type: "open", outside: "rest" } };
    const { fields, warnings } = await runSmall({ ...ridge, scheme, boundaries, time: { end: 7200 } });
    expect(largest(fields.eta)).toBeLessThan(1e-3);
    expect(warnings).toEqual([]);
    const held = await prepared({ ...ridge, boundaries: { "*": "open" }, time: { end: 1 } });
    expect(held.warnings).toEqual(
      ["south", "north"].map((side) => expect.stringMatching(`side ${side}.*outside: rest`)),
    );
  });

  const low = "3000 * exp(-(x^2 + (y - 30000)^2) / 15000^2)";
  test.each([
    ["that deepens", { airPressure: `101300 - min(1, t / 10000) * ${low}` }],
    ["that was always there", { airPressure: `-${low}` }],
    ["with which the sea starts in balance", { airPressure: `-${low}`, initial: { eta: `${low} / 1025 / 9.81` } }],
  ])("the sea stands as an inverse barometer under a low on an open side %s", async (_, spec) => {
    const sea = {
      mesh: box([0, 60e3], [0, 60e3], "x < 25000 ? 4000 : 8000"),
      bed: -50,
      scheme,
      boundaries: { west: "open" },
    };
    const output = { gauges: { eye: [0, 30e3], far: [58e3, 30e3] } };
    const { recordOf, warnings } = await runSmall({ ...sea, ...spec, output, time: { end: 24000 } });
    expect(Math.abs(recordOf("eye")(24000) - 0.298)).toBeLessThan(0.02);
    expect(Math.abs(recordOf("far")(24000))).toBeLessThan(0.01);
    expect(warnings).toEqual([]);
  });

  test("a river enters a dry valley at its floor, and leaves the banks dry", async () => {
    const boundaries = { west: { type: "discharge", flow: 20 }, east: "open" };
    const valley = {
      mesh: box([0, 100], [-60, 60], 10),
      bed: "10 - x / 200 + abs(y) / 10",
      friction: { type: "manning", n: 0.03 },
    };
    const { maxima, volume } = await runSmall({ ...valley, scheme, boundaries, time: { end: 30 } });
    expect(largest(maxima.eta.filter(Number.isFinite))).toBeLessThan(11.6);
    expect(volume.final / 600).toBeCloseTo(1, 2);
  });

  test("a level that jumps on a dry side does not overshoot", async () => {
    const boundaries = { west: { type: "level", eta: "t > 31 ? 1 : 0" } };
    const { maxima } = await runSmall({
      mesh: box([0, 100], [0, 20], 4),
      bed: "0.1 + x / 100",
      scheme,
      boundaries,
      time: { end: 40 },
    });
    expect(largest(maxima.eta.filter(Number.isFinite))).toBeCloseTo(1, 1);
  });

  test.each([
    ["level", "west"],
    ["level", "east"],
    ["tide", "west"],
  ])("a %s side raises a basin that has a sponge in the %s", async (type, side) => {
    const boundaries = { west: { type, eta: "0.5 * min(1, t / 600)" } };
    const basin = { mesh: box([0, 160], [0, 20], 10), bed: -5, sponge: { [side]: 60 } };
    const result = await runSmall({ ...basin, scheme, boundaries, time: { end: 800 } });
    expect(largest(result.fields.eta.map((level) => level - 0.5))).toBeLessThan(0.005);
    expect(largest(speeds(result))).toBeLessThan(0.01);
  });
}
