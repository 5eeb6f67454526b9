// National systems against the PROJ that comes with GDAL, which is another version and has some grids of shifts.
import { join } from "node:path";
import { expect, test } from "vitest";
import { DEGREES, reprojection } from "../../src/io/crs.ts";
import { readSurface } from "../../src/io/surface.ts";
import { scratchFolder } from "../helpers/scratch.ts";
import { steps, writeWithGdal } from "./raster-files.ts";

/** An EPSG code, a place on its coast, and its unit [m] if that is not the metre. */
const SYSTEMS = {
  "Tokyo, plane zone IX": [30169, 139.8, 35.5],
  "Tokyo, UTM 54N": [3095, 141.5, 38.4],
  "Tokyo, degrees": [4301, 135.2, 34.2, 111e3],
  "JGD2000, plane zone X": [2452, 141.9, 39.6],
  "JGD2011, plane zone IV": [6672, 133.5, 33.5],
  "NAD27, UTM 10N": [26710, -124.2, 41.75],
  "NAD27, California III, feet": [26743, -122.4, 37.8, 0.3048],
  "NAD83, California 3, feet": [2227, -122.4, 37.8, 0.3048],
  "NAD83, Oregon Lambert, feet": [2992, -123.93, 45.99, 0.3048],
  "NAD83, Alaska Albers": [3338, -152.4, 57.8],
  "NAD83, Alaska zone 1": [26931, -135.3, 57.05],
  "NAD83(2011), UTM 10N": [6339, -122.4, 37.8],
  "NAD83(PA11), UTM 4N": [6634, -157.86, 21.3],
  "Old Hawaiian, zone 1, feet": [3561, -155.08, 19.73, 0.3048],
  "Puerto Rico, feet": [3991, -67.15, 18.2, 0.3048],
  "NZGD49, New Zealand Map Grid": [27200, 174.8, -41.3],
  "NZGD2000, Transverse Mercator": [2193, 178.0, -38.67],
  "PSAD56, UTM 19S": [24879, -70.4, -23.6],
  "SAD69, UTM 18S": [29188, -73.1, -36.7],
  "SIRGAS-Chile 2002, UTM 19S": [5361, -71.6, -33.0],
  "OSGB36, National Grid": [27700, -4.15, 50.36],
  "TM75, Irish Grid": [29903, -8.3, 51.8],
  "Amersfoort, RD New": [28992, 4.27, 52.1],
  "NTF (Paris), Lambert II": [27572, -1.15, 46.15],
  "RGF93, Lambert-93": [2154, 7.26, 43.69],
  "DHDN, Gauss-Krüger 3": [31467, 8.7, 53.87],
  "ED50, UTM 29N": [23029, -6.3, 36.53],
  "Datum 73, Portugal": [27493, -9.14, 38.7],
  "Monte Mario, Italy 2": [3004, 15.55, 38.19],
  "GGRS87, Greek Grid": [2100, 25.14, 35.34],
  "AGD66, AMG 56": [20256, 151.28, -33.85],
  "GDA2020, MGA 50": [7850, 115.74, -32.05],
  "DGN95, UTM 47S": [23877, 100.35, -0.95],
  "Batavia, NEIEZ": [3001, 106.8, -6.1],
  "Luzon 1911, zone III": [25393, 120.97, 14.58],
  "TWD97, TM2 121": [3826, 121.6, 23.98],
  "Korean 1985, East Belt": [2096, 129.1, 37.5],
  "Kandawala, Sri Lanka Grid": [5234, 80.2, 6.03],
  "Hartebeesthoek94, Lo19, south and west": [2048, 18.43, -33.9],
};
const TOLERANCE = 5;
const SIDE = 40;

test("national systems lie within 5 m of PROJ's, by their codes and as files spell them", async (context) => {
  const folder = scratchFolder();
  const forms = {
    GeoTIFF: { driver: "GTiff", alone: true },
    "GeoTIFF with no code": { driver: "GTiff", anonymous: true },
    "ESRI's .prj": { driver: "AAIGrid", alone: true },
    NetCDF: { driver: "netCDF", alone: true },
  };
  // Each value is a distance [m] along an axis, from the middle of the raster.
  const along = steps(-50 * (SIDE - 1), 100, SIDE);
  const ramps = [along.map(() => along), along.map((distance) => along.map(() => -distance))];
  const worst = {};
  const jobs = Object.entries(SYSTEMS)
    .flatMap(([name, [code, x, y, metres = 1]]) =>
      Object.entries(forms).flatMap(([form, keys], f) =>
        ramps.map((ramp, axis) => {
          const path = join(folder, `${code}-${f}-${axis}.${keys.driver === "netCDF" ? "nc" : "grid"}`);
          return {
            name,
            form,
            metres,
            path,
            ...keys,
            crs: `EPSG:${code}`,
            type: "Float32",
            cell: 100 / metres,
            bands: [ramp],
            places: [[x, y]],
          };
        }),
      ),
    )
    // ESRI's WKT has no axes, and GDAL writes grads from Paris in full only as a code or as WKT.
    .filter(({ crs, form }) => ({ "EPSG:2048": /^GeoTIFF$/, "EPSG:27572": /^GeoTIFF$|prj/ })[crs]?.test(form) ?? true);
  const places = writeWithGdal(context, jobs);
  for (let k = 0; k < jobs.length; k += 2) {
    const {
      name,
      form,
      metres,
      crs,
      places: [at],
    } = jobs[k];
    const [x, y] = (await reprojection(DEGREES, crs))(...at);
    const offsets = [];
    for (const { path } of jobs.slice(k, k + 2))
      offsets.push((await readSurface(path, { frame: DEGREES })).sample(...at));
    worst[`${name}, by its code`] = metres * Math.hypot(x - places[k][0][0], y - places[k][0][1]);
    worst[`${name}, as ${form}`] = Math.hypot(...offsets);
  }
  const sorted = Object.entries(worst).sort((a, b) => b[1] - a[1]);
  console.log(
    `${Object.keys(SYSTEMS).length} systems. The farthest [m]:`,
    sorted.filter(([name]) => /its code/.test(name)).slice(0, 5),
    sorted[0],
  );
  expect(sorted.filter(([, offset]) => !(offset < TOLERANCE))).toEqual([]);
});
