import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { run } from "../../src/index.ts";
import { withReleasedProjections } from "../../src/io/crs-plain.ts";
import { refusal, scratch } from "../helpers/cases.ts";

const grid = (corner) => `ncols 2\nnrows 2\nxllcenter -9000\nyllcenter -9000\ncellsize 18000\n${corner} -20\n-30 -45\n`;

test("a run whose bed was projected as in 0.1.0 goes on to the water of an unbroken one", async () => {
  const folder = scratch({ "bed.asc": grid(-10) });
  const crs = "+proj=sterea +lat_0=52 +lon_0=5 +ellps=bessel +towgs84=565,50,465 +units=m";
  const source = (end) => ({
    coordinates: "sphere",
    mesh: { rectangle: { x: [4.98, 5.02], y: [51.99, 52.01] }, size: 300 },
    bed: { file: join(folder, "bed.asc"), crs },
    initial: { eta: "10 * (x - 5)" },
    time: { end },
    output: { every: 10 },
  });
  const options = { out: join(folder, "out"), resume: true, threads: 1 };
  const whole = await withReleasedProjections(() => run(source(30), { threads: 1 }));
  await withReleasedProjections(() => run(source(10), options));
  await run(source(20), options);
  const { fields, summary } = await run(source(30), options);
  expect(summary.notes.join()).toMatch(/projected as 0.1.0 did/);
  expect(fields).toEqual(whole.fields);
  writeFileSync(join(folder, "bed.asc"), grid(-11));
  expect(await refusal(run(source(40), options))).toMatch(/the bed is not the same/);
});
