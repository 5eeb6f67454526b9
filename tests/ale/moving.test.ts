import { describe, expect, test } from "vitest";
import { thesisMonitor } from "../../src/ale/options.ts";
import { meshPolygon } from "../../src/mesh/generate.ts";
import { orderMesh } from "../../src/mesh/order.ts";
import { native, onFirstBackend } from "../helpers/backends.ts";
import { highest, lowest } from "../helpers/extremes.ts";
import { hancock, schemes } from "../helpers/schemes.ts";
import { bowl, island, square, vortex } from "../helpers/set-ups.ts";
import { depthError, doubledAreas, largest, largestDischarge, problemOf, simulate } from "../helpers/simulate.ts";
import { ale, followedBore, stoker, strip, turn, wobble } from "./set-ups.ts";

describe.for([...schemes, hancock])("$name", ({ name, scheme }) => {
  if (name !== "hancock") followedBore(onFirstBackend, scheme);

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
    expect(highest(errors)).toBeLessThan(0.0005 * 0.6);
    // What is recorded at fixed places does not feel the nodes pass.
    const depths = result.gauges.values.filter((_, k) => k % 4 === 1);
    expect(lowest(depths)).toBeGreaterThan(0.1);
    expect(highest(depths) - lowest(depths)).toBeLessThan(1e-12);
    const { eta, bed } = result.maxima;
    const reached = eta.filter((level, i) => bed[i] < 0.29 || !Number.isNaN(level));
    expect(largest(reached.map((level) => level - 0.3))).toBeLessThan(1e-12);
  });

  test("a moving shoreline keeps its volume, and no depth is negative", async () => {
    const result = await simulate(problemOf(bowl.mesh(0.086), bowl.solution, { scheme, adapt: ale }), native, bowl.end);
    expect(result.maxDisplacement).toBeGreaterThan(0);
    expect(result.volumeError).toBeLessThan(1e-12);
    expect(result.minDepth).toBe(0);
    expect(result.clipped).toBeLessThan(1e-13 * result.volume);
    expect(depthError(result, bowl.solution)).toBeLessThan(1e-3);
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
  { name: "Arpaia's monitor", type: "ale", monitor: thesisMonitor },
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
