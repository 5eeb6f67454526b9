import { expect, test } from "vitest";
import { loadCase } from "../../src/case/load.ts";
import { bundledCases } from "../../src/case/package.ts";
import { readResolved } from "../../src/case/resolved.ts";
import { descriptionSection } from "../../src/report/description/description.ts";
import { jitteredMesh } from "./made-up-run.ts";

/** On a small mesh that has each boundary which the case names, and one more. */
function htmlOf(spec, { varied = [], ...problem } = {}) {
  const mesh = jitteredMesh(2, 1, 2, 1);
  mesh.boundary.names = [...Object.keys(spec.boundaries).map((name) => name.replace("*", "1")), "unnamed"];
  const prepared = { case: { spec }, problem: { mesh, bed: mesh.x, ...problem } };
  return String(descriptionSection({ spec, prepared }, varied));
}

const least = { mesh: { rectangle: { x: [0, 2], y: [0, 1] }, size: 1 }, bed: -1, time: { end: 1 } };

function specOf(keys) {
  const { value, faults } = readResolved({ ...least, ...keys });
  expect(faults).toBeUndefined();
  return value;
}

const textOf = (keys, problem?) =>
  htmlOf(specOf(keys), problem)
    .replaceAll(/<\/(p|dt)>/g, " ")
    .replaceAll(/<[^>]+>/g, "")
    .replaceAll("&#39;", "'");

const line = [
  [0, 0],
  [1, 1],
];
/** What no bundled case has. */
const rare = [
  {
    coordinates: { type: "plane", crs: 32654 },
    mesh: { polygon: { file: "a.shp", layer: "b" }, size: 1, crests: "keep", lines: [{ line }], coast: "wall" },
    bed: [{ file: "a.tif", offset: 1, unit: "ft" }, -3],
    initial: { wet: "connected", depth: "2 + x", u: 1, solitary: { height: 0.1, at: [1, 2], depth: 3 } },
    boundaries: {
      a: { type: "tide", constituents: { M2: { amplitude: 1, phase: 2 } }, mean: 3 },
      b: { type: "nest", from: "large", name: "bay" },
      c: { type: "open", outside: "rest" },
      d: { type: "state", eta: 1, u: 2, v: 2 },
    },
    earthquake: { deformation: { file: "a.tt3" }, filter: "kajiura" },
    walls: [
      { line, crest: 2, coefficient: 1.5 },
      { file: "walls.shp", where: { kind: "dike" }, crest: { property: "top" } },
    ],
    buildings: { file: "town.shp", height: 8 },
    wind: { file: "era5.nc", u: "u10", drag: 0.002 },
    rain: { file: "era5.nc", accumulated: "interval" },
    adapt: { type: "rezone", monitor: "thesis", sweeps: 3, remap: "centred" },
    focus: [{ line }],
  },
  {
    earthquake: {
      reference: "centroid",
      subfaults: [{ x: 1, y: 2, depth: 3, length: 4, width: 5, strike: 6, dip: 7, rake: 8 }],
      random: { magnitude: 8, seed: 1 },
    },
    scheme: "rd",
    breaking: "eddy-viscosity",
    model: { type: "wei-kirby", solves: "each-step" },
    time: { end: 2, local: false },
  },
];

function leavesOf(value, path = []) {
  if (typeof value !== "object") return value === undefined ? [] : [path];
  return Object.entries(value).flatMap(([key, inner]) => leavesOf(inner, [...path, key]));
}

function changed(value, [key, ...rest]) {
  if (key === undefined)
    return typeof value === "boolean" ? !value : typeof value === "number" ? 1.5 * value + 7 : "other";
  return Object.assign(Array.isArray(value) ? [...value] : { ...value }, { [key]: changed(value[key], rest) });
}

/** The compiler holds the types. The mesh's extent is told from the mesh itself, and long lists are counted. */
const UNTOLD = /^(title|description|compare|output|mesh\.rectangle)\b|\btype$|^mesh\.polygon\.(points|names)\./;

test("each value of each case that can act on the water shows in its description", async () => {
  const bundled = await Promise.all([...bundledCases().keys()].map(async (name) => (await loadCase(name)).spec));
  const seen = new Set();
  const lost = [...rare.map(specOf), ...bundled].flatMap((spec) => {
    const html = htmlOf(spec);
    expect(html, spec.title).not.toMatch(/undefined|NaN|object Object|\btrue\b(?!<)/);
    const idle = spec.time.step ? ["scheme.cfl"] : [];
    return leavesOf(spec).filter((path) => {
      const key = `${path.join(".")} of ${spec[path[0]].type}`;
      if (UNTOLD.test(path.join(".")) || idle.includes(path.join(".")) || seen.has(key)) return false;
      seen.add(key);
      return htmlOf(changed(spec, path)) === html;
    });
  });
  expect(seen.size).toBeGreaterThan(300);
  expect(lost.map((path) => path.join("."))).toEqual([]);
});

test("a key that the words do not know yet is listed as it stands", () => {
  const spec = specOf({ friction: { type: "manning", n: 0.02 } });
  expect(htmlOf({ ...spec, friction: { ...spec.friction, future: 0.4 } })).toContain("future: 0.4");
});

test("the defaults are told too: walls, no friction, and the breaking closure of a dispersive model", () => {
  const text = textOf({ model: "green-naghdi", boundaries: { "open-*": "open" } });
  for (const words of ["Hybrid breaking", "Bed friction None", "open-1: open", "unnamed: solid wall", "Still water"]) {
    expect(text).toContain(words);
  }
});

test("a choice that does not act is not claimed", () => {
  expect(textOf({ breaking: "hybrid" })).not.toMatch(/hybrid/i);
  expect(textOf({ scheme: { reconstruction: "first-order" } })).not.toMatch(/limiter|MUSCL/);
  expect(textOf({ scheme: { limiter: "minmod" } })).not.toContain("κ");
  expect(textOf({ time: { end: 1, step: 0.1 } })).not.toContain("CFL");
  const ownParts = { flux: { name: "mine", checksum: "abc" }, source: { name: "pump", checksum: "def" } };
  const text = textOf({}, { ownParts });
  expect(text).toMatch(/own flux.*mine.*own source/s);
  expect(text).not.toMatch(/Roe|No wind/);
});

test("measurements have their origin, or are said to have none or to be absent", () => {
  const gauges = {
    a: { at: [0, 0], record: { file: "a.csv", shift: -3 } },
    b: { at: [0, 0], record: { file: "data:x/b.csv" } },
  };
  expect(textOf({ output: { gauges } })).toMatch(
    /records \(a\)\. .*not stated.*adds −3 s to their times\..*data for b were not found.*a\.csv/s,
  );
  expect(textOf({ output: { gauges, credit: "The port authority." } })).toContain("Origin: The port authority.");
});

test("a study marks what its scenarios change, even where its own case has nothing", () => {
  expect(textOf({}, { varied: ["earthquake", "wind"] })).toMatch(
    /source The scenarios change earthquake.*Forcing The scen/s,
  );
});
