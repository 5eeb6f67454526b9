import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { createSimulation, loadCase, run, runScenarios } from "../../src/index.ts";
import { readOwnGeoTiff } from "../../src/io/geotiff-band.ts";
import { openVariables } from "../../src/io/ugrid-reader.ts";
import { valueReached } from "../../src/results/study/exceedance.ts";
import { listScenarios } from "../../src/setup/scenarios/list.ts";
import { refusal, scratch } from "../helpers/cases.ts";
import { seededRandom } from "../helpers/meshes.ts";
import { beach, rows, tableIn } from "./study-case.ts";

const options = { threads: 1 };
const known = (values) => values.filter((value) => !Number.isNaN(value));

/** By its definition. */
function reachedOnceIn(years, values, rates) {
  const rateOf = (least) => rates.reduce((sum, rate, k) => sum + (values[k] >= least ? rate : 0), 0);
  const often = known(values).filter((value) => rateOf(value) > (1 - 1e-12) / years);
  return often.length > 0 ? Math.max(...often) : Number.NaN;
}

test("each scenario has the bits of its own run, and the envelope and the return periods follow from those", async () => {
  const out = scratch();
  const output = { ...beach.output, returnPeriods: [100, 400], csv: true };
  const study = await runScenarios({ ...beach, output, scenarios: rows }, { ...options, out });
  const rates = rows.map(({ rate }) => rate);

  const own = [];
  for (const { name, set } of rows) {
    const changes = Object.entries({ ...set, "mesh.seaLevel": 0 }).map(([key, value]) => `${key}=${value}`);
    const alone = scratch();
    own.push(await run(beach, { ...options, set: changes, out: alone }));
    expect(readFileSync(join(out, name, "gauges.csv"), "utf8")).toBe(readFileSync(join(alone, "gauges.csv"), "utf8"));
  }
  const again = await run(join(out, "tide", "case.yaml"), options);
  expect(again.fields).toEqual(own[2].fields);
  expect((await run(beach, { ...options, set: ["seaLevel=0.2", "time.end=0.1"] })).summary.nodes).not.toBe(
    study.summary.nodes,
  );

  expect((await runScenarios(join(out, "case.yaml"), { ...options, out })).summary.scenarios.kept).toBe(3);

  const file = openVariables(join(out, "envelope.nc"));
  const atVertices = (key, of) => own[0].maxima[key].map((_, i) => of(own.map(({ maxima }) => maxima[key][i])));
  const extreme = (pick) => (values) => (known(values).length > 0 ? pick(...known(values)) : Number.NaN);
  for (const [key, name, pick] of [
    ["eta", "max_eta", Math.max],
    ["depth", "max_depth", Math.max],
    ["speed", "max_speed", Math.max],
    ["momentumFlux", "max_momentum_flux", Math.max],
    ["arrival", "arrival", Math.min],
    ["minEta", "min_eta", Math.min],
  ]) {
    expect(file.read(name), name).toEqual(atVertices(key, extreme(pick)));
    expect(file.read(`${name}_scenario`), name).toEqual(
      atVertices(key, (values) => values.indexOf(extreme(pick)(values)) + 1 || Number.NaN),
    );
  }
  const givers = file.read("max_eta_scenario");
  expect(new Set(known(givers)).size).toBeGreaterThan(1);
  expect(file.read("time_of_max_eta")).toEqual(givers.map((k, i) => own[k - 1]?.maxima.timeOfHighest[i]));
  expect(file.read("max_depth_400yr")).toEqual(atVertices("depth", (values) => reachedOnceIn(400, values, rates)));
  expect(file.read("arrival_100yr")).toEqual(
    atVertices(
      "arrival",
      (times) =>
        -reachedOnceIn(
          100,
          times.map((time) => -time),
          rates,
        ),
    ),
  );
  expect(tableIn(out, "envelope.csv").map(({ maxDepth }) => maxDepth ?? Number.NaN)).toEqual([
    ...file.read("max_depth"),
  ]);

  const raster = (...path) => readOwnGeoTiff(join(out, ...path), study.maps[0].cells);
  const depths = await Promise.all(rows.map(({ name }) => raster(name, "shore-flood_depth.tif")));
  const inCells = (of) => depths[0].map((_, cell) => of(depths.map((values) => values[cell])));
  expect(known(depths[0]).length).toBeGreaterThan(10);
  expect(await raster("shore-flood_depth.tif")).toEqual(inCells(extreme(Math.max)));
  expect(await raster("shore-flood_depth-400yr.tif")).toEqual(inCells((values) => reachedOnceIn(400, values, rates)));

  // Once in 100 years, the smallest wave floods as far as any.
  const { 100: often, 400: seldom } = study.summary.returnPeriods;
  expect(often.floodedArea).toBeCloseTo(own[0].summary.floodedArea, 6);
  expect(seldom.floodedArea).toBeGreaterThan(often.floodedArea);
  expect(study.summary.floodedArea).toBeGreaterThan(seldom.floodedArea);
  expect(JSON.parse(readFileSync(join(out, "flood-400yr.geojson"), "utf8")).features[0].properties.floodedArea).toBe(
    seldom.floodedArea,
  );

  const table = tableIn(out, "scenarios.csv");
  expect(table.map(({ name, status, floodedArea }) => [name, status, floodedArea])).toEqual(
    rows.map(({ name }, k) => [name, "completed", own[k].summary.floodedArea]),
  );
  const levels = table.map((row) => row["bay.maxEta"]);
  const curve = tableIn(out, "exceedance.csv").filter(({ quantity }) => quantity === "maxEta");
  expect(curve.map(({ value }) => value)).toEqual(levels.toSorted((a, b) => b - a));
  for (const { value, returnPeriod } of curve) expect(reachedOnceIn(returnPeriod, levels, rates)).toBe(value);
});

