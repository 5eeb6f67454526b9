import { describe, expect, test } from "vitest";
import { meanMonitor, thesisMonitor } from "../../src/ale/options.ts";
import { meshPolygon } from "../../src/mesh/generate.ts";
import { orderMesh } from "../../src/mesh/order.ts";
import { damBreak } from "../../src/physics/exact/index.ts";
import { native, onEveryBackend } from "../helpers/backends.ts";
import { irregularRectangle } from "../helpers/meshes.ts";
import { schemes } from "../helpers/schemes.ts";
import { bowl, island, square, vortex } from "../helpers/set-ups.ts";
import {
  depthError,
  doubledAreas,
  g,
  largest,
  largestDischarge,
  leastAreaShare,
  problemOf,
  simulate,
} from "../helpers/simulate.ts";

const ale = { type: "ale", monitor: meanMonitor };
const turn = 2 * Math.PI;
/** Swings the nodes of the unit square by up to 0.04, and lets those on its sides slide. */
const wobble = {
  type: "prescribed",
  x: ({ x, y, t }) => x + 0.04 * Math.sin(turn * x) * Math.cos(turn * y) * Math.sin((turn * t) / 0.6),
  y: ({ x, y, t }) => y + 0.04 * Math.sin(turn * y) * Math.cos(2 * turn * x) * Math.sin((turn * t) / 0.45),
};
const stoker = { ...damBreak({ position: 0.5, upstream: 1, downstream: 0.2 }, g), hasDam: true };
const strip = () => irregularRectangle({ x: [0, 1], y: [0, 0.2], size: 0.02 });

describe.for(schemes)("$name", ({ scheme }) => {
  test("uniform flow stays uniform over 1000 steps of motion, and cells keep their true areas", async () => {
    const mesh = vortex.mesh(24);
    const stream = { bed: () => -1, at: () => ({ eta: 0, u: 0.7, v: -0.4 }) };
    const result = await simulate(problemOf(mesh, stream, { scheme, adapt: wobble }), native, 3.7);
    expect(result.steps).toBeGreaterThan(1000);
    expect(result.maxDisplacement).toBeGreaterThan(0.039);
    expect(largest([...result.eta, ...result.u.map((u) => u - 0.7), ...result.v.map((v) => v + 0.4)])).toBeLessThan(
      1e-12,
    );
    const areas = new Float64Array(mesh.x.length);
    doubledAreas(mesh, result).forEach((doubled, t) => {
      for (let k = 0; k < 3; k++) areas[mesh.periodic.twin[mesh.triangles[3 * t + k]]] += doubled / 6;
    });
    expect(largest(areas.map((area, i) => area - result.area[i]))).toBeLessThan(1e-15);
  });

  test("a lake keeps its level and volume while nodes cross its shore, and the bed stays near the given one", async () => {
    const problem = problemOf(square(1, 1 / 30), island, { scheme, adapt: wobble, gauges: [[0.3, 0.45]] });
    const errors = [];
    const result = await simulate(problem, native, [1, 2.3, 3.7, 4.9, 6.1], ({ x, y, bed, area }) => {
      errors.push(area.reduce((sum, size, i) => sum + size * Math.abs(bed[i] - island.bed(x[i], y[i])), 0));
    });
    expect(result.steps).toBeGreaterThan(1000);
    expect(largestDischarge(result)).toBeLessThan(1e-12);
    expect(result.volumeError).toBeLessThan(1e-12);
    expect(result.minDepth).toBe(0);
    expect(Math.max(...errors)).toBeLessThan(0.0005 * 0.6);
    // What is recorded at fixed places does not feel the nodes pass.
    const depths = result.gauges.values.filter((_, k) => k % 4 === 1);
    expect(Math.max(...depths) - Math.min(...depths)).toBeLessThan(1e-12);
    expect(largest(result.maxima.eta.filter(Number.isFinite).map((eta) => eta - 0.3))).toBeLessThan(1e-12);
  });

  test("the vortex converges at second order under prescribed motion", async () => {
    const errorOn = async (cells) =>
      depthError(
        await simulate(problemOf(vortex.mesh(cells), vortex.solution, { scheme, adapt: wobble }), native, vortex.end),
        vortex.solution,
      );
    expect(Math.log2((await errorOn(36)) / (await errorOn(72)))).toBeGreaterThan(1.8);
  });

  onEveryBackend(test, "the same nodes follow a bore with under 0.4 of the error", async (backend) => {
    const run = (adapt, on) => simulate(problemOf(strip(), stoker, { scheme, adapt, gauges: [[0.7, 0.1]] }), on, 0.12);
    const [fixed, moving] = [await run(undefined, native), await run(ale, backend)];
    expect(depthError(moving, stoker) / depthError(fixed, stoker)).toBeLessThan(0.4);
    expect(moving.volumeError).toBeLessThan(backend.precision === "f64" ? 1e-12 : 1e-5);
    // The bore travels at 2.969 m/s, and passes the gauge and the nodes' first places when it should.
    const passing = moving.gauges.times.find((_, k) => moving.gauges.values[4 * k] > 0.35);
    expect(passing).toBeCloseTo(0.2 / 2.969, 2);
    const first = strip();
    const lags = first.x.map((x, i) => (x > 0.6 && x < 0.8 ? moving.maxima.arrival[i] - (x - 0.5) / 2.969 : 0));
    expect(largest(lags)).toBeLessThan(0.006);
  });

  test("a 1 m pulse, 50 km wide on 4000 m, has under half the error", async () => {
    const c = Math.sqrt(4000 * g);
    const shape = (x) => Math.exp(-(((x - 2e5) / 25e3) ** 2));
    const pulse = { bed: () => -4000, at: (x, _, t) => ({ eta: shape(x - c * t), u: (c / 4000) * shape(x - c * t) }) };
    const mesh = irregularRectangle({ x: [0, 1e6], y: [0, 1e5], size: 12e3 });
    const errorWith = async (adapt) =>
      depthError(await simulate(problemOf(mesh, pulse, { scheme, adapt }), native, 2500), pulse);
    expect((await errorWith(ale)) / (await errorWith(undefined))).toBeLessThan(0.5);
  });

  test("a moving shoreline keeps its volume, and no depth is negative", async () => {
    const result = await simulate(problemOf(bowl.mesh(0.086), bowl.solution, { scheme, adapt: ale }), native, bowl.end);
    expect(result.volumeError).toBeLessThan(1e-12);
    expect(result.minDepth).toBe(0);
    expect(result.clipped).toBeLessThan(1e-13 * result.volume);
    expect(depthError(result, bowl.solution)).toBeLessThan(1e-3);
  });

  test("a breached dam folds nothing at its corners, in at most 3.5 times the steps", async () => {
    const points = [
      0, 0, 95, 0, 95, 95, 105, 95, 105, 0, 200, 0, 200, 200, 105, 200, 105, 170, 95, 170, 95, 200, 0, 200,
    ];
    const outline = { points: Array.from({ length: 12 }, (_, k) => points.slice(2 * k, 2 * k + 2)) };
    const mesh = orderMesh(meshPolygon({ outline, size: 4 }));
    const breach = { bed: () => 0, at: (x) => ({ eta: x < 95.001 ? 10 : 5 }) };
    const run = (adapt) => simulate(problemOf(mesh, breach, { scheme, adapt }), native, 7.2);
    const [fixed, moving] = [await run(), await run(ale)];
    expect(moving.steps / fixed.steps).toBeLessThan(3.5);
    expect(moving.leastAreaShare).toBeGreaterThanOrEqual(0.05);
    expect(leastAreaShare(mesh, moving)).toBeGreaterThanOrEqual(moving.leastAreaShare - 1e-9);
  });

  test.for(["rezone", "rezone-full"])("%s conserves volume, and beats the fixed mesh on a bore", async (type) => {
    const run = (adapt) => simulate(problemOf(strip(), stoker, { scheme, adapt }), native, 0.12);
    const [fixed, moving] = [await run(), await run({ ...ale, type })];
    expect(moving.volumeError).toBeLessThan(1e-12);
    expect(depthError(moving, stoker)).toBeLessThan(0.8 * depthError(fixed, stoker));
  });
});

