import { expect, test } from "vitest";
import { js } from "../helpers/backends.ts";
import { irregularRectangle } from "../helpers/meshes.ts";
import { fv, g, largest, problemOf, rd, simulate } from "../helpers/simulate.ts";
import { randomFlood, speedRatio } from "./random-floods.ts";

// Without a limit, these seeds blow up or pass it a hundred times.
test.each([17, 21, 24, 28, 33, 46])("no water outruns a dam break over the whole fall: seed %i", async (seed) => {
  const flood = randomFlood(seed);
  expect((await speedRatio(flood, js)).ratio, flood.name).toBeLessThan(1.05);
});

const open = { west: { type: "open" }, east: { type: "open" } };
const fastest = ({ maxima }) => largest(maxima.speed.filter(Number.isFinite));

test.each([fv(), rd()])(
  "two rarefactions that part leave no water much faster than they were, under $type",
  async (scheme) => {
    const parting = { bed: () => 0, at: (x) => ({ eta: 0.1, u: 3 * Math.sign(x) }) };
    const mesh = irregularRectangle({ x: [-5, 5], y: [0, 1], size: 0.25 });
    expect(fastest(await simulate(problemOf(mesh, parting, { scheme, boundaries: open }), js, 1))).toBeLessThan(3.3);
  },
);

test.each([fv(), rd()])(
  "the limit does not hold back a sheet that slides down a slope, under $type",
  async (scheme) => {
    const sheet = { bed: (x) => -0.1 * x, at: (x) => ({ eta: 0.01 - 0.1 * x }) };
    const mesh = irregularRectangle({ x: [0, 10], y: [0, 1], size: 0.25 });
    const { x, u } = await simulate(problemOf(mesh, sheet, { scheme }), js, 2);
    // At a Froude number of 6, and clear of both ends.
    expect(largest(u.filter((_, i) => x[i] > 5 && x[i] < 7).map((each) => each / (0.1 * g * 2) - 1))).toBeLessThan(
      0.01,
    );
  },
);
