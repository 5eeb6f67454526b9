import { expect, test } from "vitest";
import { createSimulation } from "../../src/index.ts";
import { basin, refusal } from "../helpers/cases.ts";
import { beach, expectBalance, gainOf, run } from "./line-runs.ts";

test.for([
  ["one global step", { time: { end: 1.2, local: false } }],
  ["local steps", { time: { end: 1.2, local: true } }],
  ["rd", { scheme: "rd" }],
])("under %s, a closed line balances the water within it", async ([, changes]) => {
  expectBalance(await run({ ...beach, ...changes }));
});

test("the discharge at the site of a dam is Ritter's, to the right of the line", async () => {
  const lines = { down: { from: [0, 0], to: [0, 0.3] }, up: { from: [0, 1], to: [0, -1] } };
  const mesh = { rectangle: { x: [-4, 4], y: [0, 0.3] }, size: 0.1 };
  const dam = { mesh, bed: 0, initial: { eta: "x < 0 ? 1 : 0" }, time: { end: 1 }, output: { lines } };
  const { lines: records, summary } = await run(dam);
  const { time, discharge, volume } = records.down;
  expect(discharge.at(-1) / (0.3 * (8 / 27) * Math.sqrt(9.81))).toBeCloseTo(1, 2);
  expect(time.reduce((sum, t, k) => sum + (k && discharge[k] * (t - time[k - 1])), 0)).toBeCloseTo(volume.at(-1), 13);
  expect(summary.lines.down.greatestDischarge).toBe(Math.max(...discharge));
  expect(summary.lines.up.volume).toBe(-volume.at(-1));
});

test.for(["fv", "rd"])(
  "under %s, lines along a thin wall, along a side and through nodes lose no water",
  async (scheme) => {
    const wall = [
      [4, 0],
      [6, 4],
    ];
    const lines = {
      wall: { line: wall },
      west: { from: [0, 0], to: [0, 4] },
      lower: { from: [2, 0], to: [2, 2] },
      upper: { from: [2, 2], to: [2, 4] },
    };
    const result = await run({
      ...basin,
      scheme,
      mesh: {
        ...basin.mesh,
        lines: [
          {
            line: [
              [2, 0],
              [2, 2],
              [2, 4],
            ],
          },
        ],
      },
      walls: [{ line: wall, crest: 0.05 }],
      boundaries: { west: { type: "discharge", flow: 2 } },
      time: { end: 2.5 },
      output: { lines },
    });
    const passed = (name) => result.summary.lines[name].volume;
    const { x, y, triangles } = result.prepared.problem.mesh;
    const middle = (values, t) => (values[triangles[t]] + values[triangles[t + 1]] + values[triangles[t + 2]]) / 3;
    const behind = new Set(triangles.filter((_, k) => middle(x, k - (k % 3)) > 4 + middle(y, k - (k % 3)) / 2));
    expect(passed("wall")).toBeGreaterThan(0.1);
    expect(passed("wall")).toBeCloseTo(
      gainOf(result, (_, __, i) => behind.has(i)),
      12,
    );
    expect(passed("west")).toBeCloseTo(result.summary.volume.inflow, 12);
    expect(passed("lower") + passed("upper")).toBeCloseTo(
      gainOf(result, (east) => east >= 2),
      12,
    );
  },
);

test("nothing passes a wall that is not overtopped, though water goes round its ends", async () => {
  const wall = [
    [4, 1],
    [4.7, 3],
  ];
  const { summary } = await run({
    ...beach,
    walls: [{ line: wall, crest: 5 }],
    output: { lines: { wall: { line: wall } } },
  });
  expect(summary.lines.wall).toEqual({ volume: 0, leastDischarge: 0, greatestDischarge: 0 });
});

test("a simulation that a program steps tells what has passed so far", async () => {
  const lines = { middle: { from: [5, 0], to: [5, 4] } };
  const boundaries = { west: "periodic", east: "periodic" };
  const stream = { ...basin, boundaries, initial: { u: 0.5 }, output: { lines } };
  const simulation = await createSimulation(stream, { backend: "js" });
  await simulation.advanceTo(0.25);
  expect(simulation.lines().middle.volume).toBeCloseTo(0.5, 12);
  simulation.close();
});

test.each([
  [{ far: { from: [20, 0], to: [20, 4] } }, /lines.far: This line crosses no edge/],
  [{ half: { from: [2, 0] } }, /both "from" and "to"/],
  [{ dot: { from: [2, 1], to: [2, 1] } }, /two distinct points/],
  [{ "=1": { from: [2, 0], to: [2, 4] } }, /Give a name/],
])("a line that cannot be measured is refused (%#)", async (lines, message) => {
  expect(await refusal(run({ ...basin, output: { lines } }))).toMatch(message);
});
