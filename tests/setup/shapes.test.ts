import { zipSync } from "fflate";
import { expect, test } from "vitest";
import { digestsOf } from "../../src/run/identity.ts";
import { packMesh, unpackMesh } from "../../src/run/kept-mesh.ts";
import { refusal } from "../helpers/cases.ts";
import { checkMesh } from "../mesh/invariants.ts";
import { lengthOfLine, line, partsBesideLines, pointsOfLine } from "../mesh/lines.ts";
import { box, dbf, feature, geoJson, prepare, read, saved, shp } from "./shape-files.ts";

const dike = (properties = {}, x = 40) => feature("LineString", line(x, 0, x, 60), properties);
const field = { rectangle: { x: [0, 100], y: [0, 60] }, size: 5 };

test("GeoJSON gives lines, rings and heights, without repeated points", async () => {
  const geometries = [
    {
      type: "MultiLineString",
      coordinates: [
        [
          [0, 0, 5],
          [0, 0, 5],
          [1, 1, 6],
        ],
      ],
    },
    { type: "Polygon", coordinates: [[...box(0, 0, 9, 9), [0, 0]], box(1, 1, 2, 2).slice(0, 4)] },
  ];
  const both = { type: "Feature", properties: { crest: 2 }, geometry: { type: "GeometryCollection", geometries } };
  const { features, notes } = await read({
    file: saved(`\ufeff${geoJson([{ type: "Feature", geometry: null }, both])}`),
  });
  expect(features).toMatchObject([
    {
      properties: { crest: 2 },
      lines: [{ points: line(0, 0, 1, 1), z: [5, 6] }],
      polygons: [[{ points: box(0, 0, 9, 9) }, { points: box(1, 1, 2, 2) }]],
    },
  ]);
  expect(notes.join()).toMatch(/passed over 1 of its features/);
});

test("where picks features, and says what there is if it finds none", async () => {
  const file = saved(
    geoJson([dike({ kind: "dike", n: 1 }), dike({ kind: "road", n: 2 }), dike({ kind: "dike", n: "3" })]),
  );
  const { features } = await read({ file, where: { kind: "dike", n: [2, 3] } });
  expect(features.map(({ label }) => label)).toEqual([`feature 3 of ${file}`]);
  expect(await refusal(read({ file, where: { Kind: "dike" } }))).toMatch(/no property "Kind". It has kind, n/);
  expect(await refusal(read({ file, where: { kind: "wall" } }))).toMatch(/It is dike, road/);
});

test("positions go to the case's coordinates", async () => {
  // The equator at 141° E is the origin of UTM zone 54, 500 km east.
  const utm = [feature("LineString", line(500000, 0, 500000, 1000))];
  const first = async (...given) => (await read(...given)).features[0].lines[0].points[0];
  const near = (x, y) => [expect.closeTo(x, 7), expect.closeTo(y, 7)];
  expect(await first({ file: saved(geoJson(utm, "urn:ogc:def:crs:EPSG::32654")) }, "sphere")).toEqual(near(141, 0));
  expect(await first({ file: saved(geoJson(utm)), crs: "EPSG:32654" }, "sphere", -200)).toEqual(near(-219, 0));
  const degrees = saved(geoJson([feature("LineString", line(141, 0, 141, 1))]));
  expect(await first({ file: degrees }, { type: "plane", crs: "EPSG:32654" })).toEqual(near(500000, 0));
  expect(await refusal(read({ file: saved(geoJson(utm)) }, "sphere"))).toMatch(
    /\(500000, 0\), which is not in degrees/,
  );
  expect(await refusal(read({ file: saved(geoJson(utm, "EPSG:9")) }, "sphere"))).toMatch(/EPSG:9, which is not known/);
  expect(await refusal(read({ file: degrees, crs: "EPSG:4326" }))).toMatch(/in degrees, and the case is in metres/);
  expect(await refusal(read({ file: degrees, crs: "+proj=longlat +ellps=bessel" }, "sphere"))).toMatch(/towgs84/);
});

