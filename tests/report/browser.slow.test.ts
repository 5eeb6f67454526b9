import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { writeReport } from "../../src/report/report.ts";
import { scratchFolder } from "../helpers/scratch.ts";
import { closeBrowsersAfterAll, newPage, textsOf } from "../viewer/browsers.ts";
import { jitteredMesh, madeUpRun } from "./made-up-run.ts";

closeBrowsersAfterAll();

const pulse = (t) => 0.1 * Math.exp(-((t - 5) ** 2));
const times = Float64Array.from({ length: 101 }, (_, k) => k / 10);
const gauge = (name, share) => ({
  name,
  at: [5, 0.5],
  quantity: "eta",
  record: { times, values: times.map((t) => share * pulse(t)) },
});

test("in Chromium a report opens with the case, remarks on a large error, and fits a phone and a sheet", async (context) => {
  const run = madeUpRun(scratchFolder(), {
    mesh: jitteredMesh(40, 1, 20, 1),
    bed: () => -1,
    level: (_x, _y, t) => pulse(t),
    times: [0, 10],
    gauges: [gauge("near", 1), gauge("far", 1 / 1.4)],
    keys: {
      initial: { eta: Array(30).fill("sin(x)").join("*") },
      output: { gauges: { far: { at: [5, 0.5], remark: "Two bores collide." } } },
    },
    summary: { warnings: ["Look here."] },
  });
  const url = pathToFileURL(await writeReport(run)).href;
  const { page } = await newPage(context, url);
  await page.goto(url);
  expect((await textsOf(page, "h2")).slice(0, 3)).toEqual(["What was run", "Warnings", "Numerical checks"]);
  expect(await textsOf(page, ".alert")).toEqual([
    "These results come with 1 warning. The errors against the measurements are large at far.",
    "Warning. Look here.",
    "Large error at far. The computed crest is 40 % higher than the recorded one. The case notes: Two bores collide.",
  ]);
  expect(await textsOf(page, "tr")).toContainEqual(expect.stringMatching(/^near\s0 %\s0 s\s/));
  expect((await textsOf(page, "body"))[0]).toContain("seiche view .");

  for (const [media, width] of Object.entries({ screen: 390, print: 718 })) {
    await page.emulateMediaType(media);
    await page.setViewport({ width, height: 800 });
    expect(await page.evaluate(() => document.documentElement.scrollWidth), media).toBe(width);
  }
});
