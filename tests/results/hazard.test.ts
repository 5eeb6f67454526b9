import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fromFile } from "geotiff";
import { expect, test } from "vitest";
import { loadCase } from "../../src/case/load.ts";
import { NO_DATA } from "../../src/io/geotiff-writer.ts";
import { highestAtNodes } from "../../src/results/final.ts";
import { writeMaps } from "../../src/results/hazard-maps.ts";
import { runCase } from "../../src/run/run.ts";
import { basin, refusal, scratch } from "../helpers/cases.ts";
import { flood } from "./made-up-flood.ts";

/** From a result, or from the folder that has its maps already. */
async function readMap(result, file) {
  const folder = typeof result === "string" ? result : scratch();
  if (folder !== result) writeMaps(folder, result);
  const tiff = await fromFile(join(folder, file));
  const image = await tiff.getImage();
  const [values] = await image.readRasters();
  await tiff.close();
  const [[west, north], [dx, dy], columns] = [image.getOrigin(), image.getResolution(), image.getWidth()];
  const centre = (k) => [west + ((k % columns) + 0.5) * dx, north + (Math.floor(k / columns) + 0.5) * dy];
  return { folder, image, cells: Array.from(values, (value, k) => ({ value, at: centre(k) })) };
}

const square = (x, y, size) => ({ rectangle: { x, y }, size });

test("a flooded cone loses a ring of land, and its run-up goes once round it", async () => {
  const cone = { ...basin, seaLevel: 1, mesh: square([-5, 5], [-5, 5], 0.15), bed: "5 - hypot(x, y)" };
  const { hazard } = await flood(cone, () => 3);
  expect(hazard.floodedArea / (Math.PI * (16 - 4))).toBeCloseTo(1, 3);
  expect(hazard.runup).toHaveLength(1);
  const [line] = hazard.runup;
  expect(line.every(({ x, y, height }) => height === 2 && Math.abs(Math.hypot(x, y) - 2) < 0.005)).toBe(true);
  expect(line.at(-1).distance).toBeCloseTo(4 * Math.PI, 1);
  // With the water on its left, an island is rounded clockwise.
  expect(line.slice(1).every(({ x, y }, k) => line[k].x * y - line[k].y * x <= 1e-12)).toBe(true);
});

test("on the sphere, areas and distances are in metres", async () => {
  const beach = { ...basin, coordinates: "sphere", mesh: square([0, 1], [59.5, 60.5], 1500), bed: "10 * (y - 59.8)" };
  const { hazard } = await flood(beach, () => 4);
  const degree = (6.371e6 * Math.PI) / 180;
  expect(hazard.floodedArea / (0.5 * degree * 0.4 * degree)).toBeCloseTo(1, 4);
  expect(hazard.runup[0].at(-1).distance / (degree * Math.cos((60.2 * Math.PI) / 180))).toBeCloseTo(1, 6);
});

test("a wall called land has run-up, and it joins that of a beach", async () => {
  const points = [
    [0, 0],
    [10, 0],
    [10, 4],
    [0, 4],
  ];
  const mesh = { polygon: { points, names: ["land", "back", "side", "sea"] }, size: 0.5 };
  const { hazard } = await flood({ ...basin, mesh, bed: "x - 6.1" }, () => 1);
  expect(hazard.runup).toHaveLength(1);
  expect(hazard.runup[0][0]).toMatchObject({ x: 0, y: 0, height: 1 });
  expect(hazard.runup[0].at(-1).distance).toBeCloseTo(7.1 + 4, 9);
});

test("a wall on the shoreline keeps the land dry", async () => {
  const { hazard } = await flood({ ...basin, bed: "x - 10" }, () => 3);
  expect(hazard.floodedArea).toBeCloseTo(0, 9);
});

test("a GeoTIFF gives back a tilted level, and depth out to the true limit of flooding", async () => {
  const output = { maps: { bay: { x: [-1, 9], y: [0.5, 3.45], cell: 0.1 } } };
  const tilted = await flood({ ...basin, output }, (x, y) => x + 10 * y);
  const { image, cells } = await readMap(tilted, "bay-max_eta.tif");
  expect([image.getWidth(), image.getHeight(), image.getGDALNoData()]).toEqual([100, 30, NO_DATA]);
  for (const { value, at } of cells) expect(value).toBeCloseTo(at[0] < 0 ? NO_DATA : at[0] + 10 * at[1], 4);

  const beach = await flood({ ...basin, bed: "x - 6.2", output }, () => 1);
  for (const { value, at } of (await readMap(beach, "bay-max_depth.tif")).cells) {
    expect(value).toBeCloseTo(at[0] < 0 || at[0] > 7.2 ? NO_DATA : 7.2 - at[0], 5);
  }
});

const japan = { ...basin, coordinates: "sphere", mesh: square([140, 142], [-1, 1], 20_000), bed: -1000 };

test("a map of several tiles has the depth on land alone, and the bed wherever the mesh is", async () => {
  const output = { maps: { bay: { x: [0, 11], y: [0, 3], cell: 0.01 } } };
  const beach = await flood({ ...basin, bed: "x - 6.2 + y / 4", output }, () => 1);
  const misfit = ({ cells }, expected) =>
    cells.reduce((most, { value, at: [x, y] }) => Math.max(most, Math.abs(value - expected(x - 6.2 + y / 4, x))), 0);
  const land = await readMap(beach, "bay-flood_depth.tif");
  expect([land.image.isTiled, land.image.getTileWidth(), land.image.getHeight()]).toEqual([true, 256, 300]);
  expect(misfit(land, (bed) => (bed > 0 && bed < 1 ? 1 - bed : NO_DATA))).toBeLessThan(1e-6);
  expect(misfit(await readMap(land.folder, "bay-bed.tif"), (bed, x) => (x < 10 ? bed : NO_DATA))).toBeLessThan(1e-6);
});

