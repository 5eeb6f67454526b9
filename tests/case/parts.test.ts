// A user's own parts.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { builtIn, compare, loadCase, prepareCase, run } from "../../src/index.ts";
import { js } from "../helpers/backends.ts";
import { basin, refusal, scratch } from "../helpers/cases.ts";
import { run as runCase } from "../helpers/resuming.ts";
import { beach, expectSameBits, expectToBeStopped } from "./parts.ts";

const prepare = async (source, options) => prepareCase(await loadCase(source, options));
const { roe } = builtIn.flux;

test("a built-in flux and boundary from outside give the same bits", () => expectSameBits(js, ["flux", "boundary"]));

test.for(["limiter", "source"])("a %s that returns NaN stops the run, with its name and the place", (kind) =>
  expectToBeStopped(js, kind),
);

test("a source sees the water on the bed's datum, and its volume is booked", async () => {
  // The level relaxes to 6 m, and the current gains g / 100 in a second.
  const source = ({ eta, h }, g) => ({ mass: 6 - eta, x: (g / 100) * h });
  const boundaries = { west: "periodic", east: "periodic" };
  const { fields, summary } = await run(
    { ...basin, seaLevel: 5, bed: 4, boundaries },
    { backend: "js", parts: { source } },
  );
  expect(fields.eta[9]).toBeCloseTo(6 - Math.exp(-1), 3);
  expect(fields.u[9] * fields.depth[9]).toBeCloseTo(0.0981 * (1 + Math.exp(-1)), 4);
  expect(summary.volume.sources / 40).toBeCloseTo(1 - Math.exp(-1), 3);
  expect(summary.volume.error).toBeLessThan(1e-14);
});

test("a function outside the subset is refused with its file, its line and a remedy, before the mesh is made", async () => {
  const text = "export function limiter(a, b) {\n  if (a * b == 0) return 0;\n  return a;\n}\n";
  const file = join(scratch({ "mine.mjs": text }), "mine.mjs");
  const message = await refusal(loadCase({ ...basin, parts: file }, { trust: true }));
  expect(message).toMatch(/parts.limiter: .*mine.mjs:2: .*operator ==.*Write ===/);
});

test.for([
  [{}, { limitter: roe }, /Did you mean "limiter"/],
  [{}, { limiter: "minmod" }, /scheme.limiter=minmod/],
  [
    {},
    { flux: () => 1 },
    /parts.test.ts:\d+: The flux returns a number. It must return \{ volume, normal, tangential \}/,
  ],
  [{}, { flux: (L) => ({ ...L, volume: L.hh + 1 }) }, /parts.test.ts:\d+: .*not undefined. Check each name/],
  [{}, { source: () => ({ mas: 1 }) }, /returns mas. It must return any of/],
  [{}, { limiter: async () => 1 }, /parts.test.ts:\d+: .*Remove async/],
  [{}, { limiter: (a) => (a > 0 ? a : undefined) }, /parts.limiter: .*on every path/],
  [{ scheme: "rd" }, { flux: roe }, /Only finite volumes take a flux/],
  [{ scheme: { reconstruction: "first-order" } }, { limiter: (a) => a }, /no slope to limit/],
  [{}, { distribution: builtIn.distribution.lda }, /Set scheme: rd/],
  [{}, { monitor: () => 1 }, /Set adapt: ale/],
  [{}, { boundary: (inside) => inside }, /No side takes this boundary/],
  [{ boundaries: { west: "own" } }, {}, /boundaries.west: The case has no boundary of its own/],
  [{ scheme: { limiter: "own" } }, {}, /scheme.limiter: The case has no limiter of its own/],
])("a part that could not work, or would be idle, is refused: %#", async ([keys, parts, message]) => {
  expect(await refusal(prepare({ ...basin, ...keys }, { parts }))).toMatch(message);
});

