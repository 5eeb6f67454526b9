import { join } from "node:path";
import { expect, test } from "vitest";
import { loadCase } from "../../src/case/load.ts";
import { run } from "../../src/index.ts";
import { averaged } from "../../src/results/readings.ts";
import { prepareCase } from "../../src/setup/prepare.ts";
import { pairGauges } from "../../src/study/traces.ts";
import { basin, refusal, scratch } from "../helpers/cases.ts";

test("a running mean damps a sine by sin(ωT/2) / (ωT/2), on uneven samples, and does not bridge a gap", () => {
  const times = Float64Array.from({ length: 2001 }, (_, k) => k / 200 + 0.002 * Math.sin(k * k));
  const values = times.map((t) => (Math.abs(t - 6) < 0.01 ? Number.NaN : Math.sin(3 * t)));
  const mean = averaged({ times, values }, 1);
  expect([mean.times[0], mean.times.at(-1)]).toEqual([expect.closeTo(0.5, 1), expect.closeTo(9.5, 1)]);
  mean.times.forEach((t, k) => {
    if (Math.abs(t - 6) < 0.5) expect(mean.values[k]).toBeNaN();
    else if (Math.abs(t - 6) > 0.53) expect(mean.values[k]).toBeCloseTo((Math.sin(3 * t) * Math.sin(1.5)) / 1.5, 3);
  });
});

const meter = () =>
  join(scratch({ "meter.csv": "time,east,north\n0,30,-40\n0.3,30,\n0.5,30,-40\n9,30,-40\n" }), "meter.csv");

test("records of u, v and speed are compared with the current", async () => {
  const [at, record] = [[5, 2], { file: meter(), unit: "cm/s" }];
  const gauges = {
    u: { at, quantity: "u", record },
    v: { at, quantity: "v", record: "exact" },
    speed: { at, quantity: "speed", components: ["east", "north"], average: 0.2, record },
  };
  const boundaries = { west: "periodic", east: "periodic", south: "periodic", north: "periodic" };
  const stream = { eta: 0, u: 0.3, v: -0.4 };
  const result = await run(
    { ...basin, boundaries, initial: stream, exact: stream, output: { gauges } },
    { backend: "js" },
  );
  for (const reference of ["records", "exact"]) {
    const traces = pairGauges(result, reference);
    expect(traces.map(({ name }) => name)).toEqual(["u", "v", "speed"]);
    for (const [k, { computed, expected }] of traces.entries()) {
      const misfit = (value) => Math.abs(value - [0.3, -0.4, 0.5][k]);
      expect([...computed, ...expected].every((value) => misfit(value) < 1e-12)).toBe(true);
    }
  }
  expect([...pairGauges(result, "records")[2].times]).toEqual([0.5]);
});

test.each([
  [{ quantity: "u" }, { unit: "cm" }, /record.unit: "cm" is a unit of length/],
  [{}, { unit: "kn" }, /"kn" is a unit of speed/],
  [{ quantity: "u", components: [2, 3] }, {}, /components: This is for "quantity: speed"/],
])("a record that does not fit its quantity is refused (%#)", async (gauge, keys, message) => {
  const gauges = { a: { at: [5, 2], record: { file: meter(), ...keys }, ...gauge } };
  expect(await refusal(loadCase({ ...basin, output: { gauges } }).then(prepareCase))).toMatch(message);
});
