import { cpSync, readFileSync, truncateSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { loadCase } from "../../src/case/load.ts";
import { prepareCase } from "../../src/setup/prepare.ts";
import { refusal, scratch } from "../helpers/cases.ts";
import { bytesOf, expectSameFiles, run, stopAfter } from "../helpers/resuming.ts";
import { largest } from "../helpers/simulate.ts";
import { bay, nestedIn, rectangle, runBoth } from "./nest-runs.ts";

const prepare = async (spec) => prepareCase(await loadCase(spec));
const small = { ...bay, mesh: { ...bay.mesh, size: 7 }, time: { end: 12 } };

test("still water stays still over another bed and shore, and the fine run's own waves leave", async () => {
  const still = { ...small, initial: {}, time: { end: 30 } };
  const { out, child } = await runBoth(still, { bed: `${bay.bed} + 0.2 * sin(x / 2)`, time: { end: 3 } });
  expect(largest(child.fields.u) + largest(child.fields.v)).toBeLessThan(1e-12);

  const inner = { rectangle: { x: [10, 40], y: [10, 40] } };
  await run({ ...still, output: { nests: { inner, bay: { rectangle } } } }, { out, overwrite: true });
  const { fields } = await run({
    ...{ mesh: { ...inner, size: 2 }, bed: bay.bed, boundaries: { "*": { type: "nest", from: out } } },
    ...{ initial: { eta: "0.1 * exp(-((x - 25)^2 + (y - 25)^2) / 16)" }, time: { end: 15 } },
  });
  expect(largest(fields.eta)).toBeLessThan(0.001);
});

test("a wave enters a deeper bed as it would cross a step", async () => {
  const [out, box] = [scratch(), { x: [0, 300], y: [0, 8] }];
  const flume = { time: { end: 50 }, mesh: { rectangle: box, size: 4 } };
  const west = { type: "wave", eta: "0.001 * exp(-((t - 25) / 9)^2)" };
  const line = [0, 8].map((y) => [100, y]);
  await run({ ...flume, bed: -10, boundaries: { west, east: "open" }, output: { nests: { cut: { line } } } }, { out });
  const { maxima } = await run({
    ...{ ...flume, bed: -13, mesh: { rectangle: { ...box, x: [100, 300] }, size: 4 } },
    boundaries: { west: { type: "nest", from: out }, east: "open" },
  });
  // With the velocity kept in place of the discharge, it would be 1.07.
  expect(largest(maxima.eta) / 0.001).toBeCloseTo(2 / (1 + Math.sqrt(1.3)), 1.7);
});

test("both runs resume to the bytes of unbroken ones, and the fine one only with the same water", async () => {
  const [whole, broken, moved, fineWhole, fine] = [0, 1, 2, 3, 4].map(() => scratch());
  const large = { ...small, output: { ...small.output, csv: true } };
  await run(large, { out: whole });
  await stopAfter(0, large, { out: broken });
  await stopAfter(5, large, { out: broken, resume: true });
  expect(await refusal(prepare(nestedIn(broken, large)))).toMatch(/ends at .* goes on to 12 s. That run is unfinished/);
  cpSync(broken, moved, { recursive: true });
  truncateSync(join(moved, "nest-bay.nc"), 3000);
  expect(await refusal(run(large, { out: moved, resume: true }))).toMatch(/nest-bay.nc is missing or cut short/);
  await run(large, { out: broken, resume: true });
  expect(bytesOf(broken, "nest-bay.nc").equals(bytesOf(whole, "nest-bay.nc"))).toBe(true);
  expect(readFileSync(join(broken, "seiche-manifest.json"), "utf8")).toMatch(/"nest-bay.nc": "\d+ /);

  const coarse = { mesh: { rectangle, size: 5 } };
  await run(nestedIn(whole, large, coarse), { out: fineWhole });
  await stopAfter(9, nestedIn(whole, large, coarse), { out: fine });
  await run({ ...large, friction: { type: "manning", n: 0.1 } }, { out: whole, overwrite: true });
  const resume = (from) => run(nestedIn(from, large, coarse), { out: fine, resume: true });
  expect(await refusal(resume(whole))).toMatch(/the water of the large run is not the same/);
  await resume(broken);
  expectSameFiles(fine, fineWhole);
});