test("Z takes the unit and the direction of a vertical system, and the file is listed as read", async () => {
  const sounded = [
    [500000, 0, 3937],
    [500100, 0, 7874],
  ];
  const file = saved(geoJson([feature("LineString", sounded)], "EPSG:32654+6358"));
  const { features, inputs } = await read({ file });
  expect(features[0].lines[0].z).toEqual([expect.closeTo(-1200, 9), expect.closeTo(-2400, 9)]);
  expect(inputs).toMatchObject([
    {
      read: "1 of 1 features",
      crs: expect.stringMatching(/32654.*by the file/),
      range: expect.stringMatching(/Z from -2400 to -1200 m/),
    },
  ]);
});

test("a shapefile's rings are nested by where they lie, and its table is read in its code page", async () => {
  const rings = [box(4, 4, 5, 5), box(0, 0, 9, 9), box(2, 2, 7, 7)].map((ring) => ring.map(([x, y]) => [x, y, x + y]));
  const files = {
    "a.shp": shp(15, [[rings[0]], rings]),
    "a.dbf": dbf(["*gone", " \x92\xe7"]),
    "a.cpg": Buffer.from("932"),
  };
  for (const file of [saved(files["a.shp"], "a.shp", files), saved(zipSync(files), "a.zip")]) {
    const { features } = await read({ file });
    expect(features).toMatchObject([
      {
        properties: { name: "堤" },
        polygons: [
          [{ points: box(0, 0, 9, 9), z: [0, 9, 18, 9, 0] }, { points: box(2, 2, 7, 7) }],
          [{ points: box(4, 4, 5, 5) }],
        ],
      },
    ]);
  }
});

test.for([
  [geoJson([feature("Point", [1, 2])]), /feature 1 of .* is a Point/],
  [
    geoJson([
      feature("LineString", [
        [1, "2"],
        [3, 4],
      ]),
    ]),
    /\[1,"2"\] is not two numbers/,
  ],
  [geoJson([feature("Polygon", line(0, 0, 1, 1, 0, 1))]), /do not fit a Polygon/],
  [geoJson([]), /holds no lines or polygons/],
  [geoJson([dike()]).slice(0, 50), /cannot be read as GeoJSON/],
  ["<kml/>", /is not GeoJSON, a shapefile/],
  [shp(3, [[line(0, 0, 1, 1)]]).subarray(0, 150), /cut short/],
  [Buffer.from("SQLite format 3\0 and no more"), /cannot be read as a GeoPackage/],
])("a bad file is refused: %#", async ([content, message]) => {
  expect(await refusal(read({ file: saved(content) }))).toMatch(message);
});

test.for([{ maxElevation: 1 }, { coast: "wall" }])("lines stay in place when ground is left out by %o", async (cut) => {
  const lines = [{ line: line(0, 20, 100, 40) }, { rectangle: { x: [10, 30], y: [35, 50] } }];
  const { mesh } = (
    await prepare({ mesh: { ...field, ...cut, lines }, bed: "(x - 70) / 10", boundaries: { "open-*": "wall" } })
  ).problem;
  checkMesh(mesh);
  expect(partsBesideLines(mesh)).toBe(3);
  for (const [x, y] of pointsOfLine(mesh, 0)) expect(y).toBeCloseTo(20 + x / 5, 2);
  expect(lengthOfLine(mesh, 1)).toBeCloseTo(70, 10);
  const { names, arrays } = packMesh(mesh);
  expect(unpackMesh(names, arrays)).toEqual(mesh);
});

test("lines that no edge follows are named", async () => {
  const withLines = (...features) => prepare({ mesh: { ...field, lines: [{ file: saved(geoJson(features)) }] } });
  expect((await withLines(dike(), dike({}, 400))).warnings).toEqual([
    expect.stringMatching(/1 of the 2 lines .* \(400, 0\)/),
  ]);
  expect(await refusal(withLines(dike({}, 400)))).toMatch(/mesh.lines.*No edge can follow/);
  const lines = [{ line: line(0, 0, 1, 1) }];
  expect(await refusal(prepare({ mesh: { points: line(0, 0, 1, 0, 0, 1), lines } }))).toMatch(/keeps its own edges/);
});

test("a checkpoint knows a file of lines by its numbers, and not by its path", async () => {
  const digest = async (x) =>
    digestsOf(await prepare({ mesh: { ...field, lines: [{ file: saved(geoJson([dike({}, x)])) }] } }), 0)["the mesh"];
  const first = await digest(40);
  expect([(await digest(40)) === first, (await digest(41)) === first]).toEqual([true, false]);
});
