import {
  chmodSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  truncateSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { loadCase } from "../../src/case/load.ts";
import { cached } from "../../src/setup/inputs/cache.ts";
import { watch } from "../../src/setup/inputs/watch.ts";
import { prepareCase } from "../../src/setup/prepare.ts";
import { basin, refusal, scratch } from "../helpers/cases.ts";

/** Gives the folder of the entries, in a cache of the test's own. */
function ownCache(gigabytes = "1") {
  const root = scratch();
  vi.stubEnv("SEICHE_CACHE", root);
  vi.stubEnv("SEICHE_SETUP_CACHE_GB", gigabytes);
  return join(root, "setups");
}

const HIT = /came from the cache/;

/** Takes a megabyte through the cache. Its work is `read`, which by default looks at the bed alone. */
async function ask(source, { read = ({ spec }) => spec.bed, given = 0, vertices = 1e5, set = [] } = {}) {
  const setup = { ...(await loadCase(source, { set })), notes: [], warnings: [], inputs: [] };
  const watched = watch(setup);
  let isHit = true;
  function work() {
    isHit = false;
    return { seen: read(watched.setup), values: new Float64Array(125_000).fill(-0), gap: Number.NaN };
  }
  const { seen, values, gap } = await cached(watched, { name: "thing", given, vertices, work });
  expect([values.length, values[9], gap]).toEqual([125_000, -0, Number.NaN]);
  expect(HIT.test(setup.notes.join())).toBe(isHit);
  return { isHit, seen, notes: setup.notes.join("\n") };
}

test("an entry holds while all that its work read is the same, whichever keys those are", async () => {
  ownCache();
  const read = ({ spec }) => [spec.bed, spec.output.arrival];
  const hits = [];
  const set = [];
  for (const change of ["output.arrival=1", "output.arrival=1", "gravity=9", "bed=-2", "output.arrival=2"]) {
    set.push(change);
    hits.push((await ask({ ...basin, output: { every: 1 } }, { read, set })).isHit);
  }
  expect(hits).toEqual([false, true, true, false, false]);
});

test("what the work is given counts to the last bit", async () => {
  ownCache();
  const hits = [];
  for (const x of [0, 0, -0, 5e-324]) hits.push((await ask(basin, { given: { x: Float64Array.of(1, x) } })).isHit);
  expect(hits).toEqual([false, true, false, false]);
});

test("a file counts by its bytes, and so do its companions, but not a case of the same name", async () => {
  ownCache();
  const folder = scratch({ "bay.asc": "1 2 3" });
  const source = { ...basin, bed: { file: join(folder, "bay.asc") } };
  async function hitsAfter(name, text) {
    writeFileSync(join(folder, name), text);
    utimesSync(join(folder, name), 1000, 1000);
    return (await ask(source)).isHit;
  }
  expect(await hitsAfter("bay.asc", "1 2 3")).toBe(false);
  expect(await hitsAfter("bay.asc", "1 2 3")).toBe(true);
  expect(await hitsAfter("bay.asc", "1 2 4")).toBe(false);
  expect(await hitsAfter("bay.prj", "a")).toBe(false);
  expect(await hitsAfter("bay.prj", "b")).toBe(false);
  expect(await hitsAfter("bay.yaml", "b")).toBe(true);
});

test("nothing is kept if a file changes during the work", async () => {
  ownCache();
  const file = join(scratch({ "bay.asc": "old" }), "bay.asc");
  const read = ({ spec }) => readFileSync(spec.bed.file, "utf8");
  const source = { ...basin, bed: { file } };
  const changing = (setup) => [read(setup), writeFileSync(file, "newer")][0];
  expect((await ask(source, { read: changing })).notes).toMatch(/cannot be kept .*"bed" has changed meanwhile/);
  expect((await ask(source, { read })).seen).toBe("newer");
});

test("a message that names a line of the case is not reused once the line has moved", async () => {
  ownCache();
  const file = join(scratch(), "case.yaml");
  const read = ({ place }) => place(["bed"]);
  const lines = [];
  for (const start of ["", "\n"]) {
    writeFileSync(file, start + JSON.stringify(basin));
    lines.push((await ask(file, { read })).seen.match(/yaml:(\d)/)[1]);
  }
  expect(lines).toEqual(["1", "2"]);
});

test.for([
  ["cut short", (path) => truncateSync(path, 5000)],
  ["empty", (path) => truncateSync(path, 0)],
  ["with one wrong byte", (path) => writeFileSync(path, readFileSync(path).fill(1, 5000, 5001))],
])("an entry that is %s is said to be damaged, and replaced", async ([, damage]) => {
  const folder = ownCache();
  await ask(basin);
  damage(join(folder, readdirSync(folder)[0]));
  expect(await ask(basin)).toMatchObject({ isHit: false, notes: expect.stringMatching(/is damaged/) });
  expect((await ask(basin)).isHit).toBe(true);
});

test("a cache that cannot be written, or that others can write, costs only a note", async () => {
  const folder = ownCache();
  writeFileSync(folder, "");
  expect((await ask(basin)).notes).toMatch(/cannot be kept in .*setups \(EEXIST\)/);
  const shared = ownCache();
  await ask(basin);
  chmodSync(shared, 0o777);
  expect(await ask(basin)).toMatchObject({ isHit: false, notes: expect.stringMatching(/others can write/) });
});

test("the entries that were used longest ago make room, and so does a draft that a killed run left", async () => {
  const folder = ownCache("0.0025");
  mkdirSync(folder, { mode: 0o700 });
  writeFileSync(join(folder, "thing.part"), Buffer.alloc(1e6));
  await ask(basin, { given: 1 });
  utimesSync(join(folder, "thing.part"), 1, 1);
  await ask(basin, { given: 2 });
  for (const name of readdirSync(folder)) utimesSync(join(folder, name), 1000, 1000);
  const hits = [];
  for (const given of [1, 3, 1, 2]) hits.push((await ask(basin, { given })).isHit);
  expect(hits).toEqual([true, false, true, false]);
  expect(readdirSync(folder)).toHaveLength(2);
  vi.stubEnv("SEICHE_SETUP_CACHE_GB", "0.0005");
  expect((await ask(basin, { given: 4 })).notes).toMatch(/more than the cache may hold/);
});

test("nothing is kept of a small mesh, or with no room", async () => {
  const folders = [ownCache()];
  await ask(basin, { vertices: () => 1000 });
  folders.push(ownCache("0"));
  await ask(basin);
  expect(folders.filter(existsSync)).toEqual([]);
  ownCache("off");
  expect(await refusal(ask(basin))).toMatch(/SEICHE_SETUP_CACHE_GB cannot be "off"/);
});

test("a case from the cache has the same bits, notes and warnings, and another earthquake finds the mesh", async () => {
  ownCache();
  const subfault = { x: 9e3, y: 9e3, depth: 5e3, length: 4e3, width: 2e3, strike: 0, dip: 20, rake: 90, slip: 1 };
  const source = {
    mesh: { rectangle: { x: [0, 3e4], y: [0, 2e4] }, size: 100, maxElevation: 12 },
    bed: "x < 2e4 ? -100 : (x - 2e4) / 600 + (abs(x - 21030) < 25 ? 6 : 0)",
    earthquake: { reference: "centroid", subfaults: [subfault], filter: "kajiura" },
    boundaries: { "open-*": "open" },
    time: { end: 1 },
  };
  async function prepare(set) {
    const { problem, notes, warnings, source: size } = await prepareCase(await loadCase(source, { set }));
    const { mesh, bed, uplift } = problem;
    const bytes = [mesh.x, mesh.y, mesh.triangles, bed, ...uplift.frames].map((values) =>
      Buffer.from(values.buffer, values.byteOffset, values.byteLength),
    );
    const said = { notes: notes.filter((note) => !HIT.test(note)), warnings, size, boundary: mesh.boundary };
    return {
      bytes: Buffer.concat(bytes),
      said,
      hits: notes.filter((note) => HIT.test(note)).map((note) => note.split(" ")[1]),
    };
  }
  const [first, again] = [await prepare([]), await prepare(["time.end=2", "friction={type: manning, n: 0.02}"])];
  expect([first.hits, again.hits]).toEqual([[], ["mesh", "bed", "uplift", "filtered"]]);
  expect(first.said.warnings.join()).toMatch(/lowered a narrow crest/);
  expect(again.said).toEqual(first.said);
  expect(again.bytes.equals(first.bytes)).toBe(true);
  expect((await prepare(["earthquake.subfaults.0.slip=2"])).hits).toEqual(["mesh", "bed"]);
});
