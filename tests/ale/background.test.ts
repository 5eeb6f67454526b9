// The maxima of a moving mesh, on a fixed mesh that is finer than its first one.
import { join } from "node:path";
import { expect, test } from "vitest";
import { openResults } from "../../src/io/ugrid-reader.ts";
import { createLocator, interpolate } from "../../src/mesh/locate.ts";
import { followFolder } from "../../src/viewer/folder.ts";
import { LAYERS } from "../../src/viewer/layers.ts";
import { sheetOf } from "../../src/viewer/sheets.ts";
import { scratch } from "../helpers/cases.ts";
import { run } from "../helpers/resuming.ts";

const options = { backend: "auto", threads: 1 };
const mesh = { rectangle: { x: [0, 1], y: [0, 0.4] }, size: 0.04 };

test("the map of a hump as narrow as a cell gains from each halving of the background", async () => {
  // Near its top the hump only falls, so it is its own map of maxima.
  const hump = (x) => 0.01 * Math.exp(-(((x - 0.5) / 0.04) ** 2));
  const errors = [];
  for (const background of [1, 2, 4]) {
    const [out, initial] = [scratch(), { eta: "0.01 * exp(-((x - 0.5) / 0.04)^2)" }];
    const source = { mesh, bed: -1, initial, adapt: { type: "ale", background }, time: { end: 0.02 } };
    const { maxima } = await run(
      { ...source, boundaries: { south: "periodic", north: "periodic" } },
      { ...options, out },
    );
    const file = openResults(join(out, "maxima.nc"));
    const { eta } = file.maxima();
    expect(eta.subarray(0, maxima.eta.length)).toEqual(maxima.eta);
    const triangles = { ...file.mesh, boundary: { edges: new Int32Array(), sides: new Int32Array(), names: [] } };
    const { locate } = createLocator(triangles);
    const misses = Array.from({ length: 400 }, (_, k) => {
      const [x, y] = [0.485 + 0.03 * ((0.618 * k) % 1), k / 1000];
      return Math.abs(interpolate(triangles, eta, locate(x, y)) - hump(x));
    });
    errors.push(misses.reduce((sum, miss) => sum + miss) / misses.length);
  }
  // The error of linear interpolation falls by four, down to that of the moving mesh.
  expect(errors[1], `${errors}`).toBeLessThan(0.5 * errors[0]);
  expect(errors[2], `${errors}`).toBeLessThan(errors[1]);
});

test("a still lake floods nothing on the background, and the viewer draws that mesh under its maps", async () => {
  const out = scratch();
  const adapt = { type: "ale", monitor: { type: "assigned", omega: "2 + sin(9 * x + 20 * t)" } };
  const source = { mesh, bed: "5.1 - 4 * (x - 0.5)^2 - 2 * (y - 0.2)^2", seaLevel: 5, adapt, time: { end: 0.5 } };
  const { summary, background } = await run(source, { ...options, out });
  expect(summary.maxDisplacement).toBeGreaterThan(0.02);
  expect(summary.floodedArea).toBe(0);
  expect(background.mesh.triangles.length).toBe(12 * summary.triangles);
  const viewed = await followFolder(out, (note) => expect.fail(note))();
  const { triangles, level, mask } = sheetOf(viewed, LAYERS.maxLevel, 0);
  expect(triangles).toEqual(background.mesh.triangles);
  background.mesh.x.forEach((x, k) => {
    const depth = 4 * (x - 0.5) ** 2 + 2 * (background.mesh.y[k] - 0.2) ** 2 - 0.1;
    if (depth > 0.02) expect([level[k], mask[k]]).toEqual([expect.closeTo(0, 9), expect.closeTo(depth, 3)]);
    if (depth < -0.001) expect(level[k]).toBeNaN();
  });
});
