// One set of constants breaks a bore on a level bed, spares a wave that shoals, and breaks waves on a shoal.
import { expect, test } from "vitest";
import { loadCase } from "../../src/case/load.ts";
import { gaugeSeries } from "../../src/results/result.ts";
import { runCase } from "../../src/run/run.ts";
import { firstCrest } from "../../src/validation/checks/bores.ts";
import { largest } from "../helpers/simulate.ts";

const run = async (name, ...set) => runCase(await loadCase(name, { set }), { backend: "native", threads: 1 });

test.each(["fv", "rd"])(
  "the first crest of a bore of Froude number 1.33 is as Treske measured (%s)",
  async (scheme) => {
    const result = await run("favre-bore", `scheme=${scheme}`, "constants.distance=100");
    expect(firstCrest(result)).toBeGreaterThan(0.56);
    expect(firstCrest(result)).toBeLessThan(0.73);
    expect(result.summary.breaking.broke).toBe(true);
  },
);

test("Grilli's solitary wave keeps its crest up to the last gauge, and breaks near it", async () => {
  const depth = 0.44;
  const { gauges, summary } = await run("grilli-shoaling");
  expect(Math.abs(largest(gaugeSeries(gauges, "g9")) / (0.341 * depth) - 1)).toBeLessThan(0.1);
  expect(summary.breaking.broke).toBe(true);
});

test("waves break on Vincent and Briggs' shoal, and are then lowest on its axis", async () => {
  const { summary } = await run("vincent-briggs-breaking", "mesh.rectangle.y=[0, 5.5]");
  const [onAxis, beside] = ["g0", "g3"].map((gauge) => summary.waves[gauge].height / 0.135);
  expect(Math.abs(onAxis - 0.79)).toBeLessThan(0.25);
  expect(Math.abs(beside - 1.1)).toBeLessThan(0.25);
  expect(beside).toBeGreaterThan(onAxis);
  expect(Math.abs(summary.breaking.longest.at[0] - 6.1)).toBeLessThan(3.05);
});
