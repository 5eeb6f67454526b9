import { join } from "node:path";
import { expect, test } from "vitest";
import { loadCase } from "../../src/case/load.ts";
import { reprojection } from "../../src/io/crs.ts";
import { prepareCase } from "../../src/setup/prepare.ts";
import { basin, refusal, scratch } from "../helpers/cases.ts";
import { largest } from "../helpers/extremes.ts";
import { runSmall } from "../helpers/run-case.ts";
import { classic, steps } from "../io/raster-files.ts";

const HOUR = 3600;
const origin = "2020-01-01T06:00:00Z";
const since = { units: "hours since 2020-01-01 00:00:00.0" };

/** A global grid, as a reanalysis has it. Each variable is a function of the longitude west and east, the latitude and the hour. */
function reanalysis(variables, { hours = [5, 6, 7, 8, 9], time = since, more = {} } = {}) {
  const [longitudes, latitudes] = [steps(0, 10, 36), steps(60, -10, 4)];
  const fill = (value) =>
    hours.flatMap((t) => latitudes.flatMap((y) => longitudes.map((x) => value(x > 180 ? x - 360 : x, y, t))));
  const dimensions = ["time", "latitude", "longitude"];
  return classic(
    { time: hours.length, latitude: 4, longitude: 36, two: 2 },
    {
      time: [["time"], hours, time],
      latitude: [["latitude"], latitudes, { units: "degrees_north" }],
      longitude: [["longitude"], longitudes, { units: "degrees_east" }],
      ...Object.fromEntries(
        Object.entries(variables).map(([name, [value, about]]) => [name, [dimensions, fill(value), about]]),
      ),
      ...more,
    },
  );
}

const sea = {
  coordinates: "sphere",
  mesh: { rectangle: { x: [-8, 6], y: [42, 51] }, size: "150 km" },
  bed: -50,
  boundaries: { west: "open" },
  time: { end: 2 * HOUR },
};
const land = { ...sea, bed: 1, boundaries: {} };
const prepare = async (spec) => prepareCase(await loadCase(spec));
const differences = (a, b, name) => largest(a.fields[name].map((value, i) => value - b.fields[name][i]));

test("wind and pressure across the seam of a global grid act like the same formulas", async () => {
  const file = reanalysis({
    u10: [(x, y, t) => (x + y / 5 + t - 3) / 0.5, { units: "m s**-1", scale_factor: 0.5, add_offset: 3 }],
    v10: [(x, y, t) => (x * (t - 6) - y / 10) / (1852 / HOUR), { units: "knots" }],
    msl: [(x, y, t) => 1000 + (x * y) / 100 + t, { units: "hPa" }],
    t2m: [() => 280, { units: "K" }],
  });
  const read = await runSmall({ ...sea, wind: { file, origin }, airPressure: { file } });
  const wind = { u: "x + y / 5 + 6 + t / 3600", v: "x * t / 3600 - y / 10" };
  const written = await runSmall({ ...sea, wind, airPressure: "1e5 + x * y + t / 36" });
  expect(largest(written.fields.u)).toBeGreaterThan(0.05);
  for (const name of ["eta", "u", "v"]) expect(differences(read, written, name)).toBeLessThan(1e-10);
});

const hourly = { 5: 9, 6: 7, 7: 1, 8: 3, 9: 8 };
const total = (t) => steps(5, 1, t - 4).reduce((sum, hour) => sum + hourly[hour], 0);
const bounded = (starts) => ({
  time: { ...since, bounds: "limits" },
  more: { limits: [["time", "two"], starts.flatMap((start, k) => [start, 5 + k])] },
});

