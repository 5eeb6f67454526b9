import { expect, test } from "vitest";
import { ringArea } from "../../src/mesh/geometry.ts";
import { floodGeoJson, outlineOf } from "../../src/results/flood-outline.ts";
import { floodOf } from "../../src/results/hazard.ts";
import { measureZones } from "../../src/results/zones.ts";
import { basin, refusal } from "../helpers/cases.ts";
import { box, feature, geoJson, saved } from "../setup/shape-files.ts";
import { flood } from "./made-up-flood.ts";

const piecesOf = ({ prepared, maxima }) => floodOf(prepared.problem, maxima, 0);
const zonesOf = (result) => measureZones(result.prepared.zones, piecesOf(result));
test("the outline of a flooded cone is one ring of land", async () => {
  const cone = { ...basin, mesh: { rectangle: { x: [-5, 5], y: [-5, 5] }, size: 0.2 }, bed: "4 - hypot(x, y)" };
  const [[outer, hole, ...others], ...more] = outlineOf(piecesOf(await flood(cone, () => 2)));
  expect([others, more]).toEqual([[], []]);
  expect([ringArea(outer) / Math.PI, ringArea(hole) / Math.PI]).toEqual([expect.closeTo(16, 1), expect.closeTo(-4, 1)]);
});

const beach = { ...basin, bed: "x - 6.2" }; // a level of 2 floods it from x = 6.2 to 8.2

test("a zone has the part of the flood that lies in it, whatever its shape", async () => {
  const file = saved(
    geoJson([
      feature("Polygon", [box(0, 0, 7, 4), box(6.5, 1, 6.75, 3)], { NAME: "holed" }),
      feature("Polygon", [box(7, 0, 10, 1).toReversed()], { NAME: "two parts" }),
      feature("Polygon", [box(7, 3, 10, 9)], { NAME: "two parts" }),
      feature("Polygon", [box(50, 0, 60, 1)], { NAME: "away" }),
    ]),
  );
  const zones = {
    file,
    dry: { rectangle: { x: [9, 10], y: [0, 4] } },
    arrow: {
      polygon: [
        [6.3, 0],
        [7, 1],
        [8, 0],
        [7, 3],
      ],
    },
  };
  const result = await flood({ ...beach, output: { zones } }, () => 2);
  const near = (area) => ({ floodedArea: expect.closeTo(area, 9) });
  expect(zonesOf(result)).toEqual({
    holed: near(0.8 * 4 - 0.5),
    "two parts": near(2 * 1.2),
    away: { floodedArea: null },
    dry: { floodedArea: 0 },
    arrow: near(1.7),
  });
});

test.each([
  [() => ({ far: { rectangle: { x: [20, 30], y: [0, 4] } } }), /zones.far: .*no area within the mesh/],
  [() => ({ file: saved(geoJson([feature("Polygon", [box(0, 0, 1, 1)], { town: "a" })])) }), /"property".*It has town/],
  [() => ({ file: saved(geoJson([feature("LineString", box(0, 0, 1, 1).slice(1), { name: "a" })])) }), /open line/],
  [() => ({ property: "name" }), /for zones from "file"/],
])("a zone that cannot be measured is refused (%#)", async (zones, message) => {
  expect(await refusal(flood({ ...beach, output: { zones: zones() } }, () => 2))).toMatch(message);
});

test("an outline east of 180° has western longitudes", async () => {
  const mesh = { rectangle: { x: [204, 205], y: [19, 20] }, size: 10_000 };
  const result = await flood({ ...basin, coordinates: "sphere", mesh, bed: "10 * (y - 19.5)" }, () => 2);
  const { features } = JSON.parse(await floodGeoJson(piecesOf(result), "", { definition: "EPSG:4326" }));
  const ring = features[0].geometry.coordinates[0][0];
  expect([Math.min(...ring.map(([x]) => x)), ringArea(ring)]).toEqual([-156, expect.closeTo(0.2, 9)]);
});
