import { join } from "node:path";
import { expect, test } from "vitest";
import { loadCase } from "../../src/case/load.ts";
import { vertexAreas } from "../../src/mesh/quality.ts";
import { runCase } from "../../src/run/run.ts";
import { prepareCase } from "../../src/setup/prepare.ts";
import { basin, refusal, scratch } from "../helpers/cases.ts";
import { dataFile } from "../helpers/data.ts";
import { cli, fort14, selafin, sms, triangleElements, triangleNodes, ugrid, x, y } from "../io/mesh-files.ts";
import { plane } from "../io/raster-files.ts";

const open = { boundaries: { "open-1": "open" } };
const west = { sides: { "open-1": { from: [1001, 508], to: [999, 500] } } };

/** The first of the files is the mesh. */
async function prepare(files, mesh = {}, rest = {}) {
  const file = join(scratch(files), Object.keys(files)[0]);
  return prepareCase(await loadCase({ mesh: { file, ...mesh }, bed: "mesh", time: { end: 1 }, ...rest }));
}

test.for([
  ["fort.14", () => ({ "fort.14": fort14() })],
  ["gr3 from Windows", () => ({ "hgrid.gr3": `\ufeff${fort14().replaceAll("\n", "\r\n")}\x1a` })],
  ["gr3 in UTF-16", () => ({ "hgrid.gr3": Buffer.from(`\ufeff${fort14().replaceAll("\n", "\r")}`, "utf16le") })],
  ["2dm", () => ({ "bay.2dm": sms })],
  ["Selafin", () => ({ "bay.slf": selafin(), "bay.cli": cli })],
  ["Selafin, little-endian doubles", () => ({ "bay.geo": selafin({ littleEndian: true, width: 8 }) }), west],
  ["Triangle", () => ({ "bay.1.ele": triangleElements, "bay.1.node": triangleNodes }), { positive: "up" }, "marker-2"],
  ["UGRID", () => ({ "bay.nc": ugrid() }), west],
  ["UGRID from 1, corners first", () => ({ "bay.nc": ugrid({ start: 1, turned: true }) }), west],
])("%s gives the outline, the bed and the open side", async ([, files, keys, side = "open-1"]) => {
  const { problem, notes } = await prepare(files(), keys, { boundaries: { [side]: "open" } });
  const { mesh, bed } = problem;
  const shoelace = x.reduce((sum, _, k) => sum + (x[k] * y[(k + 1) % 6] - x[(k + 1) % 6] * y[k]) / 2, 0);
  expect(vertexAreas(mesh).reduce((sum, area) => sum + area)).toBeCloseTo(shoelace, 9);
  for (const i of bed.keys()) expect(bed[i]).toBeCloseTo(plane(mesh.x[i] - 1000, mesh.y[i] - 500), 12);
  const { edges, sides, names } = mesh.boundary;
  expect([...edges].filter((_, end) => names[sides[end >> 1]] === side).map((i) => mesh.x[i])).toEqual([1001, 1000]);
  expect(notes.join()).toContain(`${side} (1 edges)`);
});

test("an open side or a river in the file must be given a condition, and a weir is refused by name", async () => {
  expect(await refusal(prepare({ "fort.14": fort14() }))).toContain('"open-1" is open in the mesh');
  expect(await refusal(prepare({ "fort.14": fort14(22) }, {}, open))).toContain('"open-2" is open in the mesh');
  expect(await refusal(prepare({ "fort.14": fort14(24) }, {}, open))).toMatch(/line 19: .*type 24, a weir/);
});

test("faults are named in the file's own numbers", async () => {
  expect(await refusal(prepare({ a: sms.replace("E3T 9 10 50 60", "E3T 9 10 50 70") }))).toContain(
    "element 9 uses node 70",
  );
  expect(await refusal(prepare({ a: sms.replace("E3T 9 10 50 60", "E3T 9 10 50 10") }))).toContain("element 9 is flat");
  expect(await refusal(prepare({ a: sms.replace("E3T 9 10 50 60", "E3T 9 10 20 60") }))).toContain(
    "2 and 9 are folded",
  );
  expect(await refusal(prepare({ "a.slf": selafin(), "a.cli": cli.replace(/.*\n$/, "") }))).toContain("right round");
});

