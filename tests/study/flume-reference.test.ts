import { expect, test } from "vitest";
import { loadCase } from "../../src/case/load.ts";
import { InputError } from "../../src/errors.ts";
import { prepareCase } from "../../src/setup/prepare.ts";
import { planFlume } from "../../src/study/flume/reference.ts";
import { highest } from "../helpers/extremes.ts";
import { strip } from "./strip.ts";

const plan = async (change) => planFlume(await prepareCase(await loadCase({ ...strip, ...change })));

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
  expect(highest(eta.map((level, i) => Math.abs(level - 2 - exact(x[i]))))).toBeLessThan(2e-7);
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
