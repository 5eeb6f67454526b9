// Fields from files as agencies publish them. The files in tests/io/samples were made for this project, by GDAL.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { rangeOf } from "../../src/case/case.ts";
import { loadCase } from "../../src/case/load.ts";
import { prepareCase } from "../../src/setup/prepare.ts";
import { refusal, scratch } from "../helpers/cases.ts";
import { outputOf } from "../helpers/programs.ts";
import { classic, tiff } from "../io/raster-files.ts";

const sample = (name) => ({ file: join(import.meta.dirname, "../io/samples", name) });
const saved = (text, others = {}) => ({ file: join(scratch({ "a.txt": text, ...others }), "a.txt") });
const prepare = async (place, keys) => prepareCase(await loadCase({ time: { end: 1 }, bed: -2, ...place, ...keys }));
const bedOf = async (place, bed) => rangeOf((await prepare(place, { bed })).problem.bed);
const near = (...values) => values.map((value) => expect.closeTo(value, 6));

const box = (x, y, size, coordinates?) => ({
  mesh: { rectangle: { x, y }, size },
  ...(coordinates && { coordinates }),
});
const bay = box([-122.42, -122.4], [37.8, 37.82], 600, "sphere");
const square = box([0, 120], [0, 120], 10);
const utm = box([500100, 502900], [4000100, 4002900], 200);
/** What the samples on that square hold. */
const tilted = (x, y) => -1000 + (x - 500005) / 10 + (2 * (4002995 - y)) / 10;
const corners = (z, heading = "x,y,z") => `${heading}\n-1,-1,${z}\n121,-1,${z}\n121,121,${z}\n-1,121,${z}\n`;
const placed = { 33550: [100, 100, 0], 33922: [0, 0, 0, -40, 160, 0] };
const flat = (z, tags = {}, keys = {}) => ({ file: tiff(2, [z, z, z, z], { ...placed, ...tags }, keys) });
const netcdf = (z, attributes) => ({
  file: classic(
    { x: 2, y: 2 },
    { x: [["x"], [0, 120]], y: [["y"], [0, 120]], z: [["y", "x"], [z, z, z, z], attributes] },
  ),
});

test("heights in feet by the coordinate system are converted, and listed as read", async () => {
  const { problem, inputs } = await prepare(bay, { bed: sample("dem-vertical-units.tif") });
  expect(rangeOf(problem.bed)).toEqual(near(-12000 / 3937, -12000 / 3937));
  expect(inputs).toMatchObject([
    {
      read: "band 1",
      unit: "US survey foot, by its coordinate system",
      crs: "NAD83 / UTM zone 10N (EPSG:26910), by the file",
      range: "-3.048006 to -3.048006 m",
      gaps: 0,
    },
  ]);
});

test("a national system needs no key, and an old datum is shifted", async () => {
  expect(await bedOf(bay, sample("national-epsg.tif"))).toEqual(near(-10, -10));
  const tokyo = box([139.795, 139.805], [35.495, 35.505], 300, "sphere");
  const [low, high] = await bedOf(tokyo, sample("datum-shift.asc"));
  expect([low, high]).toEqual([expect.closeTo(-34.85, 2), expect.closeTo(-25.77, 2)]); // 1 cm is 1 m along the ground
  const unnamed = "+proj=tmerc +lat_0=36 +lon_0=139.8333 +k=0.9999 +ellps=bessel";
  expect(await refusal(bedOf(tokyo, { ...sample("datum-shift.asc"), crs: unnamed }))).toMatch(
    /shift.*not known.*towgs84/,
  );
});

test.for([
  ["tif-bigendian-predictor.tif", 1],
  ["tif-f64-predictor2.tif", 1],
  ["tif-vertical-depth.tif.gz", -1],
  ["tif-lerc-nan.tif", 1, "holed"],
  ["nc-default-fill.nc.gz", 1, "holed"],
])("%s gives its plane", async ([name, sign, isHoled]) => {
  const { bed, mesh } = (await prepare(utm, { bed: [sample(name), 5] })).problem;
  const inset = (i) => Math.min(500 - Math.abs(mesh.x[i] - 501500), 500 - Math.abs(mesh.y[i] - 4001500));
  const expected = Array.from(bed, (_, i) => (isHoled && inset(i) > -5 ? 5 : sign * tilted(mesh.x[i], mesh.y[i])));
  expect([...bed]).toEqual(near(...expected));
  if (isHoled) expect(await refusal(bedOf(utm, sample(name)))).toMatch(/There is no value at/);
});

test("masked cells take the next field", async () => {
  const { problem, inputs } = await prepare(square, { bed: [sample("mask-band.tif"), -12] });
  expect([rangeOf(problem.bed), inputs[0].gaps]).toEqual([near(-12, -10), 4]);
});

