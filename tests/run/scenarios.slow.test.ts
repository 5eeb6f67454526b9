import { spawnSync } from "node:child_process";
import { readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { RunError, run, runScenarios } from "../../src/index.ts";
import { openVariables } from "../../src/io/ugrid-reader.ts";
import { refusal, scratch } from "../helpers/cases.ts";
import { seiche } from "../helpers/command.ts";
import { mpirun, withMpi } from "../kernel/ranks/launch.ts";
import { beach, rows, tableIn } from "./study-case.ts";

const bytesOf = (...path) => readFileSync(join(...path)).toString("base64");
const written = (...path) => statSync(join(...path, "fields.nc")).mtimeMs;
const options = { threads: 1 };

test("the report names the files of a scenario, and marks what the scenarios change", async () => {
  const out = join(scratch({ "rain.csv": "t,rain\n0,0\n100,1e-6\n" }), "out");
  const wet = { set: { rain: { file: join(out, "..", "rain.csv") } } };
  await runScenarios({ ...beach, scenarios: [wet] }, { ...options, out });
  const page = readFileSync(join(out, "report.html"), "utf8");
  expect(page).toMatch(/Forcing<\/dt><dd><p><b>The scenarios change <code>rain<.*Input files<\/dt>[^\n]*rain\.csv/s);
});

test("a failure leaves the rest; a study that grows, or is corrected, runs only what is new", async () => {
  const out = scratch();
  const study = (scenarios, more) => runScenarios({ ...beach, scenarios }, { ...options, out, ...more });
  const broken = { name: "O'ahu & co", rate: 0.01, set: { "initial.eta": "sqrt(x - 5)" } };
  const first = await study([broken, rows[0]]);
  expect(first.scenarios.map(({ status }) => status)).toEqual(["failed", "completed"]);
  expect(first.summary.warnings[0]).toMatch(/leaves out .*1 of 2, with 50 % of the rate/);
  expect(tableIn(out, "scenarios.csv")[0].message).toMatch(/initial.eta: There is no value/);
  expect(readFileSync(join(out, "report.html"), "utf8")).toContain("O&#39;ahu &#38; co failed");
  await expect(run({ ...beach, scenarios: [broken, rows[0]] }, { ...options, out })).rejects.toThrow(RunError);

  const before = written(out, "small");
  const second = await study([{ ...rows[0], rate: 0.5 }, rows[1]]);
  expect(second.summary).toMatchObject({ status: "completed", scenarios: { total: 2, kept: 1 }, rate: 0.502 });
  expect(written(out, "small")).toBe(before);

  const changed = [rows[0], { ...rows[1], set: { "constants.height": 0.25 } }];
  expect(await refusal(study(changed, { resume: true }))).toMatch(/"large".*constants.height was 0.3, and is 0.25/);
  expect(await refusal(study([{ ...rows[0], set: { friction: null } }], { resume: true }))).toMatch(/friction/);
  expect((await study(changed, { resume: true, overwrite: true })).summary.scenarios.kept).toBe(1);
  expect(await refusal(run(beach, { ...options, out }))).toMatch(/different case/);

  const later = await study([rows[0]], { resume: true, set: ["time.end=9"] });
  expect(JSON.parse(readFileSync(join(out, "small", "summary.json"), "utf8"))).toMatchObject({
    resumedFrom: 6,
    time: 9,
  });
  expect(later.summary.notes.join()).toMatch(/no longer lists \(large\)/);
});

test("a study that is stopped goes on to the same bytes, and a changed file is noticed", async () => {
  const folder = scratch({ "sea.csv": "t,eta\n0,0\n2,0.1\n4,0\n9,0\n" });
  const spec = {
    ...beach,
    boundaries: { ...beach.boundaries, west: { type: "wave", eta: { file: join(folder, "sea.csv") } } },
    scenarios: rows.slice(0, 2),
  };
  const study = (name, more) => runScenarios(spec, { ...options, out: join(folder, name), ...more });
  await study("whole");
  const stop = new AbortController();
  let done = 0;
  const hooks = {
    signal: stop.signal,
    onScenario: () => done++,
    onProgress: ({ time }) => done && time > 2 && stop.abort(),
  };
  await expect(study("cut", hooks)).rejects.toThrow(/stopped after 1 of 2 .* --resume/);
  expect(await refusal(study("cut"))).toMatch(/unfinished run/);
  await study("cut", { resume: true });
  expect(JSON.parse(readFileSync(join(folder, "cut", "large", "summary.json"), "utf8")).resumedFrom).toBeGreaterThan(2);
  expect(
    readFileSync(join(folder, "cut", "envelope.nc")).equals(readFileSync(join(folder, "whole", "envelope.nc"))),
  ).toBe(true);
  writeFileSync(join(folder, "sea.csv"), "t,eta\n0,0\n2,0.2\n4,0\n9,0\n");
  expect(await refusal(study("cut", { resume: true }))).toMatch(/an input file is not the same/);
});

withMpi("ranks take whole scenarios, give the bytes of one process, and report a failure", async () => {
  const list = [...rows, { name: "broken", rate: 0, set: { "initial.eta": "sqrt(x - 5)" } }];
  const spec = { ...beach, scenarios: { list, vary: { "constants.place": [3, 5] } } };
  const folder = scratch({ "study.json": JSON.stringify(spec) });
  const [file, alone, shared] = ["study.json", "alone", "shared"].map((name) => join(folder, name));
  const { scenarios } = await runScenarios(file, { out: alone, threads: 1 });
  const { code, hung, stdout, stderr } = await mpirun("MPICH", "memory", [
    "-n",
    3,
    ...seiche,
    "run",
    file,
    "--out",
    shared,
  ]);
  expect([code, hung], stderr).toEqual([1, false]);
  expect(stdout).toMatch(/Completed 6 of 8 scenarios/);
  expect(stderr.match(/^\d of 8: /gm).toSorted()).toEqual(scenarios.map(({ number }) => `${number} of 8: `));
  expect(JSON.parse(readFileSync(join(shared, "summary.json"), "utf8")).ranks).toBe(3);
  const files = scenarios.flatMap(({ name, status }) => (status === "completed" ? [`${name}/fields.nc`] : []));
  for (const name of ["envelope.nc", "shore-max_eta.tif", "exceedance.csv", ...files]) {
    expect(bytesOf(shared, name), name).toBe(bytesOf(alone, name));
  }
});

test.for([
  ["a moving mesh", { adapt: "ale" }],
  ["a focus", { focus: [{ rectangle: { x: [12, 14], y: [0, 3] } }] }],
  ["another bed", { scenarios: [{ set: { bed: `${beach.bed} - 0.1` } }, { name: "large", set: rows[1].set }] }],
])("the envelope holds the greatest of the runs, with %s", async ([, changes]) => {
  const [out, spec] = [scratch(), { ...beach, scenarios: rows.slice(0, 2), ...changes }];
  const { scenarios, envelope, prepared } = await runScenarios(spec, { out, threads: 1 });
  const [a, b] = scenarios.map(({ folder }) => openVariables(join(folder, "fields.nc")).read("max_eta"));
  expect(envelope.maxima.eta).toEqual(a.map((level, i) => (level >= b[i] || Number.isNaN(b[i]) ? level : b[i])));
  expect(a).toHaveLength(prepared.problem.mesh.x.length);
  const alone = await run(join(out, "large", "case.yaml"), { threads: 1 });
  expect(b).toEqual(alone.maxima.eta);
  expect(envelope.hazard.floodedArea).toBeGreaterThan(0.8 * alone.summary.floodedArea);
});

test.skipIf(spawnSync("gdalinfo", ["--version"]).status !== 0)(
  "GDAL finds a study's products in their place",
  async () => {
    const out = scratch();
    const output = { ...beach.output, returnPeriods: [400], zones: { town: { rectangle: { x: [0, 20], y: [0, 3] } } } };
    const spec = { ...beach, coordinates: { type: "plane", crs: 32631 }, output, scenarios: rows };
    const { summary } = await runScenarios(spec, { out, threads: 1 });
    const gdal = (program, ...args) => spawnSync(program, args, { encoding: "utf8" }).stdout;
    for (const name of ["shore-flood_depth-400yr.tif", "shore-arrival-scenario.tif"]) {
      const { stac, cornerCoordinates } = JSON.parse(gdal("gdalinfo", "-json", join(out, name)));
      expect([stac["proj:epsg"], cornerCoordinates.upperLeft]).toEqual([32631, [12, 3]]);
    }
    const placed = JSON.parse(
      gdal("ogr2ogr", "-t_srs", "EPSG:32631", "-f", "GeoJSON", "/vsistdout/", join(out, "flood-400yr.geojson")),
    );
    const xs = placed.features[0].geometry.coordinates.flat(2).map(([x]) => x);
    expect(Math.min(...xs)).toBeCloseTo(12.75, 1); // where the bed meets the sea
    const [whole, seldom] = readFileSync(join(out, "zones.csv"), "utf8").split("\n")[1].split(",").slice(1).map(Number);
    expect([whole, seldom]).toEqual([
      expect.closeTo(summary.floodedArea, 9),
      expect.closeTo(summary.returnPeriods[400].floodedArea, 9),
    ]);
  },
);