// From 6:00 to 8:00, 4 mm fall.
test.for([
  ["amounts in each hour", (t) => hourly[t] / 1000, { units: "m" }, { accumulated: "interval" }],
  ["a running total", total, { units: "kg m**-2" }, { accumulated: "running" }],
  ["amounts with bounds", (t) => hourly[t], { units: "mm", cell_methods: "time: sum" }, {}, bounded([4, 5, 6, 7, 8])],
  ["totals that start again", (t) => total(t) - (t > 7 ? 17 : 0), { units: "kg/m^2" }, {}, bounded([4, 4, 4, 7, 7])],
  [
    "means with bounds",
    (t) => hourly[t] * 24,
    { units: "mm/day", cell_methods: "time: mean" },
    {},
    bounded([4, 5, 6, 7, 8]),
  ],
  ["GRIB's means", (t) => hourly[t] / HOUR, { units: "kg m-2 s-1", GRIB_stepType: "avg" }, {}],
  ["rates at uneven times", (t) => t - 5, { units: "mm hr-1" }, {}, { hours: [5, 6.5, 7, 10] }],
  [
    "totals since midnight",
    (t) => ({ 23: 20, 24: 21, 25: 3, 26: 11 })[t],
    { units: "mm" },
    { accumulated: "daily", origin: "2020-01-02T08:00:00+09:00" },
    { hours: [23, 24, 25, 26] },
  ],
])("rain as %s falls in full", async ([, value, about, keys, options]) => {
  const file = reanalysis({ tp: [(_, __, t) => value(t), about] }, options);
  const { fields } = await runSmall({ ...land, rain: { file, origin, ...keys }, output: { every: "47 min" } });
  expect(largest(fields.depth.map((h) => h - 0.004))).toBeLessThan(about.units === "mm hr-1" ? 1e-8 : 1e-12);
});

test.for([{ integrator: "ssp-rk3" }])(
  "under %j, a rain gauge's table falls in full, and then stops",
  async (scheme) => {
    const file = join(scratch({ "gauge.csv": "time (min),rain (mm)\n1,2\n2,0\n3,5\n" }), "gauge.csv");
    const rain = { file, accumulated: "interval", after: "zero" };
    const { volume } = await runSmall({
      ...basin,
      mesh: { ...basin.mesh, size: 4 },
      bed: 0,
      scheme,
      rain,
      time: { end: 250 },
    });
    expect(volume.final).toBeCloseTo(0.007 * 40, 9);
  },
);

test("a wind towards the east is turned into the axes of a projected case", async () => {
  const file = reanalysis({ uas: [() => 20, { units: "m/s" }], vas: [() => 0, { units: "m/s" }] });
  const crs = "EPSG:32631";
  const project = await reprojection("EPSG:4326", crs);
  const [[x, y], [x1, y1]] = [project(-1, 55), project(-0.9999, 55)];
  const { fields } = await runSmall({
    coordinates: { type: "plane", crs },
    mesh: { rectangle: { x: [x - 5, x + 5], y: [y - 5, y + 5] }, size: 3 },
    bed: -1,
    boundaries: { west: "periodic", east: "periodic", south: "periodic", north: "periodic" },
    wind: { file, origin },
    time: { end: 1 },
  });
  expect(Math.atan2(fields.v[0], fields.u[0])).toBeCloseTo(Math.atan2(y1 - y, x1 - x), 4);
  expect(Math.atan2(y1 - y, x1 - x)).toBeLessThan(-0.05);
});

const calm = { u10: [() => 5, { units: "m/s" }], v10: [() => 5, { units: "m/s" }] };
const withU = (value, about = {}) => ({ ...calm, u10: [value, { units: "m/s", ...about }] });

test("a gap far from the mesh does no harm, and a wind at another height is warned of", async () => {
  const file = reanalysis(
    withU((x) => (x > 15 ? -999 : 5), { missing_value: -999, long_name: "100 metre U wind component" }),
  );
  expect((await prepare({ ...sea, wind: { file, origin } })).warnings.join()).toMatch(/"u10" is the wind at 100 m/);
});

