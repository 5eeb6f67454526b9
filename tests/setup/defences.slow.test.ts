// Runs with kept crests, holes and raised buildings.
import { expect, test } from "vitest";
import { beach, expectSameWhenResumed, run } from "../helpers/resuming.ts";
import { line } from "../mesh/lines.ts";
import { courses, dike, reliefCase } from "./dikes.ts";
import { box, feature, geoJson, saved } from "./shape-files.ts";

const options = { backend: "auto", threads: 1 };

test.for([
  ["fv", "diagonal", 20, false],
  ["fv", "curved", 12, true],
  ["rd", "diagonal", 12, true],
  ["rd", "curved", 20, false],
])(
  "under %s a %s dike keeps out a sea that is 0.3 m below it, on edges of %i m",
  async ([scheme, course, size, onSphere]) => {
    const relief = reliefCase(dike(courses[course]), { size, crests: "keep" }, onSphere);
    const boundaries = { west: { type: "level", eta: "1.7 * sin(pi * min(t, 900) / 1800)^2" } };
    const { maxima, prepared } = await run(
      { ...relief, scheme, boundaries, initial: { wet: "connected" }, time: { end: 1000 } },
      options,
    );
    const { mesh, bed } = prepared.problem;
    const [east, north, south] = onSphere ? [55_597, 111_195, 60] : [1, 1, 0];
    const side = (i) => courses[course](mesh.x[i] * east, (mesh.y[i] - south) * north) / size;
    const depths = Array.from(bed, (_, i) => maxima.depth[i] || 0);
    expect(Math.max(...depths.filter((_, i) => side(i) < -1))).toBeGreaterThan(4.65);
    expect(Math.max(...depths.filter((_, i) => side(i) > 1))).toBe(0);
  },
);

const town = () =>
  saved(
    geoJson(
      [box(5, 1, 6, 2), box(6, 2, 7, 2.6), box(2, 0.5, 2.05, 2), box(8, 1, 8.1, 1.1)].map((ring) =>
        feature("Polygon", [ring]),
      ),
    ),
  );

test.for([
  ["fv", undefined, "none"],
  ["rd", undefined, "none"],
  ["fv", 0.5, "none"],
  ["rd", 0.5, "none"],
  ["fv", undefined, "ale"],
  ["fv", 0.5, "ale"],
])("under %s still water stays still among buildings of height %s, with adapt %s", async ([scheme, height, adapt]) => {
  const still = {
    mesh: beach.mesh,
    bed: beach.bed,
    scheme,
    adapt,
    buildings: { file: town(), height },
    time: { end: 2 },
  };
  const { fields } = await run(still, options);
  expect(Math.max(...fields.u.map(Math.abs), ...fields.v.map(Math.abs))).toBeLessThan(1e-10);
});

test("a run with an outline from a file, lines, crests and holes goes on as if unbroken, with its warnings", async () => {
  const mesh = {
    polygon: { file: saved(geoJson([feature("Polygon", [box(0, 0, 10, 3)])])) },
    sides: { west: { from: [0, 3], to: [0, 0] } },
    size: 0.5,
    lines: [{ line: line(3, 0, 4, 3) }],
    crests: "keep",
  };
  await expectSameWhenResumed({ ...beach, mesh, buildings: { file: town() } }, { name: "js", precision: "f64" });
});
