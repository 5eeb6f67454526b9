import { expect, test } from "vitest";
import { loadCase } from "../../src/case/load.ts";
import { InputError } from "../../src/errors.ts";
import { prepareCase } from "../../src/setup/prepare.ts";
import { compare } from "../../src/study/compare.ts";
import { flumeTable } from "../../src/study/comparison-table.ts";
import { planFlume } from "../../src/study/flume/reference.ts";

const strip = {
  constants: { edge: 0.5 },
  seaLevel: 2,
  mesh: { rectangle: { x: [0, 20], y: [0, "2 * edge"] }, size: "edge" },
  bed: "1.25 + 0.25 * tanh((x - 12) / 2)",
  initial: { eta: "2 + 0.05 * exp(-(x - 8)^2 / 4)" },
  time: { end: 2 },
  compare: { reference: "flume" },
};
const plan = async (change) => planFlume(await prepareCase(await loadCase({ ...strip, ...change })));
const options = { backend: "js", vary: ["constants.edge=0.5,0.25"] };

test("triangles converge to the flume over a slope, and each model has a flume of its own", async () => {
  const vary = ["model=shallow-water,green-naghdi", ...options.vary];
  const comparison = await compare(strip, { ...options, vary });
  const { rows } = comparison;
  for (const { orders } of [rows[1], rows[3]]) expect(orders.l1).toBeGreaterThan(1.8);
  expect(rows.map(({ flume }) => rows.findIndex((row) => row.flume === flume))).toEqual([0, 0, 2, 2]);
  expect(rows[3].flume.change.l1).toBeLessThan(0.2 * rows[3].errors.l1);
  expect(flumeTable(comparison).rows.length).toBe(2 * (rows[0].flume.nodes + 1));
});

test("the gauges converge with a wavemaker, a sponge, an open end and friction", async () => {
  const forced = {
    initial: {},
    wavemaker: { type: "regular", x: 7, amplitude: 0.01, period: 3, ramp: 2 },
    sponge: { east: 6 },
    boundaries: { west: "open" },
    friction: { type: "manning", n: 0.5 },
    time: { end: 5 },
    output: { gauges: { west: [2, "edge"], east: [16, "edge"] } },
    compare: { quantity: "gauges", flume: { nodes: 100, integrator: { type: "rk45", tolerance: 1e-5 } } },
  };
  const { rows } = await compare({ ...strip, ...forced }, options);
  expect(rows[1].orders.l1).toBeGreaterThan(1.7);
  expect(rows[1].errors.largest).toBeLessThan(1e-4);
});

test.each([
  ["open", "differences"],
  ["open", "fourier"],
  ["periodic", "fourier"],
])("a small hump on a current passes %s ends, by %s", async (end, derivatives) => {
  const hump = (x) => 1e-4 * Math.exp(-((x - 10) ** 2) / 2);
  const { solve } = await plan({
    ...{ gravity: 1, bed: 1, initial: { eta: "2 + 1e-4 * exp(-(x - 10)^2 / 2)", u: 0.01 }, time: { end: 12 } },
    ...{
      boundaries: { west: end, east: end },
      compare: { flume: { derivatives, nodes: derivatives === "fourier" ? 64 : 128 } },
    },
  });
  const { x, eta } = solve().profile;
  const images = end === "open" ? [0] : [-20, 0, 20];
  const exact = (at) => images.reduce((sum, by) => sum + (hump(at + by - 12.12) + hump(at + by + 11.88)) / 2, 0);
  expect(Math.max(...eta.map((level, i) => Math.abs(level - 2 - exact(x[i]))))).toBeLessThan(2e-7);
});

test.each([
  [{ bed: "1 + y / 10" }, /bed: This varies in y/],
  [{ initial: { v: 0.1 } }, /initial.v: The water moves along y/],
  [{ bed: "x / 8" }, /bed: The flume must be under water/],
  [{ boundaries: { north: "open" } }, /boundaries.north: The flume cannot have "open"/],
  [{ boundaries: { west: { type: "level", eta: 2 } } }, /boundaries.west: The flume cannot have "level"/],
  [{ sponge: { north: 0.2 } }, /sponge.north/],
  [{ airPressure: "x" }, /airPressure: The flume does not have this/],
  [
    {
      mesh: {
        polygon: [
          [0, 0],
          [20, 0],
          [20, 2],
          [0, 1],
        ],
        size: 0.5,
      },
    },
    /mesh: .*rectangle/,
  ],
  [{ compare: { flume: { derivatives: "fourier", nodes: 100 } } }, /compare.flume.nodes: .*128/],
])("refuses %j", async (change, message) => {
  const error = await plan(change).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(message);
});