test("a map in UTM is taken from the sphere", async () => {
  // Zone 54 is centred on 141°E. There, on the equator, a degree is 0.9996 × 111 319.5 m east and × 110 574.3 m north.
  const output = { maps: { bay: { x: [490e3, 510e3], y: [0, 10e3], cell: "1 km", crs: 32654 } } };
  const result = await flood({ ...japan, output }, (x, y) => x - 141 + 2 * y);
  const { image, cells } = await readMap(result, "bay-max_eta.tif");
  expect(image.getGeoKeys()).toMatchObject({ GTModelTypeGeoKey: 1, ProjectedCSTypeGeoKey: 32654 });
  for (const { value, at } of cells) {
    expect(value).toBeCloseTo(((at[0] - 500e3) / 111_319.5 + (2 * at[1]) / 110_574.3) / 0.9996, 5);
  }
});

test("a map may use the other range of longitudes, and a system with no code goes beside it", async () => {
  const crs = "+proj=laea +lat_0=0 +lon_0=180 +datum=WGS84";
  const maps = { a: { x: [179.5, -179.5], y: [0, 1], cell: 0.1 }, b: { x: [0, 1e4], y: [0, 1e4], cell: 1e3, crs } };
  const result = await flood({ ...japan, mesh: square([-181, -179], [-1, 1], 20_000), output: { maps } }, (x) => x);
  const { folder, image, cells } = await readMap(result, "a-max_eta.tif");
  expect(image.getGeoKeys()).toMatchObject({ GTModelTypeGeoKey: 2, GeographicTypeGeoKey: 4326 });
  for (const { value, at } of cells) expect(value).toBeCloseTo(at[0] - 360, 4);
  expect(readFileSync(join(folder, "b-arrival.tif.aux.xml"), "utf8")).toContain(crs);
});

const near = { x: [140, 141], y: [0, 1], cell: 0.1 };
test.each([
  [japan, { "../bay": near }, /Start a name/],
  [japan, { "a/b": near }, /Start a name/],
  [japan, { bay: near, Bay: near }, /capitals/],
  [japan, { bay: { ...near, cell: "500 m" } }, /maps.bay.*degrees.*0.0045/],
  [japan, { bay: { ...near, cell: 1e-5 } }, /larger cell/],
  [japan, { bay: { ...near, crs: 32654 } }, /outside the mesh.*EPSG:32654/],
  [japan, { bay: { ...near, crs: "EPSG:1" } }, /not known/],
  [basin, { bay: { ...near, crs: 4326 } }, /where on Earth/],
])("a map that cannot be made is refused (%#)", async (source, maps, message) => {
  expect(await refusal(flood({ ...source, output: { maps } }, () => 1))).toMatch(message);
});

test("a moved node takes the highest level of the place where it ends", async () => {
  const result = await flood({ ...basin, bed: "x - 8" }, (x) => x / 10);
  // In the sea; standing higher than was recorded; past the limit of flooding; just outside the first mesh.
  const [x, y] = [Float64Array.of(3.3, 3.3, 9.9, -0.001), Float64Array.of(1.1, 1.1, 2, 0)];
  const [bed, eta] = [x.map((at) => at - 8), Float64Array.of(0, 0.5, 1.9, -0.1)];
  const [u, v] = [Float64Array.of(0, 3, 0, 0), new Float64Array(4)];
  const fields = { x, y, bed, eta, u, v, depth: eta.map((level, k) => level - bed[k]) };
  const highest = highestAtNodes({ ...result, fields, thresholds: { floodDepth: 1e-3 } });
  expect([...highest.eta]).toEqual([expect.closeTo(0.33, 12), 0.5, NaN, 0]);
  expect([...highest.speed]).toEqual([expect.closeTo(2, 12), 3, NaN, 2]);
  expect([...highest.momentumFlux]).toEqual(
    [20.12, 46.8, NaN, 32].map((flux) => (flux ? expect.closeTo(flux, 9) : NaN)),
  );
});

test("a run writes its hazard files, and takes them away when it is replaced", async () => {
  const out = scratch({ "mine.tif": "mine" });
  const beach = { ...basin, bed: "x / 5 - 1", time: { end: 3 } };
  const output = { maps: { bay: { x: [0, 10], y: [0, 4], cell: 0.5 } } };
  const wave = await loadCase({ ...beach, initial: { eta: "x < 2 ? 0.4 : 0" }, output });
  const { summary } = await runCase(wave, { backend: "js", out });
  const [header, ...rows] = readFileSync(join(out, "runup.csv"), "utf8").trimEnd().split("\n");
  expect(header).toBe("line,distance,x,y,height");
  expect(Math.max(...rows.map((row) => Number(row.split(",")[4])))).toBe(summary.highestRunup.height);
  expect(summary.floodedArea).toBeGreaterThan(2);
  expect(readdirSync(out).filter((file) => file.startsWith("bay-"))).toHaveLength(9);

  const still = await runCase(await loadCase(beach), { backend: "js", out, overwrite: true });
  expect([still.summary.floodedArea, still.summary.highestRunup]).toEqual([0, undefined]);
  expect(readdirSync(out).filter((file) => file.endsWith(".tif"))).toEqual(["mine.tif"]);
  expect(existsSync(join(out, "runup.csv"))).toBe(false);
});
