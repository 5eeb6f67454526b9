import { describe, expect, test } from "vitest";
import { carrierGreenspan } from "../../src/physics/exact/index.ts";
import { native } from "../helpers/backends.ts";
import { irregularRectangle } from "../helpers/meshes.ts";
import { hancock, schemes } from "../helpers/schemes.ts";
import { g, largest, problemOf, simulate } from "../helpers/simulate.ts";
import { ale, turn } from "./set-ups.ts";

describe.for([...schemes, hancock])("$name", ({ scheme }) => {
  // The bed rises by 10 mm along an edge, and the film is 0.1 mm deep. So to the scheme each node is a puddle on a step, whose
  // faces sweep ground of its own height: a node that slides 50 mm takes its step along, and ends 5 mm off the slope.
  // Trading water for ground can mend only 0.1 mm of that.
  test("a film on a slope stays on it while the nodes slide down, up and back", async () => {
    const mesh = irregularRectangle({ x: [0, 1], y: [0, 0.3], size: 0.1 });
    const film = { bed: (x) => 0.1 * x, at: (x) => ({ eta: 0.1 * x + (Math.abs(x - 0.5) < 0.2 ? 1e-4 : 0) }) };
    const slide = {
      type: "prescribed",
      x: ({ x, t }) => x - 0.05 * Math.sin(Math.PI * x) * Math.sin((turn * t) / 0.04),
      y: ({ y }) => y,
    };
    const times = Array.from({ length: 40 }, (_, k) => 0.001 * (k + 1));
    const errors = [];
    const result = await simulate(problemOf(mesh, film, { scheme, adapt: slide }), native, times, ({ x, bed }) => {
      errors.push(largest(bed.map((level, i) => level - film.bed(x[i]))));
    });
    expect(result.maxDisplacement).toBeGreaterThan(0.049);
    // A thousandth of the depth is let pass, and the film may double its depth.
    expect(largest(errors)).toBeLessThan(2e-7);
    expect(result.volumeError).toBeLessThan(1e-12);
  });

  // With u = x at first, the head rises downstream, so no neighbour upstream accounts for any gain of speed.
  test("a fast sheet that the nodes follow gains the speed of its fall", async () => {
    const [slope, end] = [0.05, 0.3];
    const mesh = irregularRectangle({ x: [0, 4], y: [0, 0.1], size: 0.025 });
    const sheet = { bed: (x) => -slope * x, at: (x) => ({ eta: -slope * x + (x > 0.9 && x < 2.1 ? 0.01 : 0), u: x }) };
    const following = {
      type: "prescribed",
      x: ({ x, t }) => x + Math.min(1, x / 0.8, (4 - x) / 1.8) * (Math.min(x, 2.2) * t + 0.5 * g * slope * t * t),
      y: ({ y }) => y,
    };
    const { u } = await simulate(problemOf(mesh, sheet, { scheme, adapt: following }), native, end);
    const errors = mesh.x.map((x, i) => (Math.abs(x - 1.5) < 0.1 ? u[i] - x - g * slope * end : 0));
    expect(largest(errors)).toBeLessThan(0.05 * g * slope * end);
  });

  test("a plane bed stays a plane under nodes that shake", async () => {
    const mesh = irregularRectangle({ x: [0, 1], y: [0, 1], size: 0.1 });
    const lake = { bed: (x, y) => -1 + 0.3 * x + 0.2 * y, at: () => ({ eta: 0 }) };
    const shaking = {
      type: "prescribed",
      x: ({ x, y, t }) => x + 0.08 * x * (1 - x) * Math.sin(97 * x + 61 * y) * Math.sin(20 * t),
      y: ({ y }) => y,
    };
    const { x, y, bed } = await simulate(problemOf(mesh, lake, { scheme, adapt: shaking }), native, 0.08);
    // A cell's centroid leaves its node by some 5 mm, over which the bed rises by 1.5 mm.
    expect(largest(bed.map((level, i) => level - lake.bed(x[i], y[i])))).toBeLessThan(1.5e-5);
  });
});

test("land whose first level is its bed starts dry, wherever the nodes have gone", async () => {
  const wave = carrierGreenspan({ slope: 0.04, period: 10, runup: 0.02 }, g);
  const hill = (x) => wave.bed(x) + 0.02 * Math.max(0, x - 0.6) * (1 - x);
  const beach = { bed: hill, at: (x, y) => (x > 0.6 ? { eta: hill(x) } : wave.at(x, y, 0)) };
  const mesh = irregularRectangle({ x: [-1, 1], y: [0, 0.2], size: 0.04 });
  const { x, depth } = await simulate(problemOf(mesh, beach, { adapt: ale }), native, 0);
  expect(largest(depth.filter((_, i) => x[i] > 0.51))).toBe(0);
});
