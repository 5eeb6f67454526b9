// The products, as GDAL reads them.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { floodGeoJson } from "../../src/results/flood-outline.ts";
import { floodOf } from "../../src/results/hazard.ts";
import { MAP_VARIABLES } from "../../src/results/names.ts";
import { basin, scratch } from "../helpers/cases.ts";
import { outputOf } from "../helpers/programs.ts";
import { runSmall } from "../helpers/run-case.ts";
import { box, feature, geoJson, saved } from "../setup/shape-files.ts";
import { flood } from "./made-up-flood.ts";

const piecesOf = ({ prepared, maxima }) => floodOf(prepared.problem, maxima, 0);
const ask = (context, file, columns) =>
  outputOf(context, "gdal-bin", "ogr2ogr", [
    "-f",
    "CSV",
    "/vsistdout/",
    file,
    "-dialect",
    "sqlite",
    "-sql",
    `select ${columns} from flood`,
  ])
    .split("\n")[1]
    .split(",")
    .map((cell) => Number(cell.replaceAll('"', "")));

test("the outline of a ragged flood, with a thin wall through it, is valid and has the flooded area", async (context) => {
  const walls = [
    {
      line: [
        [1, 1.1],
        [9, 2.7],
      ],
      crest: 5,
    },
  ];
  const ragged = { ...basin, mesh: { ...basin.mesh, size: 0.15 }, bed: "0.3 + 0.5 * sin(5 * x) * cos(7 * y)", walls };
  const result = await flood(ragged, (_, __, vertex) => 0.4 + 0.4 * Math.sin(vertex * vertex));
  const file = join(scratch(), "flood.geojson");
  writeFileSync(file, await floodGeoJson(piecesOf(result), "ragged"));
  const [isValid, area, count] = ask(
    context,
    file,
    "ST_IsValid(geometry), ST_Area(geometry), ST_NumGeometries(geometry)",
  );
  expect([isValid, count > 1]).toEqual([1, true]);
  expect(area / result.hazard.floodedArea).toBeCloseTo(1, 10);
  expect(outputOf(context, "gdal-bin", "ogrinfo", ["-so", "-al", file])).toContain("The plane of the case");
});

test("GDAL finds the products of a projected run in their place, and its names stay text", async (context) => {
  // Zone 54 is centred on 141°E. There, on the equator, a degree is 0.9996 × 111 319.5 m east and × 110 574.3 m north.
  const degrees = (east, north) => [141 + east / 0.9996 / 111_319.5, north / 0.9996 / 110_574.3];
  const name = '=cmd|"<i>",x';
  const [x, y] = [
    [500_000, 500_010],
    [0, 4],
  ];
  const zones = { file: saved(geoJson([feature("Polygon", [box(499_000, -9, 501_000, 2)], { name })], "EPSG:32654")) };
  const { folder, floodedArea, summary } = await runSmall(
    {
      title: name,
      coordinates: { type: "plane", crs: 32654 },
      mesh: { rectangle: { x, y }, size: 0.5 },
      bed: "(x - 500005) / 5",
      initial: { eta: "x < 500002 ? 0.4 : 0" },
      time: { end: 3 },
      output: { maps: { bay: { x, y, cell: 0.5 } }, zones },
    },
    { out: scratch() },
  );
  const read = (file) => readFileSync(join(folder, file), "utf8");
  expect(summary.zones[name].floodedArea / floodedArea).toBeCloseTo(0.5, 1);
  expect(read("zones.csv")).toBe(`zone,floodedArea\n"'=cmd|""<i>"",x",${summary.zones[name].floodedArea}\n`);
  expect(read("report.html")).not.toContain("<i>");
  expect(JSON.parse(read("flood.geojson")).features[0].properties).toEqual({ title: name, floodedArea });

  const inMetres = "ST_Transform(geometry, 32654)";
  const [west, north, area] = ask(
    context,
    join(folder, "flood.geojson"),
    `MbrMinX(geometry), MbrMaxY(geometry), ST_Area(${inMetres})`,
  );
  expect([west, north]).toEqual(degrees(5, 4).map((degree) => expect.closeTo(degree, 6)));
  expect(area / floodedArea).toBeCloseTo(1, 6);

  const rasters = MAP_VARIABLES.map((variable) => join(folder, `bay-${variable.name}.tif`));
  const stack = join(scratch(), "stack.vrt");
  outputOf(context, "gdal-bin", "gdalbuildvrt", ["-separate", stack, ...rasters]);
  const values = outputOf(context, "gdal-bin", "gdallocationinfo", [
    "-valonly",
    "-wgs84",
    stack,
    ...degrees(5.25, 1.25).map(String),
  ]);
  const found = Object.fromEntries(
    values
      .trim()
      .split("\n")
      .map((value, k) => [MAP_VARIABLES[k].key, Number(value)]),
  );
  expect(Object.values(found).filter((value) => value > 0)).toHaveLength(MAP_VARIABLES.length);
  expect(found).toMatchObject({ bed: expect.closeTo(0.05, 6), floodDepth: expect.closeTo(found.eta - 0.05, 4) });
});