test("positions in feet never pass for metres", async () => {
  const feet = sample("tif-stateplane-feet.tif.gz");
  expect(await refusal(bedOf(utm, feet))).toMatch(/not in metres, but in .*ftUS/);
  const local = { 1024: 1, 3072: 32767, 3076: 9002 };
  expect(await refusal(bedOf(square, flat(-3, {}, local)))).toMatch(/not in metres/);
  expect(await refusal(bedOf(square, flat(-3, {}, { 1024: 1, 3072: 26943, 3076: 9003 })))).toMatch(/not in metres/);
  expect(await refusal(bedOf(square, flat(-3, {}, { 1024: 1, 3072: 9 })))).toMatch(
    /EPSG:9, which is not known.*crs: metres/,
  );
  expect(await bedOf(square, { ...flat(-3, {}, { 1024: 1, 3072: 9 }), crs: "metres" })).toEqual(near(-3, -3));

  const table = saved("x (ft),y (ft),z\n0,0,0\n400,0,-4\n400,400,-4\n0,400,0");
  const { problem, warnings } = await prepare(square, { bed: { ...table, positive: "up" } });
  expect(rangeOf(problem.bed)).toEqual(near(-1.2 / 0.3048, 0));
  expect(warnings.join()).toMatch(/does not state the unit of its values/);
});

test("a unit is the case's, or else the file's, and one that is not understood is refused", async () => {
  const down = { positive: "down" };
  expect(await bedOf(square, { ...saved(corners(30, "x,y,depth (ft)")), ...down })).toEqual(near(-9.144, -9.144));
  const scattered = saved(`${corners(30)}50,60,30`);
  expect(await bedOf(square, { ...scattered, ...down, unit: "ft", offset: "-50 cm" })).toEqual(near(-9.644, -9.644));
  expect(await bedOf(square, netcdf(-2, { units: "fathoms below MLLW" }))).toEqual(near(-3.6576, -3.6576));
  expect(await bedOf(square, netcdf(2, { units: "meters", standard_name: "depth" }))).toEqual(near(-2, -2));
  expect(await bedOf(square, flat(-10, {}, { 4096: 5703, 4099: 9002 }))).toEqual(near(-3.048, -3.048));
  expect(await bedOf(square, { ...flat(10), crs: "EPSG:32654+5715" })).toEqual(near(-10, -10));
  const arcInfo = { "a.prj": "Projection UTM\nZone 10\nDatum NAD83\nZunits FEET\nUnits METERS\nParameters\n" };
  const grid = saved("ncols 2\nnrows 2\nxllcorner 0\nyllcorner 0\ncellsize 60\n-3937 -3937 -3937 -3937", arcInfo);
  expect(await bedOf(square, grid)).toEqual(near(-1200, -1200));

  for (const units of ["cubits", "m s-1"]) {
    expect(await refusal(bedOf(square, netcdf(-2, { units })))).toContain(`"${units}", which is not understood`);
  }
  expect(await refusal(bedOf(square, flat(-2, {}, { 4096: 9 })))).toMatch(/EPSG:9.*"unit"/);
  const corrected = await prepare(square, { bed: { ...netcdf(-200, { units: "m" }), unit: "cm" } });
  expect(rangeOf(corrected.problem.bed)).toEqual(near(-2, -2));
  expect(corrected.warnings.join()).toMatch(/in m by the file, and in cm by the case/);
  const moving = await prepare(square, { initial: { u: netcdf(30, { units: "CENTIMETERS/SECOND" }) } });
  expect(rangeOf(moving.problem.initial.u)).toEqual(near(0.3, 0.3));
});

test("a tile that was never written is a gap if the file has a marker, and else 0 with a warning", async () => {
  const empty = (tags) => ({ file: tiff(2, [1, 1, 1, 1], { ...placed, ...tags }, {}, { shorts: { 279: 0 } }) });
  expect(await bedOf(square, [empty({ 42113: "nan" }), -1])).toEqual([-1, -1]);
  const { problem, warnings } = await prepare(square, { bed: [empty(), -1], seaLevel: 1 });
  expect([rangeOf(problem.bed), warnings.join()]).toEqual([[0, 0], expect.stringMatching(/tiles empty.*missing: 0/)]);
  expect(await bedOf(square, [{ ...empty(), missing: 0 }, -1])).toEqual([-1, -1]);
});

test("half floats, an alpha band and a world file are read", async () => {
  const stored = (numbers, shorts, tags = placed) => ({
    file: tiff(2, [0, 0, 0, 0], tags, {}, { pack: () => Buffer.from(Uint16Array.from(numbers).buffer), shorts }),
  });
  const half = [0xc100, 0xc100, 0xc100, 0xc100]; // -2.5
  expect(await bedOf(square, stored(half, { 258: 16 }))).toEqual(near(-2.5, -2.5));
  const withAlpha = (alpha) =>
    stored([-7, 255, -7, 255, -7, 255, -7, alpha], { 258: [16, 16], 277: 2, 338: 2, 339: [2, 2] });
  expect([await bedOf(square, withAlpha(255)), await bedOf(square, [withAlpha(0), -1])]).toEqual([
    near(-7, -7),
    [-1, -1],
  ]);

  expect(await refusal(bedOf(square, { ...stored(half, { 258: [16, 8], 277: 2 }), variable: 1 }))).toMatch(
    /bands differ in type/,
  );

  const bare = { file: tiff(2, [-1, -2, -1, -2], {}) };
  expect(await refusal(bedOf(square, bare))).toMatch(/world file to place it/);
  writeFileSync(bare.file.replace(/tif$/, "tfw"), "120\r\n0\r\n0\r\n-120\r\n0\r\n120\r\n");
  expect(await bedOf(square, bare)).toEqual(near(-2, -1));
});

