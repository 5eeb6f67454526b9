import { spawnSync } from "node:child_process";
import { appendFileSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { NetCDFReader } from "netcdfjs";
import { expect, onTestFinished, test } from "vitest";
import { InputError } from "../../src/errors.ts";
import { openResults } from "../../src/io/ugrid-reader.ts";
import { createUgridWriter } from "../../src/io/ugrid-writer.ts";
import { scratchFolder } from "../helpers/scratch.ts";

const mesh = {
  x: Float64Array.of(0, 1, 1, 0),
  y: Float64Array.of(5e6 + 0.001, 5e6, 5e6 + 1, 5e6 + 1),
  triangles: Int32Array.of(0, 1, 2, 0, 2, 3),
};
const ramp = (start) => Float64Array.from(mesh.x, (_, k) => start + k / 10);
const frameAt = (t) => ({ bed: ramp(-4000), eta: ramp(t), depth: ramp(4000 + t), u: ramp(-t - 1), v: ramp(2 * t) });
const maxima = {
  eta: Float64Array.of(1, NaN, 3, 4),
  depth: ramp(1),
  speed: ramp(2),
  arrival: ramp(3),
  momentumFlux: ramp(4),
  minEta: ramp(5),
  timeOfHighest: ramp(6),
};

function startFile(options = {}) {
  const path = join(scratchFolder(), "fields.nc");
  const writer = createUgridWriter(path, mesh, { title: "Île", ...options });
  onTestFinished(writer.close);
  return { path, writer };
}

function wholeFile() {
  const { path, writer } = startFile();
  for (const time of [0, 0.5]) {
    writer.appendFrame(time, frameAt(time));
    writer.writeMaxima(time === 0 ? { ...maxima, eta: ramp(9) } : maxima, ramp(0));
  }
  writer.close();
  return path;
}

test("the mesh, the frames and the last maxima come back bit for bit", () => {
  const results = openResults(wholeFile());
  expect(results.mesh).toEqual(mesh);
  expect([...results.times]).toEqual([0, 0.5]);
  expect(results.frame(1)).toEqual(frameAt(0.5));
  expect(results.maxima()).toEqual(maxima);
  expect(() => results.frame(2)).toThrow(/2 frames/);
});

test("a file that was never closed is readable, even with part of a record at its end", () => {
  const { path, writer } = startFile();
  expect(openResults(path).times).toHaveLength(0);
  writer.appendFrame(0, frameAt(0));
  appendFileSync(path, Buffer.alloc(50, 1));
  const results = openResults(path);
  expect(results.times).toHaveLength(1);
  expect(results.frame(0)).toEqual(frameAt(0));
  expect([...new Set(results.maxima().arrival)]).toEqual([Number.NaN]);
});

test("netcdfjs finds the values, and UGRID's references all resolve", () => {
  const file = new NetCDFReader(readFileSync(wholeFile()));
  expect(file.getDataVariable("eta")).toEqual([[...ramp(0)], [...ramp(0.5)]]);
  const topology = file.variables.find(({ name }) => name === "mesh").attributes;
  const attribute = (wanted) => topology.find(({ name }) => name === wanted).value;
  expect(file.getDataVariable(attribute("face_node_connectivity"))).toEqual([...mesh.triangles]);
  expect(file.getDataVariable(attribute("node_coordinates").split(" ")[1])).toEqual([...mesh.y]);
});

test("the NetCDF library reads it", (context) => {
  const dump = spawnSync("ncdump", [wholeFile()], { encoding: "utf8" });
  if (dump.error) context.skip("ncdump is not installed");
  expect(dump.stdout).toContain("time = UNLIMITED ; // (2 currently)");
  expect(dump.stdout).toContain(":seiche_format_version = 1 ;");
  expect(dump.stdout).toContain("max_eta = 1, _, 3, 4 ;");
  expect(dump.stdout).toMatch(/ v =\s+0, 0.1, 0.2, 0.3,\s+1, 1.1, 1.2, 1.3 ;/);
});

test("frames of a moving mesh carry their positions, and the mesh keeps its first", () => {
  const { path, writer } = startFile({ moves: true });
  const frame = { ...frameAt(1), x: ramp(7), y: ramp(8) };
  writer.appendFrame(1, frame);
  expect(openResults(path).frame(0)).toEqual(frame);
  expect(openResults(path).mesh).toEqual(mesh);
});

test.each([
  [4326, true, "wgs84", "degrees_east"],
  [32654, false, "projected_coordinate_system", "m"],
])("EPSG:%i stands where CF and MDAL look for it", (epsg, inDegrees, mapping, units) => {
  const { path } = startFile({ system: { definition: `EPSG:${epsg}`, epsg, inDegrees } });
  const { variables } = new NetCDFReader(readFileSync(path));
  const attributesOf = (wanted) =>
    Object.fromEntries(
      variables.find(({ name }) => name === wanted).attributes.map(({ name, value }) => [name, value]),
    );
  expect(attributesOf(mapping)).toMatchObject({ epsg, EPSG_code: `EPSG:${epsg}` });
  expect(attributesOf("mesh_node_x")).toMatchObject({ units, grid_mapping: mapping });
  expect(attributesOf("max_eta").grid_mapping).toBe(mapping);
});

test("files that are foreign, cut short or from a later version are refused", () => {
  const path = wholeFile();
  const bytes = readFileSync(path);
  writeFileSync(path, bytes.subarray(0, -8));
  expect(() => openResults(path).frame(1)).toThrow(/cut short/);
  bytes.writeInt32BE(2, bytes.indexOf("seiche_format_version") + 32);
  writeFileSync(path, bytes);
  expect(() => openResults(path)).toThrow(/version 2.*Upgrade/);
  writeFileSync(path, "time,eta");
  expect(() => openResults(path)).toThrow(InputError);
});
