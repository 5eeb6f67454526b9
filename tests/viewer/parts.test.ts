import { expect, test } from "vitest";
import { holding, pixelOf, viewOf, wholeCamera, zoomed } from "../../src/viewer/browser/camera.ts";
import { edgesOf, shadingOf } from "../../src/viewer/browser/geometry.ts";
import { LAYERS } from "../../src/viewer/layers.ts";
import { scaleOf } from "../../src/viewer/palette.ts";
import { formatClock, frameAt, sharedTimes } from "../../src/viewer/timeline.ts";
import { irregularRectangle } from "../helpers/meshes.ts";

/** CIELAB's L* of each step. */
function lightnessOf(table) {
  const linear = (c) => (c / 255 <= 0.04045 ? c / 255 / 12.92 : ((c / 255 + 0.055) / 1.055) ** 2.4);
  const luminance = (k) =>
    [0.2126, 0.7152, 0.0722].reduce((sum, weight, c) => sum + weight * linear(table[3 * k + c]), 0);
  return Array.from({ length: table.length / 3 }, (_, k) => 116 * Math.cbrt(luminance(k)) - 16);
}

test.each(Object.keys(LAYERS))("the lightness of %s is linear in the value, on each side of zero", (name) => {
  const layer = LAYERS[name];
  const { table, label } = scaleOf(layer, { range: [-1, 3], extremes: [-1, 3] });
  expect(label).toContain(`(${layer.unit})`);
  const all = lightnessOf(table);
  for (const part of ["signed", "relief"].includes(layer.colours) ? [all.slice(0, 64), all.slice(64)] : [all]) {
    const step = (part.at(-1) - part[0]) / (part.length - 1);
    expect(Math.abs(part.at(-1) - part[0])).toBeGreaterThan(45);
    for (const [k, lightness] of part.entries()) expect(Math.abs(lightness - part[0] - k * step)).toBeLessThan(0.6);
  }
});

test("two runs share one clock, and each shows its last frame that is not later", () => {
  const [tenths, sparse] = [
    [0, 0.1, 0.2, 0.1 + 0.2, 0.4],
    [0, 0.3],
  ];
  const times = sharedTimes([{ times: tenths }, { times: sparse }]);
  expect(times.map((time) => frameAt(tenths, time))).toEqual([0, 1, 2, 3, 4]);
  expect(times.map((time) => frameAt(sparse, time))).toEqual([0, 0, 0, 1, 1]);
  expect([0.1 + 0.2, 700, 3599.999, 90_061.5].map(formatClock)).toEqual([
    "0.3 s",
    "11 min 40 s",
    "1 h",
    "25 h 1 min 1.5 s",
  ]);
});

test("shapes are true at the middle latitude, and a zoom holds the place under the pointer", () => {
  const domain = { extent: { x: [10, 30], y: [55, 65] }, sphere: { radius: 6e6, rotation: 0 } };
  const box = { left: 0, top: 0, width: 900, height: 500 };
  const { per } = viewOf(wholeCamera(domain), domain, box);
  expect(per[0]).toBeCloseTo(25);
  expect(per[1]).toBeCloseTo(50);
  const camera = holding(zoomed(wholeCamera(domain), 7), domain, box, [12, 63], [100, 40]);
  expect(pixelOf(viewOf(camera, domain, box), [12, 63])).toEqual([expect.closeTo(100), expect.closeTo(40)]);
});

test("every edge is drawn, and slopes that face the north-west are lit, whatever their size", () => {
  const mesh = irregularRectangle({ x: [0, 10], y: [0, 6], size: 1 });
  const edges = edgesOf(mesh);
  const names = Array.from({ length: edges.length / 2 }, (_, k) => `${edges.slice(2 * k, 2 * k + 2).sort()}`);
  // Euler's formula.
  expect(new Set(names).size).toBe(mesh.x.length + mesh.triangles.length / 3 - 1);
  expect(names.length).toBeLessThan(1.03 * new Set(names).size);
  const lightOn = (east, north) =>
    shadingOf(
      mesh,
      mesh.x.map((x, k) => east * x + north * mesh.y[k]),
      [1, 1],
    ).light[20];
  expect(lightOn(1, -1)).toBeGreaterThan(0.5);
  expect(lightOn(-1e-4, 1e-4)).toBeCloseTo(-lightOn(1, -1), 4);
  expect(lightOn(0, 0)).toBe(0);
});
