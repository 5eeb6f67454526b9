import { readFileSync } from "node:fs";
import { join } from "node:path";
import Papa from "papaparse";
import { expect, test } from "vitest";
import { csvRow } from "../../src/io/csv.ts";
import { scratch } from "../helpers/cases.ts";
import { beach, run } from "../helpers/resuming.ts";
import { readMaxima } from "./read-maxima.ts";

const g = 9.81;

/** Ritter's fan has h u² = (4 / 81 g) (2c − ξ)² (c + ξ)² for ξ = x/t, which is greatest at ξ = c/2. */
function ritterFlux(x, end, c = Math.sqrt(g)) {
  const xi = Math.max(-c, x / end, x > 0 ? c / 2 : -Infinity);
  return (4 / (81 * g)) * ((2 * c - xi) * (c + xi)) ** 2;
}

test.for(["fv", "rd"])("under %s, the greatest momentum flux of a dam break is Ritter's", async (scheme) => {
  const dam = {
    mesh: { rectangle: { x: [-4, 7], y: [0, 0.12] }, size: 0.03 },
    bed: 0,
    initial: { eta: "x < 0 ? 1 : 0" },
    scheme,
    time: { end: 1 },
    output: { csv: true },
  };
  const { folder } = await run(dam, { backend: "native", threads: 1, out: scratch() });
  const text = readFileSync(join(folder, "final.csv"), "utf8");
  const { data } = Papa.parse(text, { header: true, dynamicTyping: true, skipEmptyLines: true });
  // At the dam itself the fan is narrower than an edge while the flux peaks.
  const judged = data.filter(({ x }) => (x > -1.5 && x < -0.3) || (x > 0.3 && x < 3.5));
  const errors = judged.map(({ x, maxMomentumFlux }) => Math.abs(maxMomentumFlux / ritterFlux(x, 1) - 1));
  expect(judged.length).toBeGreaterThan(500);
  expect(Math.max(...errors)).toBeLessThan(0.03);
});

test("a standing wave has its lowest level, and its highest at the start or half a period on", async () => {
  const period = 20 / Math.sqrt(g);
  const seiche = {
    mesh: { rectangle: { x: [0, 10], y: [0, 1] }, size: 0.25 },
    seaLevel: 2,
    bed: 1,
    initial: { eta: "2 + 0.002 * cos(pi * x / 10)" },
    time: { end: 0.7 * period },
    output: { arrival: 0.001 },
  };
  const { maxima, fields } = await run(seiche);
  fields.x.forEach((x, i) => {
    const height = 0.002 * Math.cos((Math.PI * x) / 10);
    expect(Math.abs(maxima.minEta[i] - (2 - Math.abs(height)))).toBeLessThan(4e-5);
    if (Math.abs(height) < 0.0004) expect(maxima.timeOfHighest[i]).toBeNaN();
    else if (Math.abs(height) > 0.001) expect(maxima.timeOfHighest[i] / period).toBeCloseTo(height > 0 ? 0 : 0.5, 1);
  });
});

test.for(["none", "ale"])("a run's maxima come back from its folder (adapt: %s)", async (adapt) => {
  const result = await run({ ...beach, adapt, time: { end: 0.5 } }, { out: scratch() });
  const { maxima, background } = readMaxima(result.folder, result.prepared);
  expect(maxima).toEqual(result.maxima);
  for (const key of ["mesh", "bed", "maxima"]) expect(background?.[key]).toEqual(result.background?.[key]);
  for (const [k, level] of background?.initial.eta.entries() ?? []) {
    expect(level).toBeCloseTo(result.background.initial.eta[k], 14);
  }
});

test("text in a table stays text, and numbers stay numbers", () => {
  const names = ['=HYPERLINK("x")', " +1", "-2", "@a", "a,b", "a;=b", "two\nlines", "青苗"];
  const [cells] = Papa.parse(csvRow([...names, -2, Number.NaN]), { delimiter: "," }).data;
  expect(cells).toEqual([...names.map((name, k) => (k < 4 ? `'${name}` : name)), "-2", ""]);
  expect(csvRow(["a;=b"])).toBe('"a;=b"\n');
});
