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
  const { steps, frames, limit } = await check(pit);
  const { summary } = await runCase(await loadCase(pit), { backend: "js" });
  expect(Math.abs(steps - summary.steps)).toBeLessThanOrEqual(frames);
  expect(frames).toBe(5);
  expect(Math.hypot(limit.at[0] - 7, limit.at[1] - 2)).toBeLessThan(0.7);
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
