import { join } from "node:path";
import { expect, test } from "vitest";
import { loadCase } from "../../src/case/load.ts";
import { bundledCases } from "../../src/case/package.ts";
import { finiteVolumeDefaults } from "../../src/fv/options.ts";
import { basin, refusal, scratch } from "../helpers/cases.ts";

const text = `mesh:
  rectangle: { x: [0, 10], y: [0, 4] }
  size: 0.5
bed: -1
time: { end: 1 }
`;
const loadText = (content, options = {}) => loadCase(join(scratch({ "bay.yaml": content }), "bay.yaml"), options);

test("three keys make a case, and the rest have defaults", async () => {
  const { name, spec } = await loadText(`${text}seaLevel: 20 cm`);
  expect(name).toBe("bay");
  expect(spec).toMatchObject({
    title: "bay",
    gravity: 9.81,
    initial: { eta: 0.2, u: 0, v: 0 },
    friction: { type: "none" },
    scheme: { type: "fv", ...finiteVolumeDefaults, integrator: "auto" },
  });
});

test("JSON, with tabs, is a case too", async () => {
  expect((await loadText(JSON.stringify(basin, null, "\t"))).spec).toEqual((await loadText(text)).spec);
});

test("constants build on earlier ones, and serve any number", async () => {
  const { spec } = await loadCase({ ...basin, constants: { T: "2 min", n: "T / 40" }, time: { end: "n * T" } });
  expect(spec.time.end).toBe(360);
});

test.each([...bundledCases().keys()])("the bundled case %s loads", async (name) => {
  expect((await loadCase(name)).name).toBe(name);
});

test.each([
  ["gravty: 9", /bay.yaml:6:1: gravty: Unknown key. Did you mean "gravity"/],
  ["output:\n  evry: 1", /:7:3: output.evry: .*"every"/],
  ["avalanche: {}", /avalanche: Unknown key/],
  ["scheme: spectral", /:6:1: scheme.type: "spectral" is not available.*fv/],
  ["coordinates: globe", /"globe" is not available/],
  ["scheme: { flux: row }", /:6:11: scheme.flux: .*Did you mean "roe"/],
  ["scheme: { cfl: 1.2 }", /at most 1/],
  ["gravity: 3 km", /unit of length, not of acceleration/],
  ["gravity: .nan", /Expected a number/],
  ["gravity: 1 / 0", /finite/],
  ["initial:", /has no value/],
  ["initial: { eta: 1, depth: 1 }", /:6:20: initial.depth: .*Keep one/],
  ["initial: { eta: t }", /initial.eta: "t" is not known/],
  ["initial: { eta: level.asc }", /write \{file: level.asc\}/],
  ["initial: { eta: [0, { fil: a }] }", /:6:23: initial.eta.1.fil: .*"file"/],
  ["initial: { eta: true }", /Expected a number or text or keys and values or a list, but found true/],
  ["initial: { eta: max(x, y) }", /put quotes round/],
  ["initial:\n  eta: x < 1 ? 2 : 1", /:7:\d+: .*Put quotes round/],
  ["friction: manning", /friction.n: This is required/],
  ["friction: { n: 0.02 }", /friction.type: This is required. Give one of none, manning/],
  ["boundaries: { west: opn }", /boundaries.west.type: .*"open"/],
  ["boundaries: { west: { type: level, eta: { file: a, unit: s } } }", /eta.unit: .*unit of time/],
  ["constants: { a: b, b: 1 }", /:6:14: constants.a: "b" is not known/],
  ["constants: { x: 1 }", /constants.x: This name has a meaning/],
  ["exact: { type: vortx }", /exact.type: .*"vortex"/],
  ["exact: { type: vortex, raduis: 1 }", /exact.raduis: .*"radius"/],
  ["exact: { eta: z }", /exact.eta: "z" is not known/],
  ["output: { gauges: { a: [1, 2 s] } }", /:6:28: output.gauges.a.at.1: /],
  ["output: { gauges: { a: [1] } }", /output.gauges.a.at.*: (Give at least 2|This is required)/],
  ["bed: 2", /:6:1: .*unique/],
  ["title: !!js/function f", /:6:8: /],
  ["title: *nowhere", /bay.yaml: .*alias/],
])("%j is refused with its place and a remedy", async (line, message) => {
  expect(await refusal(loadText(text + line))).toMatch(message);
});

test("all faults are told at once", async () => {
  const message = await refusal(loadText("mesh: { rectangle: { x: [0, 1], y: [0, 1] } }\nbad: 1"));
  for (const fault of [/mesh: A rectangle needs "size"/, /bed: This is required/, /time: This is/, /bad: Unknown/]) {
    expect(message).toMatch(fault);
  }
});

test("what is not a case is refused", async () => {
  expect(await refusal(loadText(""))).toMatch(/not a case/);
  expect(await refusal(loadCase("conical-iland"))).toMatch(/Did you mean "conical-island"/);
  expect(await refusal(loadCase(scratch()))).toMatch(/neither a case file/);
});

test("--set replaces, adds and removes, and leaves the caller's object alone", async () => {
  const original = { ...basin, scheme: "fv", friction: { type: "manning", n: 1 } };
  const copy = structuredClone(original);
  const { spec } = await loadCase(original, {
    set: [
      "scheme.flux=hll",
      "friction=null",
      "initial.eta=null",
      "initial.u=x <= 5 ? 1 : 0",
      "mesh.rectangle.x.1=1 km",
      "output.gauges.a=[1, 2]",
    ],
  });
  expect(spec).toMatchObject({
    scheme: { flux: "hll" },
    friction: { type: "none" },
    initial: { eta: 0, u: "x <= 5 ? 1 : 0" },
    mesh: { rectangle: { x: [0, 1000] } },
    output: { gauges: { a: { at: [1, 2] } } },
  });
  expect(original).toEqual(copy);
});

test.each([
  ["mesh.sise=1", /^--set mesh.sise=1: mesh.sise: .*"size"/],
  ["msh.size=1", /^--set msh.size=1: msh: .*"mesh"/],
  ["fricton=null", /"friction"/],
  ["mesh.size=-1", /above 0/],
  ["mesh.file=a.msh", /both "rectangle" and "file"/],
  ["mesh.rectangle.x.2=1", /Count from 0 to 1/],
  ["mesh.size", /key.path=value/],
])("--set %s is refused", async (setting, message) => {
  expect(await refusal(loadText(text, { set: [setting] }))).toMatch(message);
});

test("paths start at the case file, and data: paths at the data folder", async () => {
  const data = scratch({ "survey/bed.asc": "" });
  const folder = scratch({ "a/bay.yaml": text.replace("-1", '[{ file: ../b.asc }, { file: "data:survey/bed.asc" }]') });
  const { spec } = await loadCase(join(folder, "a/bay.yaml"), { data });
  expect(spec.bed).toEqual([{ file: join(folder, "b.asc") }, { file: join(data, "survey/bed.asc") }]);
});
