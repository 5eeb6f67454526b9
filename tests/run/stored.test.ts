// The folders in stored/ were written by the releases that they name, on the js backend. Every later release must open
// and resume them, so once a release is out they are never made again: a failure here is a promise broken.
import { cpSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { loadCase } from "../../src/case/load.ts";
import { openResults } from "../../src/io/ugrid-reader.ts";
import { runCase } from "../../src/run/run.ts";
import { followFolder } from "../../src/viewer/folder.ts";
import { scratch } from "../helpers/cases.ts";

const STORED = join(import.meta.dirname, "stored");
/** The height [m] of the hump from which the runs start. */
const HEIGHT = 0.1;

test.for(readdirSync(STORED))("the results of %s open, and the run goes on", async (name) => {
  const out = scratch();
  cpSync(join(STORED, name), out, { recursive: true });
  const before = JSON.parse(readFileSync(join(out, "summary.json"), "utf8"));
  const viewed = await followFolder(out, (note) => expect.fail(note))();
  expect(viewed.mesh.triangles.length / 3).toBe(before.triangles);

  const longer = await loadCase(join(out, "case.yaml"), { set: ["time.end=1"] });
  const resumed = await runCase(longer, { backend: "js", out, resume: true });
  expect(resumed.summary).toMatchObject({ status: "completed", resumedFrom: 0.5, time: 1 });
  expect(resumed.summary.notes.join()).not.toMatch(/afresh/);
  expect(resumed.summary.volume.error).toBeLessThan(1e-12);
  expect([...openResults(join(out, "fields.nc")).times]).toEqual([0, 0.5, 1]);

  // Schemes may improve between releases, so the first half need not be today's to the last digit.
  const fresh = await runCase(longer, { backend: "js" });
  expect(resumed.gauges.times).toEqual(fresh.gauges.times);
  const levelsOf = ({ gauges }) => gauges.values.filter((_, k) => k % 4 === 0);
  for (const [k, level] of levelsOf(fresh).entries()) {
    expect(Math.abs(levelsOf(resumed)[k] - level)).toBeLessThan(0.05 * HEIGHT);
  }
});
