import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { loadCase } from "../../src/case/load.ts";
import { reprojection } from "../../src/io/crs.ts";
import { prepareCase } from "../../src/setup/prepare.ts";
import { refusal, scratch } from "../helpers/cases.ts";
import { run } from "../helpers/resuming.ts";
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