const circling = ({ x, y, t }) =>
  1 + 1000 * Math.exp(-30 * ((x - 0.8 * Math.cos(3 * t)) ** 2 + (y - 0.8 * Math.sin(3 * t)) ** 2));
const noise = ({ x, y, t }) => 500 * (1 + Math.sin(9173 * x + 517 * t) * Math.sin(7351 * y));

test.for([
  { name: "a circling spot", type: "ale", monitor: { type: "assigned", omega: circling } },
  { name: "noise", type: "ale", monitor: { type: "assigned", omega: noise } },
  { name: "a circling spot, with rezoning", type: "rezone", monitor: { type: "assigned", omega: circling } },
  { name: "the thesis's monitor", type: "ale", monitor: thesisMonitor },
])("under $name, nodes slide round a graded basin and its lake stays still", async ({ type, monitor }) => {
  const points = Array.from({ length: 60 }, (_, k) => [Math.cos((turn * k) / 60), Math.sin((turn * k) / 60)]);
  const mesh = orderMesh(meshPolygon({ outline: { points }, size: (x, y) => 0.05 + 0.06 * Math.hypot(x, y) }));
  const lake = { bed: (x, y) => island.bed(0.5 + x / 2, 0.5 + y / 2), at: island.at };
  const result = await simulate(problemOf(mesh, lake, { adapt: { type, monitor } }), native, 1.5);
  expect(largestDischarge(result)).toBeLessThan(1e-12);
  expect(result.volumeError).toBeLessThan(1e-12);
  expect(result.leastAreaShare).toBeGreaterThan(0.05 - 1e-12);
  const rim = [...new Set(mesh.boundary.edges)];
  expect(largest(rim.map((i) => Math.hypot(result.x[i], result.y[i]) - 1))).toBeLessThan(0.01);
  expect(largest(rim.map((i) => result.x[i] - mesh.x[i]))).toBeGreaterThan(1e-4);
});
