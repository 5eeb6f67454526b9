import { readFileSync, truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { DEGREES, PLANE, reprojection } from "../../src/io/crs.ts";
import { readSurface } from "../../src/io/surface.ts";
import { refusal } from "../helpers/cases.ts";
import { dataFile } from "../helpers/data.ts";
import { scratchFolder } from "../helpers/scratch.ts";
import { classic, plane, steps, table, tiff } from "./raster-files.ts";

// Cells of 2 by 4, which cover x from 100 to 116 and y from 50 to 74.
const [x, y] = [steps(101, 2, 8), steps(52, 4, 6)];
const southward = y.toReversed();
const northFirst = table(southward, x, (y, x) => plane(x, y));
const [SCALE, TIE, MATRIX, METADATA, NO_DATA] = [33550, 33922, 34264, 42112, 42113];
const byCorner = { [SCALE]: [2, 4, 0], [TIE]: [0, 0, 0, 100, 74, 0] };
const matrix = (a, b, c, d, e, f) => ({ [MATRIX]: [a, b, 0, c, d, e, 0, f, 0, 0, 0, 0, 0, 0, 0, 1] });
const cf = (values, attributes = {}) =>
  classic({ x: 8, y: 6 }, { x: [["x"], x], y: [["y"], southward], z: [["y", "x"], values, attributes] });
const oldGmt = (xRange, yRange, node_offset) =>
  classic(
    { side: 2, xysize: 48 },
    {
      x_range: [["side"], xRange],
      y_range: [["side"], yRange],
      dimension: [["side"], [8, 6]],
      z: [["xysize"], northFirst, { node_offset }],
    },
  );

test.each(
  Object.entries({
    "GeoTIFF by its corner": () => tiff(8, northFirst, byCorner),
    "GeoTIFF by a centre": () => tiff(8, northFirst, { [SCALE]: [2, 4, 0], [TIE]: [1, 2, 0, 103, 64, 0] }, { 1025: 2 }),
    "GeoTIFF by a matrix, south first": () =>
      tiff(
        8,
        table(y, x, (y, x) => plane(x, y)),
        matrix(2, 0, 100, 0, 4, 50),
      ),
    "GeoTIFF on its side": () => tiff(6, table(x, y, plane), matrix(0, 2, 100, 4, 0, 50)),
    "GeoTIFF with a scale": () =>
      tiff(
        8,
        northFirst.map((z) => (z - 3) * 8),
        {
          ...byCorner,
          [METADATA]:
            '<GDALMetadata><Item name="OFFSET" sample="0">3</Item><Item name="SCALE" sample="0">0.125</Item></GDALMetadata>',
        },
      ),
    "NetCDF, packed": () =>
      cf(
        northFirst.map((z) => (z - 3) * 8),
        { scale_factor: 0.125, add_offset: 3 },
      ),
    "NetCDF in feet": () =>
      cf(
        northFirst.map((z) => z / 0.3048),
        { units: "ft" },
      ),
    "NetCDF, x first and falling, with a time": () =>
      classic(
        { t: 1, a: 8, b: 6 },
        {
          a: [["a"], x.toReversed(), { axis: "X" }],
          b: [["b"], y],
          z: [["t", "a", "b"], table(x.toReversed(), y, plane)],
        },
      ),
    "old GMT by nodes": () => oldGmt([101, 115], [52, 72], 0),
    "old GMT by cells": () => oldGmt([100, 116], [50, 74], 1),
  }),
)("a plane comes back exactly from %s, averaged or not, out to the edge", async (_, write) => {
  const path = write();
  const { sample } = await readSurface(path);
  for (const [atX, atY] of table(steps(100, 16 / 7, 8), steps(50, 4.8, 6), (x, y) => [x, y])) {
    for (const width of [0, 3.3, 9, 100]) expect(sample(atX, atY, width, 2 * width)).toBeCloseTo(plane(atX, atY), 10);
  }
  expect([sample(99.9, 60), sample(110, 74.1)]).toEqual([Number.NaN, Number.NaN]);
  const part = await readSurface(path, { window: { x: [112, 113], y: [53, 54] } });
  expect(part.sample(112.2, 53.7)).toBeCloseTo(plane(112.2, 53.7), 10);
});

test("only the declared marker is missing, and it is never averaged in", async () => {
  const holed = (marker) => northFirst.with(3, marker).with(47, -9999);
  const paths = [
    tiff(8, holed(-3.4e38), { ...byCorner, [NO_DATA]: "-3.4e+38" }),
    cf(holed(-32767), { _FillValue: -32767 }),
    cf(holed(1e20), { missing_value: 1e20 }),
  ];
  for (const path of paths) {
    const { sample } = await readSurface(path);
    expect([sample(107.5, 71), sample(115, 52)]).toEqual([Number.NaN, -9999]);
    expect(sample(106, 66, 10, 20)).toBeCloseTo(plane(106, 66), 10);
  }
});

test("ripples shorter than the cell are averaged away, also when the window is too large to keep", async () => {
  const lines = steps(0, 1, 203);
  const rippled = (y, x) => plane(x, y) + Math.sin((2 * Math.PI * x) / 5);
  const grid = (values) =>
    classic({ x: 203, y: 203 }, { x: [["x"], lines], y: [["y"], lines], z: [["y", "x"], table(lines, lines, values)] });
  const { sample } = await readSurface(grid(rippled));
  expect(sample(101, 77) - plane(101, 77)).toBeGreaterThan(0.9);
  expect(sample(101, 77, 20, 20)).toBeCloseTo(plane(101, 77), 10);

  const blocks = await readSurface(grid(rippled), { mostValues: 1700 });
  expect(blocks.notes[0]).toMatch(/averaged 5 × 5/);
  expect(blocks.sample(101, 77)).toBeCloseTo(plane(101, 77), 10);
  const flat = await readSurface(
    grid((y, x) => plane(x, y)),
    { mostValues: 1700 },
  );
  for (const at of [-0.5, 0, 190.3, 202.5]) expect(flat.sample(at, at, 17, 17)).toBeCloseTo(plane(at, at), 9);
});

test("a window across the seam is read from a NetCDF-4 file of GEBCO's size", async () => {
  const { File, ready } = await import("h5wasm/node");
  await ready;
  const path = join(scratchFolder(), "globe.nc");
  const file = new File(path, "w");
  const [lon, lat] = [steps(-180 + 1 / 480, 1 / 240, 86400), steps(-90 + 1 / 480, 1 / 240, 43200)];
  const shape = { shape: [1, 1], maxshape: [null, null], chunks: [240, 240] };
  const elevation = file.create_dataset({ name: "elevation", data: new Int16Array(1), ...shape });
  elevation.resize([43200, 86400]); // chunks that are never written take no room
  for (const [k, [name, data]] of Object.entries({ lat, lon }).entries()) {
    file.create_dataset({ name, data: Float64Array.from(data) }).make_scale(name);
    elevation.attach_scale(k, name);
  }
  const relief = (x, y) => 240 * (x - 180) + 720 * (y - 40);
  for (const [first, turn] of [
    [86160, 0],
    [0, 360],
  ]) {
    const values = table(lat.slice(31200, 31440), lon.slice(first, first + 240), (y, x) =>
      Math.round(relief(x + turn, y)),
    );
    elevation.write_slice(
      [
        [31200, 31440],
        [first, first + 240],
      ],
      Int16Array.from(values),
    );
  }
  file.close();

  for (const west of [179.2, -180.8]) {
    const { sample, notes } = await readSurface(path, {
      frame: DEGREES,
      window: { x: [west, west + 1.6], y: [40.1, 40.9] },
    });
    for (const x of [179.3, 179.999, 180, 180.001, 180.7]) {
      expect(sample(x, 40.5)).toBeCloseTo(relief(x, 40.5), 6);
      expect(sample(x - 360, 40.5, 0.1, 0.1)).toBeCloseTo(relief(x, 40.5), 6);
    }
    expect(notes).toEqual([]);
  }
});

test("a global grid that repeats its first meridian joins up too", async () => {
  const lon = steps(0, 30, 13);
  const path = classic(
    { lon: 13, lat: 2 },
    { lon: [["lon"], lon], lat: [["lat"], [0, 1]], z: [["lat", "lon"], table([0, 1], lon, (_, x) => x % 360)] },
  );
  const { sample } = await readSurface(path, { frame: DEGREES, window: { x: [-180, 180], y: [0, 1] } });
  expect([-180, -15, 0, 15, 180].map((x) => sample(x, 0.5))).toEqual([180, 165, 0, 15, 180]);
});

test("rasters are reprojected either way, and degrees never pass for metres", async () => {
  // On its central meridian, UTM's northing is 0.9996 of the meridian's arc, which to 45° is 4 984 944.378 m.
  const [easting, northing] = (await reprojection(DEGREES, "EPSG:32654"))(141, 45);
  expect(Math.hypot(easting - 500000, northing - 0.9996 * 4984944.378)).toBeLessThan(0.01);

  const utm = tiff(
    8,
    northFirst,
    { [SCALE]: [2, 4, 0], [TIE]: [0, 0, 0, easting - 10, northing + 14, 0] },
    { 1024: 1, 3072: 32654 },
  );
  const onSphere = await readSurface(utm, { frame: DEGREES, window: { x: [140, 142], y: [44, 46] } });
  expect(onSphere.sample(141, 45, 1e-4, 1e-4)).toBeCloseTo(plane(110, 60), 6);
  expect(onSphere.sample(141.1, 45)).toBeNaN();

  const degrees = tiff(8, northFirst, { [SCALE]: [2, 4, 0], [TIE]: [0, 0, 0, 131, 59, 0] }, { 1024: 2, 2048: 4326 });
  for (const frame of ["EPSG:32654", "+proj=utm +zone=54 +datum=WGS84"]) {
    expect((await readSurface(degrees, { frame })).sample(easting, northing, 9e5, 9e5)).toBeCloseTo(plane(110, 60), 6);
  }
  expect(await refusal(readSurface(degrees, { frame: PLANE }))).toMatch(/in degrees, and the case is in metres/);
  expect(await refusal(readSurface(utm, { frame: DEGREES, crs: "EPSG:99" }))).toMatch(/99, which is not known/);
  expect(await refusal(readSurface(utm, { frame: DEGREES, crs: DEGREES }))).toMatch(/not latitudes/);
});

test("a choice of variables, and a file cut short, are refused", async () => {
  const grid = [["y", "x"], northFirst];
  const two = classic({ x: 8, y: 6 }, { x: [["x"], x], y: [["y"], southward], a: grid, b: grid });
  expect(await refusal(readSurface(two))).toMatch(/"variable" to one of: a, b/);
  expect((await readSurface(two, { variable: "b" })).sample(105, 60)).toBe(plane(105, 60));
  truncateSync(two, readFileSync(two).length - 40);
  expect(await refusal(readSurface(two, { variable: "b" }))).toMatch(/ends within "b"/);
  writeFileSync(two, Buffer.from("\x89HDF\r\n\x1a\nand no more", "latin1"));
  expect(await refusal(readSurface(two))).toMatch(/cannot be read as NetCDF/);
});

test("published rasters of one place agree with each other", async (context) => {
  const open = (name, options = { frame: DEGREES }) => readSurface(dataFile(context, name), options);
  const wild = (name, options) => open(`rasters-in-the-wild/${name}`, options);
  const rms = (a, b, places, width = 0) =>
    Math.sqrt(
      places.reduce((sum, at) => sum + (a.sample(...at, width, width) - b.sample(...at, width, width)) ** 2, 0) /
        places.length,
    );
  const places = (xs, ys) => table(xs, ys, (x, y) => [x, y]);

  const town = places(steps(382260, 13.7, 20), steps(6354280, 17.3, 20));
  expect(rms(await wild("merewether.asc", {}), await wild("merewether.tif", {}), town)).toBeLessThan(1e-4);

  const japan = await open("tohoku-2011/bathymetry/japan_dem.tif");
  const offshore = places(steps(142.5, 0.21, 18), steps(35, 0.23, 22));
  expect(rms(japan, await open("tohoku-2011/bathymetry/japan_4min_130E170E25N50N.asc"), offshore)).toBeLessThan(0.5);
  expect(rms(japan, await open("tohoku-2011/bathymetry/etopo1min139E147E34N41N.asc"), offshore)).toBeLessThan(150);
  const dateLine = places(steps(-185, 0.9, 10), steps(36, 0.9, 12));
  for (const name of ["etopo60.cdf", "gebco-1deg.nc"])
    expect(rms(japan, await wild(name), dateLine, 1)).toBeLessThan(300);

  const wave = await wild("gmt_tohoku_surf.nc");
  const heights = places(steps(136 + 1 / 24, 1 / 12, 168), steps(30 + 1 / 24, 1 / 12, 168)).map((at) =>
    wave.sample(...at),
  );
  expect(Math.max(...heights)).toBeCloseTo(8.28346, 4);
  expect((await wild("etopo1_10min.asc")).sample(235, 48.5)).toBeCloseTo(-89, 6);
  expect(
    (await wild("kahului_sample_1s.tt2")).sample(203.5190431845593 - 360, 20.89008745587743 + 45 * 2.80337756323e-4),
  ).toBeCloseTo(3.339, 5);
  expect((await wild("okushiri_MO01.xyz")).sample(139.4114815, 42.0779012)).toBeCloseTo(-31.63, 6);
  const monai = await wild("okushiri_MO01.tif");
  expect(monai.sample(139.412, 42.1)).toBeLessThan(0);
  expect(monai.sample(139.432, 42.1)).toBeGreaterThan(0);
  const [shelf, copy] = [
    await open("shelf-island/bathy_with_cone.tif", {}),
    await open("shelf-island/bathy_with_cone_10cm.asc", {}),
  ];
  expect(rms(shelf, copy, places(steps(0, 1.3, 25), steps(-10, 1.1, 18)))).toBeLessThan(0.005);
});
