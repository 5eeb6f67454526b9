import { join } from "node:path";
import { expect, test } from "vitest";
import { loadCase } from "../../src/case/load.ts";
import { distance } from "../../src/mesh/geometry.ts";
import { next } from "../../src/mesh/halfedges.ts";
import { meshQuality } from "../../src/mesh/quality.ts";
import { prepareCase } from "../../src/setup/prepare.ts";
import { refusal } from "../helpers/cases.ts";
import { dataFile } from "../helpers/data.ts";
import { lowest } from "../helpers/extremes.ts";
import { classic, plane, steps, table } from "../io/raster-files.ts";
import { cellRadii, checkMesh } from "../mesh/invariants.ts";

const rectangle = { x: [0, 1000], y: [0, 600] };
const allOpen = { boundaries: { "open-*": "open" } };
const prepare = async (mesh, bed, more = {}) =>
  prepareCase(await loadCase({ mesh: { rectangle, ...mesh }, bed, time: { end: 1 }, ...more }));

/** The mean of length over wanted length, among the edges at which `wanted` gives a number. */
function fit({ problem: { mesh } }, wanted) {
  const ratios = Array.from(mesh.triangles, (a, e) => {
    const b = mesh.triangles[next(e)];
    return distance(mesh, a, b) / (wanted((mesh.x[a] + mesh.x[b]) / 2, (mesh.y[a] + mesh.y[b]) / 2) || Number.NaN);
  }).filter(Number.isFinite);
  return ratios.reduce((sum, ratio) => sum + ratio) / ratios.length;
}
const expectFit = (prepared, wanted) => expect(Math.abs(fit(prepared, wanted) - 1)).toBeLessThan(0.1);

function verticesOn({ boundary }, name) {
  return [...boundary.edges].filter((_, k) => boundary.names[boundary.sides[k >> 1]] === name);
}

test("the size follows the wavelength, the slope and the distance to the shore", async () => {
  const beach = "(200 - x) / 50";
  const celerity = (x) => Math.sqrt((9.81 * (x - 200)) / 50);
  const byWave = await prepare({ size: { min: 8, max: 80, period: 30, perWavelength: 10 } }, beach);
  expectFit(byWave, (x) => x > 300 && 3 * celerity(x));
  expectFit(await prepare({ size: { min: 8, max: 80, slope: 0.06 } }, beach), (x) => x > 400 && 0.06 * (x - 200));
  const byShore = await prepare({ size: { max: 80, shore: 8 }, gradation: 0.1 }, beach);
  for (const side of [-1, 1]) expectFit(byShore, (x) => side * (x - 200) > 0 && 8 + 0.1 * Math.abs(x - 200));
  const floored = await prepare({ size: 15, minCrossing: 2 }, beach);
  expectFit(floored, (x, y) => x > 600 && x < 900 && Math.abs(y - 300) < 200 && 2 * celerity(x));
});

test("a region is found however small it is, and one outside the domain is refused", async () => {
  const regions = [
    { rectangle: { x: [503, 507], y: [301, 304] }, size: 0.3 },
    {
      polygon: [
        [-100, -100],
        [400, -100],
        [-100, 400],
      ],
      size: 10,
    },
  ];
  const prepared = await prepare({ size: 100, regions }, -1);
  expectFit(prepared, (x, y) => Math.abs(x - 505) < 2 && Math.abs(y - 302.5) < 1.5 && 0.3);
  expectFit(prepared, (x, y) => x + y < 300 && 10);
  const far = [{ rectangle: { x: [2000, 3000], y: [0, 1] }, size: 1 }];
  expect(await refusal(prepare({ size: 100, regions: far }, -1))).toMatch(/regions.0: This region lies outside/);
});

// A coast at x = 300, an island of radius 100, a rock and a lake.
const shores =
  "min(max((300 - x) / 10, 10 - hypot(x - 700, y - 300) / 10, 7 - hypot(x - 450, y - 100) / 2), hypot(x - 100, y - 300) - 70)";

test("a wall follows the shoreline, and what is left out is told", async () => {
  const { problem, notes } = await prepare({ size: 15, coast: "wall" }, shores, allOpen);
  const { mesh } = problem;
  expect(checkMesh(mesh) / (700 * 600 - Math.PI * 100 ** 2)).toBeCloseTo(1, 2);
  expect(mesh.boundary.names).toEqual(["open-1", "land"]);
  const misses = verticesOn(mesh, "land").map((i) =>
    Math.min(Math.abs(mesh.x[i] - 300), Math.abs(Math.hypot(mesh.x[i] - 700, mesh.y[i] - 300) - 100)),
  );
  expect(misses.reduce((sum, miss) => sum + miss) / misses.length).toBeLessThan(0.1 * 15);
  expect(notes.join(" ")).toMatch(/1 island is too small.*Left out 1 lake.* 1\d000 m²/);
});

