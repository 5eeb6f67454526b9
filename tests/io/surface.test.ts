import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { InputError } from "../../src/errors.ts";
import { openEsriAscii } from "../../src/io/esri-ascii.ts";
import { readSurface } from "../../src/io/surface.ts";
import { dataFile } from "../helpers/data.ts";
import { scratchFolder } from "../helpers/scratch.ts";

function read(content, options?) {
  const path = join(scratchFolder(), "bed.txt");
  writeFileSync(path, content);
  return readSurface(path, options);
}

// Cells of 2 m cover x in [100, 116] and y in [50, 62]. The plane has no symmetry.
const plane = (x, y) => 3 + 0.5 * x - 0.125 * y;
const xs = [101, 103, 105, 107, 109, 111, 113, 115];
const ys = [61, 59, 57, 55, 53, 51];
const rows = ys.map((y) => xs.map((x) => plane(x, y)).join(" ")).join("\n");
const corner = "ncols 8\nnrows 6\nxllcorner 100\nyllcorner 50\ncellsize 2\n";

function expectPlane(surface, [west, east], [south, north]) {
  for (const s of [0, 0.03, 0.4, 0.77, 1]) {
    for (const t of [0, 0.21, 0.98, 1]) {
      const [x, y] = [west + s * (east - west), south + t * (north - south)];
      expect(surface.sample(x, y), `at ${x}, ${y}`).toBeCloseTo(plane(x, y), 10);
    }
  }
}

test.each(
  Object.entries({
    corners: corner + rows,
    centres: `NCOLS 8\r\nNROWS 6\r\nXLLCENTER 101\r\nYLLCENTER 51\r\nCELLSIZE 2\r\nNODATA_value -9999\r\n${rows}\r\n`,
    "GeoClaw's header": `8 ncols\n6 nrows\n101 xlower\n51 ylower\n2 cellsize\n-9999 nodata_value\n${rows.replaceAll(" ", "\n")}`,
    "decimal commas": corner + rows.replaceAll(".", ","),
  }),
)("a tilted plane comes back from a grid with %s, out to its edge and no farther", async (_, content) => {
  const surface = await read(content);
  expect([surface.kind, surface.extent]).toEqual(["grid", { x: [100, 116], y: [50, 62] }]);
  expectPlane(surface, [100, 116], [50, 62]);
  expect(surface.sample(116 + 1e-9, 55)).not.toBeNaN();
  expect([surface.sample(116.1, 55), surface.sample(105, 49.9)]).toEqual([NaN, NaN]);
});

test("a window gives the same values, and the extent of the whole file", async () => {
  const surface = await read(corner + rows, { window: { x: [110.5, 116], y: [50, 52.5] } });
  expectPlane(surface, [110.5, 116], [50, 52.5]);
  expect(surface.extent.x).toEqual([100, 116]);
  expect(surface.sample(101, 61)).toBeNaN();
});

test("only the declared marker is missing, and it is never blended", async () => {
  const header = "ncols 3\nnrows 2\nxllcenter 0\nyllcenter 0\ndx 1\ndy 4\n";
  const values = "1 2 -9999\n3 4 5\n";
  expect((await read(header + values)).sample(2, 4)).toBe(-9999);
  const { sample } = await read(`${header}NODATA_value -9999\n${values}`);
  expect([sample(1.5, 2), sample(1, 2), sample(1.5, 0)]).toEqual([NaN, 3, 4.5]);
});

test("points on a lattice, in any order, are bilinear", async () => {
  const lines = [0, 1, 4].flatMap((x) => [0, 2, 3].map((y) => `${y},${x * y},${x}`));
  const shuffled = lines.map((_, k) => lines[(4 * k) % 9]);
  const surface = await read(["Northing,z,Easting", ...shuffled, lines[0]].join("\n"));
  expect(surface.kind).toBe("points");
  expect(surface.sample(2.5, 0.5)).toBeCloseTo(1.25, 12);
  expect(surface.sample(4.1, 1)).toBeNaN();
  expect(surface.notes.join()).toMatch(/1 repeated/);
});

test("scattered points are linear within their hull", async () => {
  const inner = Array.from({ length: 40 }, (_, k) => [((k + 1) * 6.18034) % 10, ((k + 1) * 4.14214) % 10]);
  const points = [[0, 0], [10, 0], [10, 10], [0, 10], [15, 5], ...inner];
  const surface = await read(points.map(([x, y]) => `${x} ${y} ${plane(x, y)}`).join("\n"));
  expectPlane(surface, [0, 10], [0, 10]);
  expect(surface.sample(14, 1)).toBeNaN();
});

test("variable chooses among several columns", async () => {
  const content = "x y old new\n0 0 1 5\n1 0 1 5\n0 1 1 5\n1 1 1 5";
  await expect(read(content)).rejects.toThrow(/Set "variable" to one of: old, new/);
  expect((await read(content, { variable: "new" })).sample(0.5, 0.5)).toBe(5);
});

test.each([
  ["a grid cut short", corner + rows.slice(0, -20), /8 × 6 = 48 values/],
  ["a word in a grid", `${corner}x${rows}`, /line 6: "x/],
  ["a grid with no cell size", corner.replace("cellsize 2\n", "") + rows, /cellsize/],
  ["two values at one place", "0 0 1\n1 0 2\n0 1 3\n1 0 4", /lines 2 and 4/],
  ["points in a line", "0 0 1\n1 1 2\n2 2 3", /bed\.txt.*line/],
  ["two columns", "0 1\n1 2", /three columns/],
  ["a broken GeoTIFF", "II*\0abcd", /export it again/],
  ["a broken NetCDF file", "CDF\x01\0\0", /cannot be read as NetCDF/],
])("refuses %s", async (_, content, message) => {
  const error = await read(content).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(message);
});

test("reads the Monai valley's points and a surveyed grid as published", async (context) => {
  const monai = await readSurface(dataFile(context, "monai-valley/Benchmark_2_Bathymetry.txt"));
  expect([monai.sample(0, 0), monai.sample(5.488, 3.402)]).toEqual([0.13535, -0.125]);
  const { sample, extent } = await readSurface(dataFile(context, "rasters-in-the-wild/merewether.asc"));
  const cell = 0.99993681000029;
  expect(sample(extent.x[0] + cell / 2, extent.y[1] - cell / 2)).toBeNaN();
  expect(sample(extent.x[0] + 1.5 * cell, extent.y[1] - cell / 2)).toBeCloseTo(42.9475, 6);
});

test("an ASCII grid's numbers are read to the last bit, however they are written", () => {
  const words = "0.3 -1234.567 -0 7. -.5 1e-3 +4 9999.986375329167890 123456789012345 99999.999999999 1,5 007".split(
    " ",
  );
  const grid = openEsriAscii(`ncols 6\nnrows 2\nxllcorner 0\nyllcorner 0\ncellsize 1\n${words.join(" ")}`, "grid");
  expect([...grid.read([0, 6], [0, 2])]).toEqual(words.map((word) => Number(word.replace(",", "."))));
});
