import { inflateSync } from "node:zlib";
import { expect, test } from "vitest";
import { fractionOf } from "../../src/plot/axes.ts";
import { linePlot } from "../../src/plot/line-plot.ts";
import { markup } from "../../src/plot/markup.ts";
import { formatNumber, linearTicks, logTicks } from "../../src/plot/numbers.ts";
import { paintValues } from "../../src/plot/paint.ts";
import { encodePng } from "../../src/plot/png.ts";
import { extentOf, rasterise, sampleRaster, sampleWater } from "../../src/plot/raster.ts";
import { scaleOfMaxima } from "../../src/plot/scales.ts";
import { highest } from "../helpers/extremes.ts";
import { jitteredMesh } from "../report/made-up-run.ts";

test.each([3, 200])("a plane is drawn with no seams and north up, from %i triangles across", (cells) => {
  const mesh = jitteredMesh(4, 3, cells, cells);
  const plane = mesh.x.map((x, k) => x + 10 * mesh.y[k]);
  const far = { ...mesh, y: mesh.y.map((y) => y + 5e6) };
  const pixels = sampleRaster(rasterise(far, extentOf(far), 40, 30), plane);
  const errors = pixels.map((value, k) => value - ((k % 40) + 0.5) / 10 - (29.5 - Math.floor(k / 40)));
  expect(highest(errors.map(Math.abs))).toBeLessThan(1e-5);
});

test("still water meets a beach at its true shoreline, inside a triangle", () => {
  const mesh = jitteredMesh(10, 1, 5, 2);
  const bed = mesh.x.map((x) => x - 5);
  const raster = rasterise(mesh, extentOf(mesh), 100, 1);
  const level = sampleWater(
    raster,
    bed.map((z) => (z < 0 ? 0 : NaN)),
    sampleRaster(raster, bed),
  );
  expect([...level]).toEqual([...Array(50).fill(0), ...Array(50).fill(NaN)]);
});

test("a PNG holds its pixels", () => {
  const png = encodePng({ width: 1, height: 2, rgb: Uint8Array.of(10, 20, 30, 11, 19, 30) });
  const start = png.indexOf("IDAT") + 4;
  expect([...inflateSync(png.subarray(start, start + png.readUInt32BE(start - 8)))]).toEqual([
    2, 10, 20, 30, 2, 1, 255, 0,
  ]);
  expect(png.subarray(-4).toString("hex")).toBe("ae426082"); // the checksum that ends every PNG
});

test("text is escaped, and markup is not", () => {
  expect(String(markup`<p>${['<"&', markup`<b>`, false, 0]}</p>`)).toBe("<p>&#60;&#34;&#38;<b>0</p>");
});

test("numbers and ticks are round", () => {
  const written = [0.012345, -2.5e-16, 1234.5, 304000, NaN].map((value) => formatNumber(value));
  expect(written).toEqual(["0.0123", "−2.5e−16", "1235", "304\u202f000", "–"]);
  expect(linearTicks([-0.11, 0.31], 4)).toEqual([-0.1, 0, 0.1, 0.2, 0.3]);
  expect(logTicks([5e-5, 0.2], 5)).toEqual([1e-4, 1e-3, 0.01, 0.1]);
});

test("half a metre in the ocean and twenty at the coast both have colours of their own", () => {
  const heights = Float64Array.from({ length: 10_000 }, (_, k) => (k < 3000 ? 0 : k < 9990 ? 0.5 : 20));
  const scale = scaleOfMaxima("", heights);
  expect(fractionOf(scale, 0.5)).toBeGreaterThan(0.25);
  expect(fractionOf(scale, 20) - fractionOf(scale, 5)).toBeGreaterThan(0.2);
  expect(
    scaleOfMaxima(
      "",
      heights.map((height) => Math.min(height, 1)),
    ).knee,
  ).toBeUndefined();
});

const plot = (series, log = false) =>
  String(linePlot({ title: "T", x: { label: "x", log }, y: { label: "y", log }, series: [series] }));
const pathOf = (svg) => svg.match(/<path d="([^"]*)"[^>]*stroke-width="1.5"/)[1];
const pointsOf = (svg) => [...pathOf(svg).matchAll(/([\d.]+) ([\d.]+)/g)].map(([, x, y]) => [Number(x), Number(y)]);

test("a power law is straight on log axes", () => {
  const [a, b, c] = pointsOf(plot({ x: [1, 10, 100], y: [1e-2, 1e-4, 1e-6], style: "line-markers" }, true));
  for (const axis of [0, 1]) expect(b[axis]).toBeCloseTo((a[axis] + c[axis]) / 2, 0);
});

test("a long record is thinned, but keeps its one spike and its gap", () => {
  const x = Float64Array.from({ length: 100_000 }, (_, k) => k);
  const svg = plot({ x, y: x.map((k) => (k === 31_415 ? 1 : k === 70_000 ? NaN : 0)) });
  const heights = pointsOf(svg).map(([, y]) => y);
  expect(heights.length).toBeLessThan(4000);
  expect(heights.filter((y) => y !== heights[0])).toHaveLength(1);
  expect(pathOf(svg).match(/M/g)).toHaveLength(2);
});

test.each([[[]], [[NaN, NaN]], [[0, 0]], [[4000, 4000 + 5e-13]]])("data with no range, %j, still gets axes", (y) => {
  const svg = plot({ x: y.map((_, k) => k), y });
  expect(svg).not.toMatch(/NaN|Infinity/);
  expect(svg.match(/text-anchor="end"/g).length).toBeGreaterThan(1);
});

test.for([{}, { log: true }, { knee: 0.3 }])("a pixel has the colour at its place on the colour bar: %j", (kind) => {
  const scale = { range: [0.1, 20], ...kind, table: Uint8Array.from({ length: 768 }, (_, k) => Math.floor(k / 3)) };
  const values = Float64Array.from({ length: 2000 }, (_, k) => 0.05 * 500 ** ((k * 0.6180339887) % 1));
  const rgb = new Uint8Array(3 * values.length);
  paintValues({ rgb }, values, scale);
  const steps = Array.from(values, (value) => Math.min(255, Math.max(0, Math.floor(256 * fractionOf(scale, value)))));
  expect([...rgb.filter((_, k) => k % 3 === 2)]).toEqual(steps);
});
