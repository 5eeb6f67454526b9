// Results, read back by the programs that people open them with.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll, beforeAll, expect, test } from "vitest";
import { loadCase } from "../../src/case/load.ts";
import { onBackground } from "../../src/results/background.ts";
import { runCase } from "../../src/run/run.ts";
import { outputOf, python } from "../helpers/programs.ts";

const script = (name) => fileURLToPath(new URL(name, import.meta.url));
const folder = mkdtempSync(join(tmpdir(), "seiche-"));

const output = { every: 0.25, paraview: true };
const projected = {
  coordinates: { type: "plane", crs: "EPSG:32654" },
  mesh: { rectangle: { x: [500_000, 500_010], y: [4_200_000, 4_200_003] }, size: 0.7 },
  bed: "-1 + (x - 500000) / 7",
  initial: { eta: "0.3 * exp(-(x - 500003)^2)", v: 0.1 },
  time: { end: 0.5 },
  output,
};
const onSphere = {
  coordinates: "sphere",
  mesh: { rectangle: { x: [140, 141], y: [38, 38.5] }, size: 10_000 },
  bed: "-100 + 150 * (x - 140)",
  initial: { u: 0.2, v: -0.1 },
  time: { end: 0.5 },
  output,
};
const runs = [];

beforeAll(async () => {
  for (const [k, source] of [projected, { ...projected, adapt: "ale" }, onSphere].entries()) {
    runs.push(await runCase(await loadCase(source), { backend: "js", out: join(folder, String(k)) }));
  }
  expect(runs[1].summary.maxDisplacement).toBeGreaterThan(0.05);
});
afterAll(() => rmSync(folder, { recursive: true }));

const listed = (values) => Array.from(values, (value) => (Number.isNaN(value) ? null : value));
const interleaved = (first, ...others) => [...first].flatMap((value, i) => [value, ...others.map((of) => of[i] ?? 0)]);

test("ncdump gives the times and the last frame, with the places of nodes that move", (context) => {
  for (const { folder, fields, summary } of runs) {
    const text = outputOf(context, "ncdump", "ncdump", ["-p", "9,17", join(folder, "fields.nc")]);
    const valuesOf = (name) => new RegExp(`\\n ${name} =([^;]*);`).exec(text)[1].split(",").map(Number);
    expect(valuesOf("time")).toEqual([0, 0.25, 0.5]);
    expect(valuesOf("eta").slice(-fields.eta.length)).toEqual([...fields.eta]);
    expect(valuesOf(summary.maxDisplacement ? "node_x" : "mesh_node_x").slice(-fields.x.length)).toEqual([...fields.x]);
  }
});

test("QGIS finds the mesh, its coordinate system, the times, the velocity as a vector, and the gaps", (context) => {
  const args = [
    script("read-with-qgis.py"),
    join(folder, "profile"),
    ...runs.map((run) => join(run.folder, "fields.nc")),
  ];
  const layers = JSON.parse(outputOf(context, "python3-qgis", python, args));
  expect(layers.map(({ crs }) => crs)).toEqual(["EPSG:32654", "EPSG:32654", "EPSG:4326"]);
  for (const [k, { x, triangles, groups }] of layers.entries()) {
    const { fields, maxima, prepared } = runs[k];
    expect(x).toEqual([...prepared.problem.mesh.x]);
    expect(triangles).toEqual([...prepared.problem.mesh.triangles]);
    expect(groups["water level"].hours.map((hours) => Math.round(3600e3 * hours))).toEqual([0, 250, 500]);
    expect(groups["water level"].last).toEqual([...fields.eta]);
    expect(groups.velocity).toMatchObject({ isVector: true, last: interleaved(fields.u, fields.v) });
    expect(groups["highest water level"].last).toEqual(listed(maxima.eta));
    expect(groups["highest water level"].last).toContain(null);
  }
});

test("VTK gives every frame where its nodes were, and the maxima with their gaps", (context) => {
  const args = [script("read-with-vtk.py"), ...runs.map((run) => join(run.folder, "paraview"))];
  for (const [k, { frames, maxima }] of JSON.parse(outputOf(context, "python3-vtk9", python, args)).entries()) {
    const { fields, prepared } = runs[k];
    const { mesh } = prepared.problem;
    expect(frames.map(({ time }) => time)).toEqual([0, 0.25, 0.5]);
    expect(frames[2]).toEqual({
      time: 0.5,
      points: interleaved(fields.x, fields.y, []),
      triangles: [...mesh.triangles],
      types: [5],
      ...{ bed: [...fields.bed], eta: [...fields.eta], depth: [...fields.depth] },
      velocity: interleaved(fields.u, fields.v, []),
    });
    const mapped = onBackground(runs[k]);
    const { x, y } = mapped.prepared.problem.mesh;
    expect(maxima).toMatchObject({ points: interleaved(x, y, []), max_eta: listed(mapped.maxima.eta) });
  }
});

test("a projected file has CF's grid mapping, whose WKT GDAL knows", (context) => {
  const header = outputOf(context, "netcdf-bin", "ncdump", ["-h", join(runs[0].folder, "fields.nc")]);
  expect(header).toContain('grid_mapping_name = "transverse_mercator"');
  expect(header).toContain("longitude_of_central_meridian = 141.");
  const wkt = JSON.parse(/crs_wkt = (".*") ;/.exec(header)[1]);
  expect(outputOf(context, "gdal-bin", "gdalsrsinfo", ["-o", "epsg", wkt]).trim()).toBe("EPSG:32654");
});
