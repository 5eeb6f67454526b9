// The viewer's server on real runs and real files.
import { execFileSync, spawnSync } from "node:child_process";
import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import proj4 from "proj4";
import { expect, test } from "vitest";
import { viewCommand } from "../../src/cli/view.ts";
import { runScenarios, run as runWithReport } from "../../src/index.ts";
import { openVariables } from "../../src/io/ugrid-reader.ts";
import { rangeOf } from "../../src/plot/numbers.ts";
import { scratchFolder } from "../helpers/scratch.ts";
import { beach, rows } from "../run/study-case.ts";
import { arraysAt, json, quarteredPicture, SOUTH, serve, serveWith, tiltedRun, WEST } from "./tilted-run.ts";

const plane = {
  mesh: { rectangle: { x: [0, 10], y: [0, 4] }, size: "0.3 + x / 10" },
  bed: "-1 - x / 3",
  time: { end: 5 },
};
const sphere = {
  coordinates: "sphere",
  mesh: { rectangle: { x: [0, 2], y: [59, 61] }, size: 2e4 },
  bed: -900,
  time: { end: 1e4 },
};

test.each([
  ["hancock", plane],
  // Its first steps are short.
  ["ab3", { ...plane, time: { end: 15 } }],
  ["rk2", sphere],
])("the least time step of the layer is the one that %s takes", async (integrator, keys) => {
  const folder = scratchFolder();
  const { end } = keys.time;
  const source = {
    ...keys,
    initial: { eta: "1e-3 * sin(x)" },
    scheme: { type: "fv", integrator },
    time: { end, local: false },
  };
  const { summary } = await runWithReport({ ...source, output: { every: end } }, { out: folder, backend: "js" });
  const { value } = await arraysAt(`${await serve({ folder })}runs/0/sheet?layer=step&frame=1`);
  expect(summary.steps).toBeGreaterThan(100);
  expect((rangeOf(value)[0] * summary.steps) / end).toBeCloseTo(1, 1.4);
});

test("a study offers its envelope, its return periods and its scenarios", async () => {
  const folder = scratchFolder();
  const output = { ...beach.output, returnPeriods: [400] };
  const source = { ...beach, constants: { ...beach.constants, tide: 0.05 }, seaLevel: "2 * tide", output };
  await runScenarios({ ...source, scenarios: rows.toReversed() }, { out: folder, backend: "js" });
  const url = await serve({ folder });
  const catalogue = await json(`${url}catalogue`);
  expect(catalogue.map(({ name }) => name)).toEqual(["envelope", "once in 400 years", "tide", "large", "small"]);
  const [envelope] = await json(`${url}runs`);
  expect(envelope).toMatchObject({ seaLevel: 0.1, shoreOf: "large", lacks: { level: "only in a scenario" } });

  const sheet = (k, query = "layer=maxLevel") =>
    arraysAt(`${url}runs/${encodeURIComponent(catalogue[k].id)}/sheet?frame=0&${query}`);
  const [worst, rare] = [await sheet(0), await sheet(1)];
  const levels = envelope.scenarios.map((name) => openVariables(join(folder, name, "fields.nc")).read("max_eta"));
  for (const [k, value] of worst.value.entries()) {
    const highest = Math.max(...levels.map((all) => all[k]).filter(Number.isFinite));
    expect(value + 0.1 || -Infinity).toBeCloseTo(highest, 6);
    expect(levels[worst.giver[k] - 1]?.[k] ?? -Infinity).toBe(highest);
  }
  const stored = openVariables(join(folder, "envelope.nc")).read("max_eta_400yr");
  expect(rare.value).toEqual(Float32Array.from(stored, (level) => level - 0.1));
  // No scenario is above the envelope, though its sea level is.
  const [least, most] = rangeOf((await sheet(0, `layer=maxLevel&minus=${catalogue[2].id}`)).value);
  expect([least, most > 0.01]).toEqual([expect.closeTo(0, 12), true]);
  for (const layer of envelope.layers)
    expect((await sheet(0, `layer=${layer}`)).value.some(Number.isFinite)).toBe(true);

  for (const { name } of rows) rmSync(join(folder, name), { recursive: true });
  await expect(serve({ folder })).rejects.toThrow(/needs the folder of one of its scenarios/);
});

const UTM = { coordinates: { type: "plane", crs: "EPSG:32633" } };
const inDegrees = (x, y) => proj4("+proj=utm +zone=33 +datum=WGS84", "WGS84", [WEST + x, SOUTH + y]);
const near = (x, y) => [expect.closeTo(WEST + x, 3), expect.closeTo(SOUTH + y, 3)];
const hasGdal = spawnSync("gdal_translate", ["--version"]).status === 0;

