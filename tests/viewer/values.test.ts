// What the server works out, against exact values.
import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { followFolder } from "../../src/viewer/folder.ts";
import { LAYERS } from "../../src/viewer/layers.ts";
import { sheetOf } from "../../src/viewer/sheets.ts";
import { scratchFolder } from "../helpers/scratch.ts";
import { arraysAt, bedAt, json, levelAt, SOUTH, serve, tiltedRun, WEST } from "./tilted-run.ts";

/** The vertices of a sheet of the first run, in metres from its south-west corner, with their values. */
async function verticesOf(url, query) {
  const [mesh, sheet] = await Promise.all([arraysAt(`${url}runs/0/mesh`), arraysAt(`${url}runs/0/sheet?${query}`)]);
  const valuesAt = (k) =>
    Object.fromEntries(Object.entries({ ...mesh, ...sheet }).map(([name, all]) => [name, all[k]]));
  return [...mesh.x.keys()].map(valuesAt).map((vertex) => ({ ...vertex, x: vertex.x + 50, y: vertex.y + 30 }));
}
const worst = (errors) => Math.max(errors.length ? 0 : Infinity, ...errors.map(Math.abs));

test.each([false, true])("the difference of two runs is exact on other meshes (they move: %s)", async (moves) => {
  const [first, second] = [{ gain: 2 }, { size: 5.5, times: [0, 2], west: WEST + 10 }];
  const url = await serve(tiltedRun({ ...first, moves }), tiltedRun({ ...second, moves }));
  const vertices = await verticesOf(url, "layer=level&frame=2&minus=1&arrows=1");
  const shared = vertices.filter(({ x }) => x > 10.01 && x < 65);
  expect(worst(shared.map(({ x, y, value }) => value - 2 * levelAt(x, y, 2) + levelAt(x - 10, y, 2)))).toBeLessThan(
    1e-6,
  );
  expect(worst(shared.flatMap(({ u, v, masked }) => [u - 0.6, v - 0.8, masked]))).toBeLessThan(1e-6);
  // Outside the second mesh, and where only the second has water, there is nothing to subtract.
  const unknown = vertices.filter(({ x, y }) => x < 9.99 || (x > 82 && x < 84 && y > 40));
  expect(new Set(unknown.map(({ value, masked }) => `${value} ${masked}`))).toEqual(new Set(["NaN 1"]));
  await expect(verticesOf(url, "layer=level&frame=1&minus=1")).rejects.toThrow(/has no frame at 1 s/);
});

test("land that only one run floods has a difference, and so have two sea levels", async () => {
  const url = await serve(tiltedRun(), tiltedRun({ gain: 1.8 }), tiltedRun({ keys: { seaLevel: 6.5 } }));
  const ashore = (await verticesOf(url, "layer=flood&frame=0&minus=1")).filter(({ x }) => x > 80.1 && x < 97.9);
  const depth = (x, level) => Math.max(0, level - bedAt(x));
  expect(worst(ashore.map(({ x, value, level }) => value - depth(x, 1) + depth(x, 1.8) + 0 * level))).toBeLessThan(
    1e-5,
  );
  // The water is at the same height in both, although it is counted from different levels.
  const atSea = (await verticesOf(url, "layer=level&frame=1&minus=2")).filter(({ x }) => x < 70);
  expect(worst(atSea.map(({ value }) => value))).toBeLessThan(1e-12);
});

test("a section's span holds all the frames, and a place's mesh size is that of the map", async () => {
  const url = await serve(tiltedRun({ moves: true }), tiltedRun({ gain: 3 }));
  const line = `x=${WEST + 10}&y=${SOUTH + 55}&toX=${WEST + 50}&toY=${SOUTH + 5}`;
  const [low, high] = [levelAt(10, 55, 2), levelAt(50, 5, 2)];
  const near = (...numbers) => numbers.map((each) => expect.closeTo(each, 6));
  expect(await json(`${url}runs/0/span?layer=level&${line}`)).toEqual(near(low, high));
  expect(await json(`${url}runs/0/span?layer=level&minus=1&${line}`)).toEqual(near(-2 * high, -2 * low));

  const { x, y, value } = (await verticesOf(url, "layer=size&frame=2")).find((each) => each.x > 20 && each.y > 20);
  expect(value).toBeCloseTo(4, -0.3);
  const { values } = await json(`${url}runs/0/history?layer=size&x=${WEST + x}&y=${SOUTH + y}`);
  expect(values[2]).toBeCloseTo(value, 4);
});

test("a gauge comes with its record, and with what its instrument would read", async () => {
  const file = join(scratchFolder(), "record.csv");
  const run = tiltedRun({ pier: { record: { file, shift: -10, unit: "cm" }, quantity: "depth-change" } });
  const url = await serve(run);
  const history = (layer) => json(`${url}runs/0/history?layer=${layer}&gauge=pier`);
  expect((await history("level")).note).toMatch(/record of pier cannot be drawn.*There is no file .*record.csv/s);
  writeFileSync(file, "time,level\n9,1\n10,2\n11,30\n13,4\n");
  expect(await history("level")).toEqual({
    times: [0, 0.5, 1],
    values: [0, -6, 0.25],
    record: { times: [0, 1], values: [0.02, 0.3] },
    reading: "change of depth",
  });
  expect(await history("speed")).toMatchObject({ values: [5, 0, 1], note: expect.stringContaining('"Water level"') });
});

test("a record that is the exact solution counts from sea level", async () => {
  const url = await serve(tiltedRun({ pier: { record: "exact" }, keys: { exact: { eta: "7 + t / 4 + bed / 1000" } } }));
  const { record } = await json(`${url}runs/0/history?layer=level&gauge=pier`);
  expect(record.values.at(-1)).toBeCloseTo(0.5 + (7 + bedAt(20)) / 1000, 6);
});

const STORED = join(import.meta.dirname, "../run/stored");

test("the results of 0.1.0 give every layer that they offer, and name those that they lack", async () => {
  for (const name of readdirSync(STORED).filter((each) => each.startsWith("0.1.0"))) {
    const run = await followFolder(join(STORED, name), expect.fail)();
    const { layers, lacks } = run.info;
    expect(layers).toEqual(expect.arrayContaining(["level", "size", "maxLevel", "arrival"]));
    expect(lacks).toMatchObject({ momentumFlux: "not in this run's files", minLevel: "not in this run's files" });
    for (const layer of layers.filter((each) => !["flood", "arrival"].includes(each))) {
      expect(sheetOf(run, LAYERS[layer], 1, true).value.some(Number.isFinite), `${layer} of ${name}`).toBe(true);
    }
  }
});
