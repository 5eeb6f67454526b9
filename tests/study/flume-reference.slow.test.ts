import { expect, test } from "vitest";
import { compare } from "../../src/study/compare.ts";
import { flumeTable } from "../../src/study/comparison-table.ts";
import { strip } from "./strip.ts";

const options = { repeat: 1, backend: "js", vary: ["constants.edge=0.5,0.25"] };
/** The limits on the size of the errors are for this integrator. */
const byRk2 = { ...strip, scheme: { integrator: "rk2" } };

test("triangles converge to the flume over a slope, and each model has a flume of its own", async () => {
  const vary = ["model=shallow-water,green-naghdi", ...options.vary];
  const comparison = await compare(byRk2, { ...options, vary });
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
  const { rows } = await compare({ ...byRk2, ...forced }, options);
  expect(rows[1].orders.l1).toBeGreaterThan(1.7);
  expect(rows[1].errors.largest).toBeLessThan(1e-4);
});
