import { cpSync, readFileSync, truncateSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { loadCase } from "../../src/case/load.ts";
import { reprojection } from "../../src/io/crs.ts";
import { prepareCase } from "../../src/setup/prepare.ts";
import { refusal, scratch } from "../helpers/cases.ts";
import { bytesOf, expectSameFiles, run, stopAfter } from "../helpers/resuming.ts";
import { largest } from "../helpers/simulate.ts";
import { bay, misfitOf, nestedIn, ofNest, rectangle, runBoth } from "./nest-runs.ts";

const prepare = async (spec) => prepareCase(await loadCase(spec));
const small = { ...bay, mesh: { ...bay.mesh, size: 7 }, time: { end: 12 } };

test("a nested run follows a slanting wave up a beach, at another sea level", async () => {
  const raised = { seaLevel: 3, bed: `3 + ${bay.bed}`, initial: {} };
  const { parent, child } = await runBoth(bay, raised);
  expect(misfitOf(parent, child)).toBeLessThan(0.1);
  expect(child.summary.volume.error).toBeLessThan(1e-12);
  expect(child.summary.notes.join()).toMatch(/seaLevel 0 m. Its waves are put on this case's 3 m/);
  expect(ofNest(child)).toBe("");
});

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

test("low land behind a dike that the large run lacks stays dry", async () => {
  const dike = { bed: `abs(x - 72) < 4 ? 1 : ${bay.bed}`, initial: { eta: "x < 72 ? 0 : -9" }, time: { end: 3 } };
  const { child } = await runBoth({ ...small, initial: {} }, dike);
  expect(largest(child.fields.depth.filter((_, i) => child.fields.x[i] > 72))).toBe(0);
  expect(ofNest(child)).toMatch(/start dry below the large run's water/);
});

test("a run in UTM takes its place and its current from one on the sphere", async () => {
  // 3° from the central meridian at 60°N, the grid is turned by 3° sin 60°.
  const [x, y] = (await reprojection("EPSG:4326", "EPSG:32632"))(12, 60);
  const box = { x: [x - 2000, x + 2000], y: [y - 2000, y + 2000] };
  const ring = [0, 1, 3, 2, 0].map((k) => [box.x[k & 1], box.y[k >> 1]]);
  const out = scratch({ "box.geojson": JSON.stringify({ type: "Polygon", coordinates: [ring] }) });
  const sea = { bed: -100, time: { end: 2 } };
  await run(
    {
      ...{ ...sea, coordinates: { type: "sphere", rotation: 0 }, initial: { u: 1 }, boundaries: { "*": "open" } },
      mesh: { rectangle: { x: [11.8, 12.2], y: [59.9, 60.1] }, size: 2000 },
      output: { nests: { box: { file: join(out, "box.geojson"), crs: 32632 } } },
    },
    { out },
  );
  const fine = { ...sea, mesh: { rectangle: box, size: 1000 }, boundaries: { "*": { type: "nest", from: out } } };
  const { u, v } = (await prepare({ ...fine, coordinates: { type: "plane", crs: 32632 } })).problem.boundaries.west
    .record;
  const turn = (3 * Math.sin(Math.PI / 3) * Math.PI) / 180;
  expect(
    largest(u.map((each) => each - Math.cos(turn))) + largest(v.map((each) => each - Math.sin(turn))),
  ).toBeLessThan(2e-3);
  expect(await refusal(prepare(fine))).toMatch(/from: The large run is in degrees.*coordinates.crs/);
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

test("a nest that does not serve is refused, and one that does not fit is warned of", async () => {
  const out = join(scratch(), "one");
  await run(small, { out });
  const fine = (more) => prepare(nestedIn(out, small, more));
  const damaged = scratch({ "nest-a.nc": "CDF" });
  const withNest = (shape) => ({ ...small, output: { nests: { far: shape } } });
  const refusals = [
    [() => prepare(nestedIn(join(out, "none"))), /west.from: There is no folder/],
    [() => prepare(nestedIn(scratch())), /holds no nest. Run the large case with output.nests/],
    [() => prepare(nestedIn(dirname(out))), /Name the folder of one run, such as .*one/],
    [() => prepare(nestedIn(damaged)), /nest-a.nc is damaged/],
    [() => fine({ boundaries: { west: { type: "nest", from: out, name: "bey" } } }), /no nest "bey".*bay/],
    [() => fine({ time: { end: 13 } }), /ends at 12 s, but this run goes on to 13 s. Lower time.end/],
    [
      () => fine({ mesh: { rectangle: { ...rectangle, x: [40, 100] }, size: 5 } }),
      /west does not lie on the nest "bay".* 10 m from it/,
    ],
    [() => run(nestedIn(out, small), { out, overwrite: true }), /nest-bay.nc is an input of this case/],
    [
      () => prepare(withNest({ rectangle: { x: [-50, 150], y: [-50, 150] } })),
      /nests.far: The outline .* outside the mesh/,
    ],
    [() => run(withNest({ rectangle, every: 1e-7 })), /nests.far: .*Give "every" as/],
  ];
  for (const [attempt, message] of refusals) expect(await refusal(attempt())).toMatch(message);

  const fault = { x: 50, y: 30, depth: 20, length: 60, width: 20, strike: 0, dip: 20, rake: 90, slip: 1 };
  const warnings = [
    [{ earthquake: { reference: "centroid", subfaults: [fault] } }, /Give both runs the same earthquake/],
    [{ initial: { eta: 0.1 } }, /the first level is 0.1 m from the large run's/],
    [{ bed: `1.5 * (${bay.bed})` }, /The waves meet a false step/],
    [{ sponge: { west: 5 } }, /absorbs what its own side sends in/],
  ];
  for (const [more, message] of warnings) expect((await fine(more)).warnings.join()).toMatch(message);

  await run({ ...small, bed: "max(-2, (x - 60) / 5)" }, { out, overwrite: true });
  expect((await fine({})).warnings.join()).toMatch(/the large run has none near there/);
});
