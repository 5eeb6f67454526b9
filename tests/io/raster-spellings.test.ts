// One bed, with one hole, written by GDAL in many ways. SEICHE_TRIALS sets how many.
import { join } from "node:path";
import { expect, test } from "vitest";
import { InputError } from "../../src/errors.ts";
import { readSurface } from "../../src/io/surface.ts";
import { seededRandom } from "../helpers/meshes.ts";
import { scratchFolder } from "../helpers/scratch.ts";
import { steps, writeWithGdal } from "./raster-files.ts";

const TRIALS = Number(process.env.SEICHE_TRIALS ?? 100);
const [columns, rows, cell, origin] = [steps(0, 1, 53), steps(0, 1, 37), 10, [500_000, 4_200_000]];
/** Whole numbers of US survey feet and of no rounder unit, so that a unit cannot be mistaken unseen. */
const FOOT = 1200 / 3937;
const feet = (column, row) => -900 + 3 * column + 7 * row + ((column * row) % 5);
/** It holds whole tiles of 16 by 16, and parts of others. */
const isHole = (column, row) => column >= 13 && column < 34 && row >= 15 && row < 33;
const grid = (value) => rows.map((row) => columns.map((column) => value(column, row)));

function spelling(random, path) {
  const pick = (...choices) => choices[Math.floor(random() * choices.length)];
  const driver = pick("GTiff", "GTiff", "GTiff", "GTiff", "COG", "netCDF", "netCDF", "AAIGrid");
  const isTiff = driver === "GTiff" || driver === "COG";
  const type = pick(
    "Int16",
    "UInt16",
    "Int32",
    "Float32",
    "Float32",
    "Float64",
    ...(isTiff ? ["Int64", "UInt32"] : []),
  );
  const isFloat = type.startsWith("Float");
  // NAVD88 as a height or a depth, in metres or feet; or a unit of the band's own.
  const [vertical, unit, size] = pick(
    ["+6360", "", FOOT],
    ["+6358", "", -FOOT],
    ["+6357", "", -1],
    ["+5703", "metre", 1],
    ["", "US survey foot", FOOT],
    ["", "ft", 0.3048],
    ["", "centimeters", 0.01],
    ["", "", 1],
  );
  const step = FOOT / size;
  const isPacked =
    Math.abs(step) !== 1 ? type !== "Float64" || pick(true, false) : type[0] === "U" || pick(true, false);
  const stored = (column, row) => (isPacked ? feet(column, row) + 1000 : feet(column, row) * step);
  const job = {
    path: path + (driver === "netCDF" ? ".nc" : ".grid"),
    driver,
    type,
    cell,
    origin,
    unit,
    crs: `EPSG:26910${vertical}`,
    options: [],
  };
  if (isPacked) Object.assign(job, { scale: step, offset: -1000 * step });

  const gap = isTiff ? pick("marker", "marker", "mask", "mask beside") : "marker";
  const marker = isFloat ? pick("nan", -9999, -3.4028234663852886e38) : type[0] === "U" ? 65535 : -32768;
  if (gap === "marker") job.noData = marker;
  else
    Object.assign(job, {
      mask: grid((...at) => (isHole(...at) ? 0 : 255)),
      internalMask: gap === "mask" ? "YES" : "NO",
    });
  job.bands = [grid((...at) => (isHole(...at) ? (job.noData ?? 0) : stored(...at)))];

  if (isTiff) {
    const compression = pick("NONE", "LZW", "DEFLATE", "ZSTD", "PACKBITS", "LZMA", "LERC", "LERC_DEFLATE", "LERC_ZSTD");
    if (!(type === "Int64" && compression.startsWith("LERC")) && !(driver === "COG" && compression === "PACKBITS")) {
      job.options.push(`COMPRESS=${compression}`);
    }
    job.options.push(`BIGTIFF=${pick("YES", "NO")}`, `SPARSE_OK=${pick("YES", "NO")}`);
    job.metadata = { AREA_OR_POINT: pick("Area", "Point") };
    if (driver === "GTiff") {
      if (/LZW|^DEFLATE|^ZSTD/.test(compression)) job.options.push(`PREDICTOR=${pick(1, 2, isFloat ? 3 : 2)}`);
      // This GDAL cannot read back what it writes with the third predictor in big-endian order.
      if (!job.options.includes("PREDICTOR=3")) job.options.push(`ENDIANNESS=${pick("LITTLE", "LITTLE", "BIG")}`);
      job.options.push(...pick(["TILED=YES", "BLOCKXSIZE=16", "BLOCKYSIZE=16"], ["BLOCKYSIZE=5"], []));
      job.options.push(...pick([], [], [], ["PROFILE=GeoTIFF"], ["PROFILE=BASELINE"], ["GEOTIFF_VERSION=1.1"]));
      if (type === "UInt16" && gap !== "marker" && !/PREDICTOR|LERC/.test(job.options.join()))
        job.options.push("NBITS=11");
      if (pick(true, false, false)) {
        job.bands.unshift(grid((column, row) => (isHole(column, row) ? (job.noData ?? 0) : column)));
        job.options.push(`INTERLEAVE=${pick("PIXEL", "BAND")}`);
      }
    }
  } else if (driver === "netCDF") {
    job.options.push(
      `FORMAT=${type[0] === "U" ? "NC4" : pick("NC", "NC2", "NC4")}`,
      `WRITE_BOTTOMUP=${pick("YES", "NO")}`,
    );
  } else job.options.push("SIGNIFICANT_DIGITS=15");
  return job;
}

test("one bed in many spellings reads the same, or is refused by name", async (context) => {
  const [random, folder] = [seededRandom(19), scratchFolder()];
  const jobs = steps(0, 1, TRIALS).map((k) => spelling(random, join(folder, `${k}`)));
  writeWithGdal(context, jobs);
  const expected = grid((...at) => (isHole(...at) ? Number.NaN : FOOT * feet(...at))).flat();
  const faults = [];
  let read = 0;
  for (const { bands, mask, ...job } of jobs) {
    const options = job.options.join();
    const name = /LZMA/.test(options) ? /LZMA is not read/ : /LERC.*=BIG/.test(options) && /LERC in a big-endian/;
    const meaning = { dimension: "length", isLevel: true };
    const surface = await readSurface(job.path, { variable: bands.length > 1 ? 2 : undefined, meaning }).catch(
      (e) => e,
    );
    if (surface instanceof Error) {
      if (!(name && surface instanceof InputError && name.test(surface.message))) faults.push([surface.message, job]);
      continue;
    }
    const sign = surface.positive === "down" ? -1 : 1;
    const found = grid(
      (column, row) => sign * surface.sample(origin[0] + cell * (column + 0.5), origin[1] - cell * (row + 0.5)),
    ).flat();
    // Mistaking the two feet would be 4e-4 m.
    const k = found.findIndex((value, k) => !(Object.is(value, expected[k]) || Math.abs(value - expected[k]) < 1e-6));
    if (k >= 0) faults.push([`value ${k} is ${found[k]}, not ${expected[k]}`, job]);
    else if (!/NAD.*83.*UTM.zone.10N/i.test(surface.record.crs)) faults.push([surface.record.crs, job]);
    read++;
  }
  expect(faults.map((fault) => JSON.stringify(fault))).toEqual([]);
  expect(read).toBeGreaterThan(0.75 * TRIALS);
});