test.for([
  ["classic", 'short z(y, x); z:_Unsigned = "true"; z:_FillValue = -1s; z:scale_factor = -0.01', "-25536", "-1", -400],
  ["nc4", 'short z(y, x); z:_Unsigned = "true"; z:_FillValue = -1s; z:scale_factor = -0.01', "-25536", "-1", -400],
  ["nc4", "ushort z(y, x); z:scale_factor = -1.", "7", "_", -7],
  ["nc4", "int64 z(y, x)", "-7", "_", -7],
  ["classic", "int z(y, x)", "-7", "_", -7],
  ["classic", "short z(y, x); z:scale_factor = 0.1; z:valid_range = -900s, 900s", "-900", "-901", -90],
  ["nc4", "short z(y, x); z:scale_factor = 0.1; z:valid_range = -90., 90.", "-900", "-901", -90],
])("NetCDF's whole numbers have their gaps (%#)", async ([kind, variable, value, gap, height], context) => {
  const file = join(scratch(), "a.nc");
  const text = `netcdf a { dimensions: x = 3; y = 2; variables: double x(x); double y(y); ${variable};
    data: x = 0, 60, 120; y = 0, 120; z = ${[value, value, gap, value, value, gap]}; }`;
  outputOf(context, "netcdf-bin", "ncgen", ["-k", kind, "-o", file], text);
  expect(await bedOf(square, [{ file }, -1])).toEqual(near(height, -1));
});

test("values outside a valid range are gaps", async () => {
  for (const attributes of [{ valid_range: [-50, 50] }, { valid_min: -50 }, { valid_min: -50, scale_factor: 0.1 }]) {
    expect(await bedOf(square, [netcdf(-99, attributes), -1])).toEqual([-1, -1]);
  }
  expect(await bedOf(square, [netcdf(-50, { valid_range: [-50, 50] }), -1])).toEqual(near(-50, -50));
});

test("heights that cannot be real are refused with their place, unless they are declared or not needed", async () => {
  const filled = sample("undeclared-fill.tif");
  expect(await refusal(bedOf(square, [filled, -12]))).toMatch(
    /-3.4028235e\+38 at \(\d+, \d+\).*missing: -3.4028235e\+38/,
  );
  expect(await bedOf(square, [{ ...filled, missing: -3.4028235e38 }, -12])).toEqual(near(-12, -10));
  expect(await bedOf(box([0, 35], [0, 35], 10), filled)).toEqual(near(-10, -10));
  const blank = saved(`${corners(-4)}50,25,1.70141e38`);
  expect(await refusal(bedOf(square, { ...blank, positive: "up" }))).toMatch(/1.70141e\+38 at \(50, 25\)/);
  const mesh = { mesh: saved("a\n1 3\n1 0 0 5\n2 900 0 99999\n3 0 900 5\n1 3 1 2 3\n") };
  expect(await refusal(bedOf(mesh, "mesh"))).toContain("a height of -99999 m at (900, 0)");
  for (const z of [9999, -32768]) expect(await refusal(bedOf(square, flat(z)))).toContain(`a height of ${z} m`);
  expect(await bedOf(square, { ...flat(9999), positive: "down" })).toEqual(near(-9999, -9999));
  expect(await bedOf(square, { ...flat(-32768), unit: "cm" })).toEqual(near(-327.68, -327.68));
});

test("class codes as friction get a warning, and `classes` maps each cell before any mean", async () => {
  const rough = (n, size = 10) => prepare(box([0, 120], [0, 120], size), { friction: { type: "manning", n } });
  const cover = sample("nlcd.asc");
  expect((await rough(cover)).warnings.join()).toMatch(/from 11 to 82, which looks like class codes/);
  const building = {
    file: tiff(3, [0.03, 0.03, 0.03, 0.03, 10, 0.03, 0.03, 0.03, 0.03], { ...placed, 33550: [80, 80, 0] }),
  };
  expect((await rough(building)).warnings).toEqual([]);

  const classes = { 11: 0.02, 82: 0.1 };
  const { problem, warnings } = await rough({ ...cover, classes }, 3);
  const expected = Array.from(problem.mesh.x, (x) => (x < 60 ? 0.02 : 0.1));
  expect([[...problem.friction.n], warnings]).toEqual([expected, []]);
  const coarse = (await rough({ ...cover, classes }, 30)).problem.friction.n;
  expect(rangeOf(coarse)).toEqual(near(0.02, 0.1));
  expect(coarse.some((n) => n > 0.03 && n < 0.09)).toBe(true);

  expect(await refusal(rough({ ...cover, classes: { 11: 0.02 } }))).toMatch(/does not list: 82 \(82 is at \(65, 115\)/);
  expect(rangeOf((await rough([{ ...cover, classes: { 11: 0.02 } }, 0.05])).problem.friction.n)).toEqual(
    near(0.02, 0.05),
  );
});
