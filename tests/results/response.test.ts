import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { loadCase } from "../../src/case/load.ts";
import { writeReport } from "../../src/report/report.ts";
import { prepareCase } from "../../src/setup/prepare.ts";
import { run } from "../forcing/flume.ts";
import { refusal, scratch } from "../helpers/cases.ts";

const speed = Math.sqrt(9.81);
const channel = {
  mesh: { rectangle: { x: [-50, 30], y: [0, 2.5] }, size: 0.9 },
  bed: -1,
  boundaries: { east: { type: "wall", reflection: 0.6 } },
  wavemaker: {
    type: "irregular",
    x: 0,
    height: 0.002,
    period: 9,
    spectrum: "pierson-moskowitz",
    frequencies: [0.06, 0.19],
  },
  sponge: { west: 40 },
  time: { end: 1500 },
  output: { waves: { from: 60 }, gauges: { wall: [30, 1], before: [18, 1] } },
};

test("before a wall that reflects R, a random sea has the response |1 + R exp(2ikd)|, and its peak", async () => {
  const out = scratch();
  const result = await run(channel, { out, backend: "wasm" });
  const { frequencies, amplifications } = result.response;
  for (const [k, distance] of [0, 12].entries()) {
    const exact = frequencies.map((f) => Math.sqrt(1.36 + 1.2 * Math.cos((4 * Math.PI * f * distance) / speed)));
    const errors = exact.map((each, n) => amplifications[k][n] - each).filter(Number.isFinite);
    expect(errors.length).toBeGreaterThan(25);
    expect(Math.hypot(...errors) / Math.sqrt(errors.length)).toBeLessThan(0.12);
  }
  const { wall, before } = result.summary.resonances;
  expect([wall.length, before.length]).toEqual([0, 1]);
  expect(Math.abs((before[0].period * speed) / 24 - 1)).toBeLessThan(0.1);
  expect(readFileSync(join(out, "response.csv"), "utf8")).toMatch(
    /^frequency,period,incidentDensity,wall.amplification,/,
  );
  expect(readFileSync(await writeReport(result), "utf8")).toContain("Resonant period");
});

test("a reference gauge takes the place of the incident waves", async () => {
  const period = 24 / speed;
  const { response } = await run(
    {
      ...channel,
      wavemaker: { type: "regular", x: 0, amplitude: 0.001, period },
      time: { end: 10 * period },
      output: { waves: { from: 7 * period, reference: "wall" }, gauges: { wall: [30, 1], node: [24, 1] } },
    },
    { backend: "js" },
  );
  expect(response.frequencies).toHaveLength(1);
  expect(response.amplifications[1][0]).toBeCloseTo(0.4 / 1.6, 1);
});

test("a reference that is no gauge is refused, and two seas of one seed are warned of", async () => {
  const prepare = (changes) => loadCase({ ...channel, ...changes }).then(prepareCase);
  expect(await refusal(prepare({ output: { ...channel.output, waves: { from: 0, reference: "wal" } } }))).toContain(
    "wall",
  );
  const { wavemaker } = channel;
  expect((await prepare({ wavemaker: [wavemaker, { ...wavemaker, x: 9 }] })).warnings.join()).toContain(
    'another "seed"',
  );
  expect(await refusal(prepare({ wavemaker: [wavemaker, { ...wavemaker, x: 99 }] }))).toContain(
    "wavemaker.1.x: This line",
  );
  expect(await refusal(prepare({ wavemaker: { ...wavemaker, x: undefined, from: [0, 0] } }))).toContain(
    'both "from" and "to"',
  );
  expect(await refusal(prepare({ wavemaker: { ...wavemaker, type: "regula" } }))).toContain("regular");
});