test("neither the sign nor the variable of a bed is guessed", async () => {
  const files = { "a.node": triangleNodes, "a.ele": triangleElements };
  expect(await refusal(prepare(files))).toContain("which way is up");
  const two = { "a.nc": ugrid({ variables: { depth: [["node"], x], elevation: [["face"], [3, 6, 12]] } }) };
  expect(await refusal(prepare(two))).toContain('Set "variable" to one of h, depth, elevation');
  expect(await refusal(prepare(two, { variable: "depth" }))).toContain("which way is up");
  const { problem } = await prepare(two, { variable: "elevation" });
  expect(x.map((at) => problem.bed[problem.mesh.x.indexOf(at)])).toEqual([4.5, 7.5, 12, 12, 7, 6]);
});

test("a file that names its coordinates is followed, across the date line too, and never contradicted", async () => {
  const east = x.map((value) => ((value - 1010 + 360) % 360) - 180);
  const variables = { x: [["node"], east, { units: "degrees_east" }], y: [["node"], y.map((value) => value - 480)] };
  const degrees = { "a.nc": ugrid({ variables }) };
  const { problem } = await prepare(degrees);
  expect(problem.sphere).toBeDefined();
  expect([Math.min(...problem.mesh.x), Math.max(...problem.mesh.x)]).toEqual([170, 193]);
  expect(await refusal(prepare(degrees, {}, { coordinates: "plane" }))).toContain("in degrees");

  const projected = { "a.nc": ugrid({ variables: { crs: [["one"], [0], { epsg: 32654 }] } }) };
  expect((await prepare(projected)).case.spec.coordinates).toEqual({ type: "plane", crs: "EPSG:32654" });
  expect(await refusal(prepare(projected, {}, { coordinates: { type: "plane", crs: 32653 } }))).toContain("EPSG:32654");
});

const sea = { coordinates: "sphere", boundaries: { "open-*": "open" } };

test.for([
  ["adcirc_shinnecock.fort.14", 5780, sea],
  ["schism_rompy_hgrid.gr3", 4030, sea],
  ["schism_triquad_hgrid.gr3", 102 + 2 * 33, { ...sea, coordinates: "plane" }],
  ["basement_malpasset.2dm", 18372 + 2 * 3814],
  ["mdal_regular_grid.2dm", 2 * 1875],
  ["selafin_fudaa_double.geo", 16099],
  ["f32hari.node", 11489, { bed: -5 }],
  ["ugrid_ADCIRC_BG_20190910_1t.nc", 23860],
  ["ugrid_elevation_nl.nc", 5248],
])("%s, as its own program wrote it, is ready to run", async ([name, triangles, rest], context) => {
  const file = dataFile(context, `meshes-in-the-wild/${name}`);
  const { problem } = await prepareCase(await loadCase({ mesh: { file }, bed: "mesh", time: { end: 1 }, ...rest }));
  expect(problem.mesh.triangles.length).toBe(3 * triangles);
});

test("a run's own fields.nc and maps come back as a mesh and a field", async () => {
  const out = join(scratch(), "results");
  const output = { maps: { bay: { x: [1, 9], y: [1, 3], cell: 0.5 } } };
  const still = { ...basin, bed: "-7 + 0.25 * x - 0.625 * y", time: { end: 0.01 }, output };
  const { prepared } = await runCase(await loadCase(still), { out, backend: "js" });
  const mesh = { file: join(out, "fields.nc"), variable: "bed" };
  const read = async (bed) =>
    (await prepareCase(await loadCase({ ...basin, coordinates: "plane", mesh, bed }))).problem;
  const fromMesh = await read("mesh");
  expect(fromMesh.bed.toSorted()).toEqual(prepared.problem.bed.toSorted());
  expect(fromMesh.mesh.triangles.length).toBe(prepared.problem.mesh.triangles.length);
  const { bed } = await read([{ file: join(out, "bay-max_depth.tif"), positive: "down" }, "mesh"]);
  expect(bed).not.toEqual(fromMesh.bed); // the map is in single precision
  for (const i of bed.keys()) expect(bed[i]).toBeCloseTo(fromMesh.bed[i], 5);
});