test("the value of a return period is found among ties, gaps and rates of zero", () => {
  const random = seededRandom(3);
  for (let trial = 0; trial < 500; trial++) {
    const values = Array.from({ length: trial % 13 }, () => Math.floor(6 * random()));
    const rates = values.map(() => Math.floor(4 * random()) / 1000);
    const years = 1000 / (1 + Math.floor(12 * random()));
    const found = valueReached(Float64Array.from(values), Float64Array.from(rates), values.length, years);
    expect(found).toBe(reachedOnceIn(years, values, rates));
  }
});

describe("lists, tables and products", () => {
  const listed = async (scenarios) =>
    (await listScenarios(await loadCase({ ...beach, scenarios }))).map(({ name, rate, changes }) => [
      name,
      rate,
      ...changes.map(({ key, value }) => [key, value]),
    ]);
  const tableOf = (text) => ({ file: join(scratch({ "rows.csv": text }), "rows.csv") });

  test("a product shares each row's rate", async () => {
    const vary = { seaLevel: { values: [-0.1, "20 cm"], weights: [3, 1] }, "constants.height": { from: 1, to: 2 } };
    const found = await listed({ list: [{ name: "a", rate: 8 }], vary });
    expect(found.map(([name, rate]) => [name, rate])).toEqual([
      ["a_seaLevel=-0.1_height=1", 3],
      ["a_seaLevel=-0.1_height=2", 3],
      ["a_seaLevel=20cm_height=1", 1],
      ["a_seaLevel=20cm_height=2", 1],
    ]);
    expect(await listed({ vary: { scheme: ["rd"] } })).toEqual([["scheme=rd", undefined, ["scheme", "rd"]]]);
  });

  test.for([
    "name,rate,seaLevel,friction\n007,0.002,0.5,none\nNA,0.001,,\n",
    "\ufeff# Made by hand\r\nName;Rate [1/yr];seaLevel;friction\r\n007;1/500;0,5;none\r\nNA;1e-3\r\n;;;\r\n",
    ",name,rate,seaLevel,friction\n0,007,0.002,0.5,none\n1,NA,0.001,,\n",
    '"name"\t"rate"\t"seaLevel"\t"friction"\n"007"\t0.002\t0.5\t"none"\n"NA"\t0.001\t\t\n',
  ])("the table %j", async (text) => {
    expect(await listed(tableOf(text))).toEqual([
      ["007", 0.002, ["seaLevel", 0.5], ["friction", "none"]],
      ["NA", 0.001],
    ]);
  });

  test.for(["height (feet)\n2\n", "name,height\n-,ft\n1,2\n"])("the units of %j", async (text) => {
    expect(await listed(tableOf(text))).toEqual([["1", undefined, ["constants.height", "2 ft"]]]);
  });

  const fault = { x: 5, y: 1, depth: 1, length: 9, width: 3, strike: 0, dip: 30, rake: 90, slip: 1 };
  test.for([
    ["name,height\na,0.1\nb,tall\n", /rows.csv, line 3, scenario "b": constants.height/],
    ["name,height\na,0.1\n\nA,0.2\n", /line 4: The name "A" is taken already, at .*line 2/],
    ["name,height\n../a,0.1\n=b,1\nenvelope.nc,1\n", /line 2: .*folder.*\n.*line 3: .*\n.*line 4: .*own files/],
    ["name,rate\na,-1\nb,often\n", /line 2: The rate "-1".*\n.*line 3: /],
    ["name,rate\na,1\nb,\n", /line 3: This has no rate/],
    ["name,rate [1/day]\na,1\n", /line 1: A rate is counted per year/],
    ["name,height\na,0,1\n", /line 2: There are 3 values under 2 headings/],
    ["name,height\na,#N/A\n", /line 2: constants.height is "#N\/A"/],
    ["name,constants.hieght\na,1\n", /line 2.*no constant "hieght". .*height/],
    ["name,sealevel\na,1\n", /line 2.*Did you mean "seaLevel"/],
    ["name,mesh.size.max\na,2\n", /line 2.*share one mesh/],
    ["name,edge\na,0.2\n", /line 2.*share one mesh/],
    ["name,bed\na,{file: gone.asc}\n", /line 2.*There is no file/],
    ["name,earthquake.subfaults.0.dip\na,20\nb,120\n", /line 3, scenario "b": .*The dip is 120/],
  ])("%j is refused before anything runs", async ([text, message]) => {
    const out = join(scratch(), "out");
    const spec = { ...beach, earthquake: { reference: "top-centre", subfaults: [fault] }, scenarios: tableOf(text) };
    expect(await refusal(runScenarios(spec, { out }))).toMatch(message);
    expect(existsSync(out)).toBe(false);
  });

  test("what takes one run refuses a study, and return periods need rates", async () => {
    expect(await refusal(createSimulation({ ...beach, scenarios: rows }))).toMatch(/--set scenarios=null/);
    const periods = { ...beach, output: { returnPeriods: [50] } };
    expect(await refusal(loadCase(periods))).toMatch(/need "scenarios"/);
    expect(await refusal(runScenarios({ ...periods, scenarios: [{}] }, { out: scratch() }))).toMatch(/need a "rate"/);
  });
});
