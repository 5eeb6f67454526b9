import { expect, test } from "vitest";
import { js } from "../helpers/backends.ts";
import { irregularRectangle } from "../helpers/meshes.ts";
import { fv, g, largest, problemOf, rd, simulate } from "../helpers/simulate.ts";

const schemes = [
  ...[
    ["hancock", 2],
    ["rk2", 2],
    ["ssp-rk3", 3],
    ["ab3", 3],
  ].map(([name, order]) => ({ name, order, scheme: fv({ integrator: name }) })),
  { name: "rd", order: 2, scheme: rd() },
];
const sum = (values) => values.reduce((a, b) => a + b);
const channel = (size, periodic) => irregularRectangle({ x: [0, 20], y: [0, 8], size, periodic });

test.for(schemes)("under $name, friction slows a current at order $order", async ({ scheme, order }) => {
  const [depth, manning, end] = [0.1, 0.03, 10];
  const exact = 1 / (1 + (g * manning ** 2 * end) / depth ** (4 / 3));
  expect(exact).toBeCloseTo(0.34457, 5);
  const current = { bed: () => 0, at: () => ({ eta: depth, u: 1 }) };
  const runs = [];
  for (const size of [2, 1]) {
    const { u, area, steps } = await simulate(
      problemOf(channel(size, { x: true }), current, { scheme, manning }),
      js,
      end,
    );
    runs.push({ steps, error: Math.abs(sum(u.map((speed, i) => area[i] * speed)) / sum(area) - exact) });
  }
  const [coarse, fine] = runs;
  expect(coarse.error).toBeLessThan(6e-4);
  expect(Math.log(coarse.error / fine.error) / Math.log(fine.steps / coarse.steps)).toBeGreaterThan(order - 0.2);
});

// Friction stops the thinnest sheet within a thousandth of a step, and the deepest in some twenty steps.
test.for(schemes)("under $name, sheets of any depth reach Manning's speed, and do not swing", async ({ scheme }) => {
  const [slope, manning] = [0.01, 0.1];
  for (const depth of [1e-4, 3e-3, 0.1, 1]) {
    const pull = () => ({
      name: "slope",
      at: ({ waterAt }) => ({ force: (i) => ({ x: g * slope * waterAt(i).eta, y: 0 }) }),
    });
    const sheet = { bed: () => 0, at: () => ({ eta: depth }) };
    const problem = problemOf(channel(4, { x: true }), sheet, { scheme, manning, forces: [pull] });
    const { u } = await simulate(problem, js, 150 / Math.sqrt(depth));
    const uniform = (depth ** (2 / 3) * Math.sqrt(slope)) / manning;
    expect(largest(u.map((speed) => speed / uniform - 1)), `${depth} m`).toBeLessThan(1e-6);
  }
});