test("shapes are projected, and what is far away or cannot be drawn is refused", async () => {
  const [run, file] = [tiltedRun({ keys: UTM }), join(scratchFolder(), "town.geojson")];
  const write = (...features) => writeFileSync(file, JSON.stringify({ type: "FeatureCollection", features }));
  const shown = async (given) => (await json(`${await serveWith({ overlays: [given] }, run)}overlays`))[0];
  const school = { properties: { Name: "School" }, geometry: { type: "Point", coordinates: inDegrees(90, 20) } };
  const ring = [inDegrees(10, 10), inDegrees(30, 10), inDegrees(30, 40), inDegrees(10, 10)];
  write(
    school,
    { geometry: null },
    { type: "MultiPolygon", coordinates: [[ring]] },
    { type: "Point", coordinates: [-70, 10] },
  );
  expect(await shown({ file })).toEqual({
    places: [{ name: "School", at: near(90, 20) }],
    lines: [[near(10, 10), near(30, 10), near(30, 40), near(10, 10)]],
  });
  await expect(shown({ file, crs: "EPSG:32633" })).rejects.toThrow(/Nothing of .*town.geojson lies near the mesh/);
  await expect(viewCommand([run.folder, "--crs", "4326", "--overlay", file])).rejects.toThrow(/after --overlay FILE/);
  await expect(viewCommand([run.folder, "--overlay", file, "--layer", "a"])).rejects.toThrow(/has just one layer/);
  await expect(serveWith({ overlays: [{ file: `${file}s` }] }, run)).rejects.toThrow(/there is no such file/);
  for (const type of hasGdal ? ["POINT", "MULTIPOINT"] : []) {
    write({ type: "Feature", ...school });
    execFileSync("ogr2ogr", ["-t_srs", "EPSG:3857", "-nlt", type, `${file}-${type}.shp`, file]);
    expect((await shown({ file: `${file}-${type}.shp` })).places).toEqual([{ name: "School", at: near(90, 20) }]);
  }
  write({ type: "LineString", coordinates: [[1, "2"], 3] });
  await expect(shown({ file })).rejects.toThrow(/In feature 1 of .*, the LineString cannot be drawn/);
});

test("pictures keep their place and their colours in every form of GeoTIFF", async (context) => {
  if (!hasGdal) {
    console.warn("Skipped a test: it needs GDAL's gdal_translate.");
    context.skip();
  }
  const [run, png] = [tiltedRun({ keys: UTM }), quarteredPicture()];
  const gdal = (program, ...args) =>
    execFileSync(
      program,
      args.flatMap((each) => each.split(" ")),
      { stdio: "pipe" },
    );
  const make = (name, options) => gdal("gdal_translate", `-a_srs EPSG:32633 ${options}`, png, `${png}-${name}`);
  make("rgb.tif", "-co COMPRESS=LZW");
  make("jpeg.tif", "-co COMPRESS=JPEG -co PHOTOMETRIC=YCBCR -co TILED=YES");
  make("wide.tif", "-ot UInt16 -scale 0 255 0 9000 -co PHOTOMETRIC=RGB");
  make("plain.jpg", "-of JPEG");
  gdal("rgb2pct.py", "-n 4", `${png}-rgb.tif`, `${png}-palette.tif`);
  gdal(
    "gdalwarp",
    `-t_srs EPSG:4326 -dstalpha -ts 64 64 -te ${[...inDegrees(60, 10), ...inDegrees(100, 50)].join(" ")}`,
    `${png}-rgb.tif`,
    `${png}-degrees.tif`,
  );
  const names = ["rgb.tif", "jpeg.tif", "wide.tif", "palette.tif", "degrees.tif", "plain.jpg"];
  const url = await serveWith({ overlays: names.map((name) => ({ file: `${png}-${name}` })) }, run);
  for (const [k, { picture }] of (await json(`${url}overlays`)).entries()) {
    const { lattice, size, crop } = picture;
    const corners = [...lattice[0][0], ...lattice.at(-1).at(-1)];
    expect(corners, names[k]).toEqual(
      [WEST + 60, SOUTH + 50, WEST + 100, SOUTH + 10].map((each) => expect.closeTo(each, 1)),
    );
    if (crop) continue;
    const pixels = new Uint8Array(await (await fetch(`${url}overlays/${k}`)).arrayBuffer());
    const colourAt = (across, down) => [...pixels.subarray(4 * (down * size[0] + across))].slice(0, 4);
    const expected = [255, 0, 0, 255, 0, 255, 0, 255, 0, 0, 255, 255].map((each) => expect.closeTo(each, -1.3));
    expect([...colourAt(16, 16), ...colourAt(48, 16), ...colourAt(16, 48)], names[k]).toEqual(expected);
  }
  rmSync(png.replace(".png", ".pgw"));
  await expect(serveWith({ overlays: [{ file: png }] }, run)).rejects.toThrow(/Put its world file \(.pgw\) beside it/);
});
