import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { writeReport } from "../../src/report/report.ts";
import { gaugePlot } from "../../src/report/sections/measurements.ts";
import { scratchFolder } from "../helpers/scratch.ts";
import { jitteredMesh, madeUpRun } from "./made-up-run.ts";

const flume = { mesh: jitteredMesh(40, 1, 80, 2), bed: (x) => x / 20 - 1, level: (x, _y, t) => 0.1 * Math.sin(x - t) };

/** The page without its pictures' bytes. */
async function reportOf(options) {
  const html = readFileSync(await writeReport(madeUpRun(scratchFolder(), options)), "utf8");
  const text = html.replace(/"data:image\/png;base64,[\w+/=]+"/g, "PICTURE");
  expect(text).not.toMatch(/NaN|Infinity|undefined|null/);
  return text;
}

test("a basin's report has every part, needs nothing outside it, and escapes the case's text", async () => {
  const nasty = '<script>"';
  const record = { times: Float64Array.of(0, 1), values: Float64Array.of(0, 0.1) };
  const html = await reportOf({
    ...flume,
    mesh: jitteredMesh(40, 20, 20, 10),
    times: [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10],
    gauges: [{ name: nasty, at: [5, 5], quantity: "eta", record }],
    summary: {
      title: nasty,
      notes: [nasty],
      runup: { [nasty]: { height: 0.11, measured: 0.1 }, far: { height: null } },
    },
  });
  const titles = [...html.matchAll(/aria-label="t = (\d+) s"/g)].map(([, time]) => Number(time));
  expect(titles).toEqual([0, 2, 4, 6, 8, 10]);
  for (const part of ["+10 %", "not reached", ">record<", "Highest level", "Bed and gauges", ">Mesh<"]) {
    expect(html).toContain(part);
  }
  expect(html).not.toMatch(/<script|href="[^#]|src=|url\(/);
});

test("a flume gets profiles, and its error against the exact solution", async () => {
  const exact = { at: (x, y, t) => ({ eta: flume.level(x, y, t) - 0.025 }) };
  const html = await reportOf({ ...flume, bed: () => -1, exact });
  expect(html).toContain("Along y = 0.5 m");
  expect(html).toContain(">exact<");
  expect(html).toContain("0.025 m on average");
});

test("a moving mesh is drawn where it is, with its figures", async () => {
  const move = (x, y, t) => [x + 2 * t * Math.sin((Math.PI * x) / 40), y];
  const summary = { maxDisplacement: 4, leastAreaShare: 0.68, bedError: { mean: 0.001, largest: 0.02 } };
  const exact = { at: (x, y, t) => ({ eta: flume.level(x, y, t) }) };
  const html = await reportOf({ ...flume, move, summary, exact });
  for (const part of ["Mesh at t = 2 s", ">4 m<", ">68 %<", "0.02 m at most", "0 m on average"]) {
    expect(html).toContain(part);
  }
  const profile = (page) => page.match(/aria-label="t = 2 s".*?<path d="([^"]*)" fill="none" stroke="#1667a8"/s)[1];
  const heights = (page) =>
    profile(page)
      .match(/(?<=[\d.]+ )[\d.]+/g)
      .map(Number);
  const [moving, fixed] = [heights(html), heights(await reportOf({ ...flume, exact }))];
  for (const share of [0.2, 0.5, 0.8]) {
    const at = (values) => values[Math.floor(share * values.length)];
    expect(Math.abs(at(moving) - at(fixed))).toBeLessThan(5); // pixels
  }
});

test("a tsunami across the date line gets degrees, true shapes, minutes, its source and its maps", async () => {
  const flat = jitteredMesh(20, 10, 40, 20);
  const mesh = { ...flat, x: flat.x.map((x) => x + 170), y: flat.y.map((y) => y + 55) };
  const html = await reportOf({
    mesh,
    sphere: { radius: 6.371e6, rotation: 0 },
    bed: (x) => Math.max(-100, 10 * (x - 188)),
    level: (x, _y, t) => (x - 170 < t / 300 ? (x > 187 ? 10 : 0.3) : 0),
    times: Array.from({ length: 13 }, (_, k) => 600 * k),
    uplift: { times: [0], frames: [mesh.x.map((x) => 3 * Math.exp(-((x - 172) ** 2)))] },
    maps: [{ name: "bay", extent: { x: [186, 190], y: [58, 60] } }],
    summary: { earthquake: { moment: 4e22, magnitude: 9.001 } },
  });
  const parts = [">175°W<", ">60°N<", "t = 120 min", ">60 min<", "magnitude 9.00", "Map: bay", "at most 10 m"];
  expect(parts.filter((part) => !html.includes(part))).toEqual([]);
  const [, width, height] = html.match(/"Highest level".*?<image [^>]*width="(\d+)" height="(\d+)"/s);
  expect(width / height).toBeCloseTo(1, 1); // 20° of longitude at 60° are as long as 10° of latitude
});

test("a run that blew up is reported with its message", async () => {
  const level = (x, y, t) => (t < 2 ? flume.level(x, y, t) : x < 5 ? NaN : Infinity);
  const html = await reportOf({ ...flume, level, summary: { status: "failed", message: "It blew up at t = 2 s." } });
  expect(html).toContain("It blew up at t = 2 s.");
});

test("a domain with no water, lying along y, is reported", async () => {
  expect(await reportOf({ mesh: jitteredMesh(1, 40, 1, 4), bed: () => 1, level: () => 0 })).toContain(
    "Along x = 0.5 m",
  );
});

test("gauges are drawn above sea level, or as the change of depth", () => {
  const gauge = { name: "buoy", at: [5, 0.5], quantity: "eta" };
  const level = (_x, _y, t) => 103 + t;
  const run = madeUpRun(scratchFolder(), { ...flume, level, seaLevel: 100, gauges: [gauge] });
  const ticks = (quantity) =>
    [...String(gaugePlot(run, { ...gauge, quantity })).matchAll(/"end">([^<]+)/g)].map(([, text]) => Number(text));
  expect([ticks("eta").at(0), ticks("eta").at(-1)]).toEqual([3, 5]);
  expect([ticks("depth-change").at(0), ticks("depth-change").at(-1)]).toEqual([0, 2]);
});
