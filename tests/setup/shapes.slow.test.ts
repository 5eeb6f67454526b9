// The readers of shapes, against files that GDAL has written and projected.
import { spawnSync } from "node:child_process";
import { dirname, join } from "node:path";
import { describe, expect, test } from "vitest";
import { refusal } from "../helpers/cases.ts";
import { box, feature, geoJson, read, saved } from "./shape-files.ts";

const hasGdal = spawnSync("ogr2ogr", ["--version"]).status === 0;

function converted(source, name, ...options) {
  const file = join(dirname(source), name);
  const { status, stderr } = spawnSync("ogr2ogr", [...options, file, source], { encoding: "utf8" });
  expect(status, stderr).toBe(0);
  return file;
}

const properties = { name: "防潮堤", crest: 6.5, id: 3, note: null };
const rings = (x, y) => [box(x, y, x + 0.1, y + 0.1).reverse(), box(x + 0.02, y + 0.02, x + 0.05, y + 0.05)];
const withZ = (ring) => ring.map(([x, y], k) => [x, y, k % 2]);
const site = (x, y) =>
  saved(
    geoJson([
      feature(
        "MultiPolygon",
        [rings(x, y).map(withZ), [withZ(box(x + 0.2, y, x + 0.25, y + 0.05).reverse())]],
        properties,
      ),
    ]),
  );

describe.skipIf(!hasGdal)("with ogr2ogr", () => {
  // The last number is the error allowed, in degrees: 1e-7 is 1 cm, and a shift of datum is good to a few metres.
  test.for([
    ["a.shp", "EPSG:32654", 141, 39, 1e-7],
    ["a.shp.zip", "EPSG:6677", 140, 36, 1e-7],
    ["a.shp", "EPSG:27700", -1, 52, 5e-5],
    ["a.shp", "EPSG:28992", 5, 52, 5e-5],
    ["a.shp", "EPSG:30169", 140, 36, 5e-5], // the Tokyo datum, 450 m from WGS 84
    ["a.shp", "EPSG:3857", 5, 60, 1e-7],
    ["a.gpkg", "EPSG:4326", 141, 39, 1e-12],
    ["a.gpkg", "EPSG:2154", -1, 46, 1e-7],
    ["a.gpkg", "EPSG:2193", 175, -41, 1e-7],
    ["a.json", "EPSG:25832", 9, 54, 1e-7],
  ])("%s in %s", async ([name, crs, x, y, error]) => {
    const source = site(x, y);
    const file = converted(source, name, "-t_srs", crs, ...(name.includes("shp") ? ["-lco", "ENCODING=UTF-8"] : []));
    const [[found], [wanted]] = [
      (await read({ file }, "sphere")).features,
      (await read({ file: source }, "sphere")).features,
    ];
    expect(found.properties).toMatchObject(properties);
    expect(found.polygons.map((rings) => rings.map(({ z }) => z))).toEqual(
      wanted.polygons.map((rings) => rings.map(({ z }) => z)),
    );
    const [a, b] = [found, wanted].map(({ polygons }) =>
      polygons.flat().flatMap(({ points }) => points.flat().sort((p, q) => p - q)),
    );
    expect(Math.max(...a.map((value, k) => Math.abs(value - b[k])))).toBeLessThan(error);
  });

  test("a system in feet gives places, but no heights", async () => {
    const { features, notes } = await read(
      { file: converted(site(-122, 37), "a.shp", "-t_srs", "EPSG:2227") },
      "sphere",
    );
    const [[{ points, z }]] = features[0].polygons;
    expect([...points[0], z]).toEqual([expect.closeTo(-122, 4), expect.closeTo(37, 4), undefined]);
    expect(notes.join()).toMatch(/unit of its heights/);
  });

  test("a GeoPackage of several layers needs one named, and curves are refused", async () => {
    const source = site(141, 39);
    const file = converted(source, "a.gpkg", "-nln", "sea walls", "-dim", "XYZM");
    converted(source, "a.gpkg", "-update", "-nln", "arcs", "-nlt", "MULTISURFACE");
    expect(await refusal(read({ file }, "sphere"))).toMatch(/Set "layer" to one of: sea walls, arcs/);
    expect((await read({ file, layer: "sea walls" }, "sphere")).features[0].polygons[0][0].z).toEqual([0, 1, 0, 1, 0]);
    expect(await refusal(read({ file, layer: "arcs" }, "sphere"))).toMatch(/MultiSurface.*CONVERT_TO_LINEAR/);
  });
});
