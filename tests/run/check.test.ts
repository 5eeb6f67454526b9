import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { loadCase } from "../../src/case/load.ts";
import { checkCommand } from "../../src/cli/check.ts";
import { checkCase } from "../../src/run/check.ts";
import { runCase } from "../../src/run/run.ts";
import { basin, refusal, scratch } from "../helpers/cases.ts";

const check = async (source) => checkCase(await loadCase(source), { backend: "js" });
const keysIn = (message) => message.split("\n").map((line) => line.split(": ")[1]);

test.for(["fv", "rd"])("the steps of a calm run are foreseen, with the pit that sets them (%s)", async (scheme) => {
  const pit = { ...basin, scheme, bed: "-1 - 50 * exp(-4 * ((x - 7)^2 + (y - 2)^2))", output: { every: 0.3 } };
  const {
    steps,
    disk: { frames },
    limit,
  } = await check(pit);
  const { summary } = await runCase(await loadCase(pit), { backend: "js" });
  expect(Math.abs(steps - summary.steps)).toBeLessThanOrEqual(frames);
  expect(frames).toBe(5);
  expect(Math.hypot(limit.at[0] - 7, limit.at[1] - 2)).toBeLessThan(0.7);
});

test("the levels and the node-steps of a graded mesh are foreseen, with its smallest triangles", async () => {
  const graded = {
    ...basin,
    mesh: { ...basin.mesh, size: "0.02 + 0.1 * hypot(x - 7, y - 2)" },
    initial: { eta: "0.01 * cos(pi * x / 10)" },
    time: { end: 0.5, local: true },
  };
  const { cost } = await check(graded);
  const { summary } = await runCase(await loadCase(graded), { backend: "js" });
  expect(Math.abs(cost.nodeSteps / summary.nodeSteps - 1)).toBeLessThan(0.2);
  const global = await runCase(await loadCase({ ...graded, time: { end: 0.5, local: false } }), { backend: "js" });
  expect(Math.abs(cost.globalNodeSteps / global.summary.nodeSteps - 1)).toBeLessThan(0.2);
  expect(cost.levels.map(({ step }) => step / cost.levels[0].step).slice(0, 4)).toEqual([1, 2, 4, 8]);
  expect(cost.levels.reduce((sum, { work }) => sum + work, 0)).toBeCloseTo(1, 12);
  expect(cost.seconds).toBeGreaterThan(0);
  const [{ at, shortestEdge }, second] = cost.triangles;
  expect(Math.hypot(at[0] - 7, at[1] - 2)).toBeLessThan(0.1);
  expect(shortestEdge).toBeLessThan(0.03);
  expect(Math.hypot(second.at[0] - at[0], second.at[1] - at[1])).toBeGreaterThan(0.1);
});

test("faults that do not depend on one another are listed together", async () => {
  const faulty = {
    ...basin,
    initial: { eta: "sqrt(x - 5)" },
    friction: { type: "manning", n: "x - 5" },
    boundaries: { wset: "open", east: { type: "level", eta: { file: "tide.csv" } } },
    output: { gauges: { a: [11, 2], b: [5, 2], c: [5, 7] }, runup: { r: { from: [11, 1], to: [20, 1] } } },
  };
  expect(keysIn(await refusal(check(faulty))).sort()).toEqual([
    ...["boundaries.east.eta", "boundaries.wset", "friction.n", "initial.eta"],
    ...["output.gauges.a", "output.gauges.c", "output.runup.r.from"],
  ]);
  expect(await refusal(check({ ...faulty, bed: { file: "bed.asc" } }))).toMatch(/bed\.asc.*\n.*tide\.csv/);
  const far = { x: [100, 110], y: [0, 4], cell: 1 };
  const maps = await refusal(check({ ...basin, output: { maps: { a: far, b: far } } }));
  expect(keysIn(maps)).toEqual(["output.maps.a", "output.maps.b"]);
});

test("the command draws a dry basin with its gauges, and replaces no file unasked", async () => {
  const dry = { ...basin, title: "<b>dry</b>", bed: 1, output: { gauges: { pier: [5, 2] } } };
  const folder = scratch({ "dry.json": JSON.stringify(dry) });
  const args = [join(folder, "dry.json"), "--backend", "js", "--out", join(folder, "dry.html")];
  const log = vi.spyOn(console, "log").mockImplementation(() => {});
  vi.spyOn(console, "error").mockImplementation(() => {});
  expect(await checkCommand(args)).toBe(0);
  expect(log.mock.calls.join("\n")).toMatch(/Limited by +no cell yet\nSteps +about \d+.*\nMemory +[\d.]+ MB/);
  const page = readFileSync(join(folder, "dry.html"), "utf8");
  expect(page).toMatch(/>pier</);
  expect(page).not.toContain("<b>dry");
  expect(await refusal(checkCommand(args))).toMatch(/--overwrite/);
});