test.for([
  ["wind", withU((x) => (x === 0 ? -999 : 5), { _FillValue: -999 }), {}, /"u10" has no value at \(0, 40\) and t = 0 s/],
  ["wind", withU(() => -9999), {}, /gives a wind of -9999 m\/s, which no weather has/],
  ["wind", withU(() => 5, { units: "Beaufort" }), {}, /"u10" is in "Beaufort", which is no known unit of wind/],
  ["wind", withU(() => 5, { cell_methods: "time: maximum" }), {}, /"u10" is a maximum in time/],
  ["wind", calm, { u: "v10", v: "u10" }, /"v10" is another component/],
  ["wind", calm, { u: "gust" }, /has no grid "gust". Name one of: u10, v10/],
  ["wind", { a: calm.u10 }, {}, /Both u and v are read from .*"a"/],
  ["wind", calm, { origin: undefined }, /starts at 18000 s, but the run starts at 0. .*"origin"/],
  ["wind", calm, { origin: "2020-01-01T08:00:00Z" }, /ends at 3600 s, but the run goes on to 7200 s/],
  ["wind", calm, {}, /calendar is "360_day"/, { time: { ...since, calendar: "360_day" } }],
  [
    "wind",
    calm,
    {},
    /"months since 2020-01-01", which is not understood/,
    { time: { units: "months since 2020-01-01" } },
  ],
  ["wind", calm, {}, /its times count from 1-1-1/, { time: { units: "hours since 1-1-1 00:00:0.0" } }],
  ["wind", calm, {}, /its time 3 does not follow/, { hours: [5, 7, 7, 9] }],
  ["airPressure", { msl: [() => 1013, {}] }, {}, /"msl" states no unit/],
  ["airPressure", { msl: [() => 1013, { units: "Pa" }] }, {}, /pressure of 1013 Pa/],
  ["rain", { tp: [() => 1, { units: "mm" }] }, {}, /does not say over what time. Add "accumulated"/],
  ["rain", { tp: [(_, __, t) => hourly[t], { units: "mm" }] }, { accumulated: "running" }, /It is no running total/],
  ["rain", { tp: [() => 1, { units: "mm" }] }, {}, /leave a gap or overlap at 3600 s/, bounded([4, 5, 6, 7.5, 8])],
])("%s: case %# is refused", async ([key, variables, keys, message, options]) => {
  const given = { file: reanalysis(variables, options), origin, ...keys };
  expect(await refusal(prepare({ ...sea, [key]: given }))).toMatch(message);
});

test("a mesh beyond the grid, and a variable with layers, are refused", async () => {
  const mesh = { ...sea.mesh, rectangle: { x: [-8, 6], y: [55, 66] } };
  expect(await refusal(prepare({ ...sea, mesh, wind: { file: reanalysis(calm), origin } }))).toMatch(
    /does not cover .*y from 25 to 65/,
  );
  const more = { tp: [["two", "latitude", "longitude"], steps(0, 0, 288), { units: "mm/h" }] };
  expect(await refusal(prepare({ ...sea, rain: { file: reanalysis({}, { more }) } }))).toMatch(
    /several layers along "two"/,
  );
});

test("a grid with no time is steady, and a rotated pole is refused", async () => {
  const gridWith = (about, more = {}) =>
    classic(
      { y: 2, x: 2 },
      {
        x: [["x"], [0, 10], { axis: "X", ...about }],
        y: [["y"], [0, 4], { axis: "Y", ...about }],
        rain: [["y", "x"], [0, 7.2, 0, 7.2], { units: "mm/h", grid_mapping: "pole" }],
        ...more,
      },
    );
  expect((await runSmall({ ...basin, rain: { file: gridWith({}) } })).volume.sources).toBeCloseTo(4e-5, 7);
  const pole = [[], [0], { grid_mapping_name: "rotated_latitude_longitude" }];
  const file = gridWith({ units: "degrees" }, { pole });
  expect(await refusal(prepare({ ...sea, rain: { file } }))).toMatch(/rotated_latitude_longitude/);
});