test("a flux with the pressure in it, and shares that do not add up, earn warnings; built-in parts earn none", async () => {
  const flux = (L, R, g) => ({ ...roe(L, R, g), normal: roe(L, R, g).normal + 0.5 * g * L.h * L.h });
  expect((await prepare(basin, { flux })).warnings.join()).toMatch(/flux is not consistent.*no pressure/);
  const distribution = ({ residual }) => [residual, residual, residual];
  expect((await prepare({ ...basin, scheme: "rd" }, { parts: { distribution } })).warnings.join()).toMatch(
    /not conserve/,
  );
  for (const kind of ["flux", "limiter", "distribution", "monitor"]) {
    for (const part of Object.values(builtIn[kind])) {
      expect((await loadCase(basin, { parts: { [kind]: part } })).parts[kind].doubt).toBeUndefined();
    }
  }
});

test("a flux may change its states, which are copies, but no other part may change what it is given", async () => {
  const flux = (L, R, g) => {
    L.h = Math.max(0, L.h);
    return roe(L, R, g);
  };
  expect((await prepare(basin, { flux })).warnings).toEqual([]);
  const boundary = (inside) => {
    inside.un = -inside.un;
    return inside;
  };
  expect(await refusal(loadCase(basin, { parts: { boundary } }))).toMatch(/parts.test.ts:\d+: .*Make a new record/);
});

test("a case's module is not even loaded without trust, and its exports are taken by name", async () => {
  const module = `globalThis.wasLoaded = true;
export const limiter = () => 0, upwind = (behind) => behind;`;
  const folder = scratch({ "mine.mjs": module, "case.yaml": JSON.stringify({ ...basin, parts: "mine.mjs" }) });
  const file = join(folder, "case.yaml");
  expect(await refusal(loadCase(file))).toMatch(/case.yaml:1:\d+: parts: .*mine.mjs is a program.*--trust/);
  expect(globalThis.wasLoaded).toBeUndefined();
  const load = (...set) => loadCase(file, { trust: true, set });
  expect((await load()).spec.parts).toEqual({ file: join(folder, "mine.mjs"), limiter: "limiter" });
  expect(Reflect.get(globalThis, "wasLoaded") && Reflect.deleteProperty(globalThis, "wasLoaded")).toBe(true);
  expect((await load("parts={file: mine.mjs, limiter: upwind}")).parts.limiter.name).toBe("upwind");
  expect((await load("parts.limiter=upwind")).parts.limiter.name).toBe("upwind");
  expect(await refusal(load("parts.limiter=upwnd"))).toMatch(/Did you mean "upwind"/);
  expect(await refusal(load("parts=other.mjs"))).toMatch(/There is no file/);
  writeFileSync(join(folder, "none.mjs"), "export const limitter = () => 0;");
  expect(await refusal(load("parts=none.mjs"))).toMatch(/exports no part/);
});

const scaled = (factor) => (behind, ahead) => factor * builtIn.limiter.minmod(behind, ahead);

test("a run goes on only with a part that computes the same, whatever its text", async () => {
  const out = scratch();
  const resume = (end, options) => runCase({ ...beach, time: { end } }, { out, resume: true }, options);
  await resume(0.1, { parts: { limiter: scaled(0.75) } });
  expect(await refusal(resume(0.2, { parts: { limiter: scaled(0.7) } }))).toMatch(/limiter is not the same function/);
  expect(await refusal(resume(0.2, {}))).toMatch(/the limiter was .*, and is not a part of your own/);
  expect(await refusal(resume(0.2, { parts: { limiter: scaled(0.75) }, flux: roe }))).toMatch(/the flux was not/);
  expect(await refusal(loadCase(join(out, "case.yaml")))).toMatch(/parts.limiter: This was a function/);
  const limiter = (a, b) => 0.75 * builtIn.limiter.minmod(a, b);
  expect((await resume(0.2, { parts: { limiter } })).summary.resumedFrom).toBe(0.1);
  expect(JSON.parse(readFileSync(join(out, "summary.json"), "utf8")).parts.limiter.name).toBe("limiter");
});

test("a study does not hide the built-in limiters behind one's own", async () => {
  const options = { parts: { limiter: scaled(1) }, vary: ["scheme.limiter=minmod,mc"] };
  expect(await refusal(compare({ ...beach, exact: { eta: 0 } }, options))).toMatch(/add the value own/);
});