test("with a front the outline stays on high ground, and open sides must be assigned", async () => {
  const { problem } = await prepare({ size: 15, maxElevation: 4 }, shores, allOpen);
  const { mesh, bed, boundaries } = problem;
  expect(boundaries).toEqual({ "open-1": { type: "open" } });
  for (const i of verticesOn(mesh, "land")) expect(bed[i]).toBeGreaterThan(mesh.y[i] % 600 === 0 ? 0 : 4);
  expect(lowest(mesh.x)).toBeGreaterThan(260 - 2 * 15);
  expect(await refusal(prepare({ size: 15, maxElevation: 4 }, shores))).toMatch(/"open-1" is open.*open-\*/);

  const sides = { east: { type: "wave", eta: 0 }, "open-*": "open", "open-2": "wall" };
  const named = await prepare({ size: 30, maxElevation: 4 }, shores, { boundaries: sides });
  const types = Object.entries(named.problem.boundaries).map(([side, { type }]) => `${side} ${type}`);
  expect(types).toEqual(["open-1 open", "open-2 wall", "east wave"]);
});

test.each([1, 2, 3, 4])("ragged coast %d gives one sound mesh with no tiny cell", async (seed) => {
  const bed = `(300 - x) / 200 + sin(${seed} + x / 31 + y / 47) + cos(y / 23 - ${seed} * x / 59) + 0.5 * sin(${seed} * y / 11 + x / 7)`;
  for (const cut of [{ coast: "wall" }, { maxElevation: 0.3 }]) {
    const { mesh, bed: elevation } = (await prepare({ size: 14, ...cut }, bed, allOpen)).problem;
    checkMesh(mesh);
    expect(new Set(mesh.boundary.edges).size).toBe(mesh.boundary.sides.length); // no two outlines touch
    expect(meshQuality(mesh).smallestAngle.degrees).toBeGreaterThan(28);
    const radii = cellRadii(mesh).filter((_, i) => elevation[i] < 0);
    expect(lowest(radii) / (14 / 4)).toBeGreaterThan(0.35); // a regular inner cell has a quarter of the size
  }
});

test.each([
  [{ size: { max: 50 } }, /Add "period", "slope" or "shore"/],
  [{ size: { max: 50, period: 10 } }, /Add "min"/],
  [{ size: { max: 50, shore: 60 } }, /shore: This is above "max"/],
  [{ size: { max: 50, shoer: 6 } }, /shoer: Unknown key.*shore/],
  [{ size: 50, regions: [{ size: 1 }] }, /either "rectangle" or "polygon"/],
  [{ size: 50, maxElevation: -5 }, /below sea level/],
  [{ size: 50, maxElevation: -500, coast: "wall" }, /No ground is left/],
])("%j is refused", async (mesh, message) => {
  expect(await refusal(prepare(mesh, shores))).toMatch(message);
});

test("a fine grid of depths gives a plane exactly at every node, and a map gives the friction", async () => {
  const [x, y] = [steps(2.5, 5, 200), steps(2.5, 5, 120)];
  const grid = (value, attributes) =>
    classic({ x: 200, y: 120 }, { x: [["x"], x], y: [["y"], y], z: [["y", "x"], table(y, x, value), attributes] });
  const friction = { type: "manning", n: { file: grid((_, x) => (x % 10 < 5 ? 0.02 : 0.04)) } };
  const { problem } = await prepare(
    { size: 60 },
    { file: grid((y, x) => -plane(x, y), { positive: "down" }) },
    { friction },
  );
  const { mesh, bed } = problem;
  for (let i = 0; i < bed.length; i++) {
    expect(bed[i]).toBeCloseTo(plane(mesh.x[i], mesh.y[i]), 9);
    if (mesh.x[i] % 1000 !== 0) expect(Math.abs(problem.friction.n[i] - 0.03)).toBeLessThan(0.002);
  }
  const beyond = prepare({ rectangle: { x: [0, 1100], y: [0, 600] }, size: 60 }, { file: grid(() => -1) });
  expect(await refusal(beyond)).toMatch(/covers x from 0 to 1000 .* The mesh has x from 0 to 1100/);
  expect(await refusal(prepare({ size: 60 }, -1, { coordinates: { type: "plane", crs: 4326 } }))).toMatch(/in metres/);
});

test("the sea off Tohoku is meshed from two stacked grids, with the DARTs at their depths", async (context) => {
  const folder = dataFile(context, "tohoku-2011/bathymetry");
  const bed = ["etopo1min139E147E34N41N.asc", "japan_dem.tif"].map((name) => ({ file: join(folder, name) }));
  const mesh = {
    rectangle: { x: [138, 160], y: [27, 48] },
    size: { min: "12 km", max: "40 km", period: "1 h" },
    maxElevation: 30,
  };
  const { problem } = await prepare(mesh, bed, { coordinates: "sphere", ...allOpen });
  checkMesh(problem.mesh);
  // Water columns that the buoys measured (NOAA National Data Buoy Center).
  for (const [x, y, depth] of [
    [152.583, 42.617, 5264],
    [152.1167, 30.5153, 5825],
    [148.694, 38.711, 5663],
    [155.736, 44.455, 5292],
  ]) {
    expect(Math.abs(problem.between.bed(x, y) + depth)).toBeLessThan(60);
  }
});
