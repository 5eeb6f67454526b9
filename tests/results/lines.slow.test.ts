import { expect, test } from "vitest";
import { openResults } from "../../src/io/ugrid-reader.ts";
import { vertexAreas } from "../../src/mesh/quality.ts";
import { writeReport } from "../../src/report/report.ts";
import { on } from "../helpers/backends.ts";
import { basin, scratch } from "../helpers/cases.ts";
import { bytesOf, stopAfter } from "../helpers/resuming.ts";
import { beach, expectBalance, gainOf, isInRing, run } from "./line-runs.ts";

const deep = { bed: "-1 + x / 20", initial: { eta: "0.2 * exp(-(x - 2)^2)" } };

test.for(
  Object.entries({
    rk2: { scheme: { type: "fv", integrator: "rk2" } },
    "ssp-rk3": { scheme: { type: "fv", integrator: "ssp-rk3" } },
    ab3: { scheme: { type: "fv", integrator: "ab3" } },
    "consistent-rd": { ...deep, scheme: "consistent-rd", model: "madsen-sorensen", breaking: "none" },
    "green-naghdi": { ...deep, model: "green-naghdi" },
    stones: { porous: { porosity: "x > 4 ? 0.5 : 1", grainSize: 0.05 } },
    "periodic sides": {
      bed: "-1 + x / 8",
      boundaries: { south: "periodic", north: "periodic" },
      output: { lines: { ring: { from: [4.03, 0], to: [4.03, 4] } } },
    },
  }),
)("a closed line balances the water within it: %s", async ([name, changes]) => {
  const result = await run({ ...beach, ...changes });
  expectBalance(result, gainOf(result, name === "periodic sides" ? (x) => x > 4.03 : isInRing));
});

test.for([
  ["ale", "fv"],
  ["ale", "rd"],
  ["rezone", "fv"],
])("so it does on a mesh that moves: %s, %s", async ([adapt, scheme]) => {
  const result = await run({ ...beach, adapt, scheme }, { out: scratch() });
  const { mesh } = result.prepared.problem;
  const { x, y, depth } = openResults(`${result.folder}/fields.nc`).frame(0);
  const first = vertexAreas({ ...mesh, x, y }).map((area, i) => area * depth[i]);
  const gains = first.map((volume, i) => result.fields.area[i] * result.fields.depth[i] - volume);
  expect(result.summary.maxDisplacement).toBeGreaterThan(0.05);
  expectBalance(
    result,
    gains.reduce((sum, gain, i) => sum + (isInRing(mesh.x[i], mesh.y[i]) ? gain : 0), 0),
  );
});

test("a line under a floating body counts the water that the hull drives out", async () => {
  const bodies = { buoy: { circle: { at: [5, 2], radius: 1.2 }, draft: 0.4, motion: { type: "free", heave: 0.2 } } };
  const lines = { ring: { from: [6.5, 0], to: [6.5, 4] } };
  const result = await run({ ...basin, bodies, time: { end: 0.6 }, output: { lines } });
  expectBalance(
    result,
    gainOf(result, (x) => x > 6.5),
  );
});

test("on the sphere, with an earthquake, a line is part of the focus", async () => {
  const fault = {
    x: 179,
    y: 40,
    depth: "5 km",
    length: "100 km",
    width: "50 km",
    strike: 0,
    dip: 20,
    rake: 90,
    slip: 5,
  };
  const result = await run({
    coordinates: "sphere",
    mesh: { rectangle: { x: [177, 183], y: [38, 42] }, size: "8000 + 4000 * abs(x - 180)" },
    bed: -3000,
    earthquake: { reference: "top-centre", subfaults: [{ ...fault, rise: 60 }] },
    focus: [{ rectangle: { x: [179.9, 180.6], y: [39.4, 40.6] } }],
    time: { end: 400, local: true },
    output: { lines: { ring: { rectangle: { x: [179.8, -179.3], y: [39.3, 40.7] } } } },
  });
  expectBalance(
    result,
    gainOf(result, (x, y) => x > 179.8 && x < 180.7 && y > 39.3 && y < 40.7),
    1e-9,
  );
});

on(
  "native f64",
  "native f32",
  "wasm f64",
  "gpu",
)(test, "a closed line balances under local steps", async ({ name, precision }) => {
  const result = await run({ ...beach, time: { end: 1.2, local: true } }, { backend: name, precision });
  expectBalance(result, undefined, precision === "f64" ? 1e-12 : 1e-5);
});

test("a run that is resumed has the lines.csv of an unbroken one, and names stay text", async () => {
  const lines = { 'a, "<b>"': beach.output.lines.ring };
  const source = { ...beach, time: { end: 0.6, local: true }, output: { lines, every: 0.2, gaugeEvery: 0.07 } };
  const [whole, out] = [await run(source, { out: scratch() }), scratch()];
  await stopAfter(0.1, source, { out });
  const resumed = await run(source, { out, resume: true });
  expect(`${bytesOf(out, "lines.csv")}`).toBe(`${bytesOf(whole.folder, "lines.csv")}`);
  expect([resumed.summary.lines, resumed.lines]).toEqual([whole.summary.lines, whole.lines]);
  expect(`${bytesOf(out, "lines.csv")}`).toMatch(/^time,"a, ""<b>"".discharge","a, ""<b>"".volume"\n0,[^,]+,0\n0.07,/);
  await writeReport(resumed);
  expect(`${bytesOf(out, "report.html")}`).toContain("<td>a, &#34;&#60;b&#62;&#34;</td>");
});
