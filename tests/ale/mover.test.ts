// Where the mover takes the nodes, and its keys.
import { expect, test } from "vitest";
import { loadCase } from "../../src/case/load.ts";
import { gaugeSeries } from "../../src/results/result.ts";
import { refusal } from "../helpers/cases.ts";
import { largest, lowest } from "../helpers/extremes.ts";
import { run } from "../helpers/resuming.ts";

const options = { backend: "auto", threads: 1 };
const channel = { mesh: { rectangle: { x: [0, 1e6], y: [0, 6e4] }, size: 12e3 }, bed: -4000 };
const subfault = {
  x: 5e5,
  y: 3e4,
  depth: 1e4,
  length: 2e5,
  width: 4e4,
  strike: 0,
  dip: 20,
  rake: 90,
  slip: 5,
  rise: 60,
};
const earthquake = { reference: "centroid", subfaults: [subfault] };
const nodesWithin = ({ x }, centre, reach) => x.filter((each) => Math.abs(each - centre) < reach).length;

test("the monitor tsunami leaves the crest that runs away from the gauge, and serves the other better", async () => {
  const [c, end, at] = [Math.sqrt(9.81 * 4000), 1600, 8e5];
  const source = { ...channel, initial: { eta: "exp(-((x - 5e5) / 2e4)^2)" }, time: { end } };
  const [mean, tsunami] = await Promise.all(
    ["mean", "tsunami"].map(async (monitor) => {
      const output = { gauges: { buoy: [at, 3e4] } };
      const { fields, gauges } = await run({ ...source, output, adapt: { type: "ale", monitor } }, options);
      const exact = (t) => 0.5 * Math.exp(-(((at - 5e5 - c * t) / 2e4) ** 2));
      const error = largest(gaugeSeries(gauges, "buoy").map((level, k) => level - exact(gauges.times[k])));
      return { error, left: nodesWithin(fields, 5e5 - c * end, 4e4), right: nodesWithin(fields, 5e5 + c * end, 4e4) };
    }),
  );
  expect(mean.right / mean.left).toBeCloseTo(1, 0);
  expect(tsunami.right / tsunami.left).toBeGreaterThan(1.5);
  expect(tsunami.error).toBeLessThan(mean.error);
});

test("the nodes gather over an earthquake before it has raised the water", async () => {
  const { fields, prepared } = await run({ ...channel, earthquake, adapt: "ale", time: { end: 0.01 } }, options);
  expect(largest(fields.eta)).toBeLessThan(1e-3);
  expect(nodesWithin(fields, 5e5, 4e4) / nodesWithin(prepared.problem.mesh, 5e5, 4e4)).toBeGreaterThan(1.5);
});

test("tsunami is the default with an earthquake or a focus, unless the case speaks of the monitor", async () => {
  const typeOf = async (keys) =>
    (await loadCase({ ...channel, adapt: "ale", time: { end: 1 }, ...keys })).spec.adapt.monitor.type;
  const focus = [{ rectangle: { x: [0, 1e5], y: [0, 6e4] } }];
  const cases = [{}, { earthquake }, { focus }, { earthquake, adapt: { type: "ale", monitor: { cap: 4 } } }];
  expect(await Promise.all(cases.map(typeOf))).toEqual(["mean", "tsunami", "tsunami", "mean"]);
});

test.for(["ale", "rezone"])(
  "under %s the mesh answers a new monitor sooner with more sweeps, and more plans",
  async (type) => {
    const monitor = { type: "assigned", omega: "t > 0 ? 1 + 3 * exp(-((x - 5e5) / 1e5)^2) : 1" };
    const drawnWith = async (keys) => {
      const { fields, summary, prepared } = await run(
        { ...channel, adapt: { type, monitor, ...keys }, time: { end: 400 } },
        options,
      );
      expect(largest(fields.eta)).toBeLessThan(1e-15 * 4000);
      expect(summary.volume.error).toBeLessThan(1e-14);
      return -lowest(fields.x.map((x, i) => x - prepared.problem.mesh.x[i]));
    };
    const drawn = [];
    for (const keys of [
      { sweeps: 1, interval: 6 },
      { sweeps: 1, interval: 2 },
      { sweeps: 4, interval: 2 },
    ])
      drawn.push(await drawnWith(keys));
    expect(drawn[0]).toBeGreaterThan(0);
    expect(Math.min(drawn[1] / drawn[0], drawn[2] / drawn[1]), `${drawn}`).toBeGreaterThan(1.5);
    expect(await refusal(drawnWith({ interval: 0 }))).toMatch(/adapt.interval/);
  },
);
