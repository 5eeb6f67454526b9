import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { seededRandom } from "../../src/forcing/spectra.ts";
import { run } from "../../src/index.ts";
import { lognormalFactors, sidesOfFault } from "../../src/physics/random-slip.ts";
import { cutSubfault } from "../../src/physics/subfault.ts";
import { scratchFolder } from "../helpers/scratch.ts";
import { earth, nodesOf, shake } from "./earthquake-setup.ts";

const outline = { x: 0, y: 0, depth: 3e3, length: 80e3, width: 30e3, strike: 200, dip: 35, rake: 90 };
const steps = (from, step, count) => Array.from({ length: count }, (_, k) => from + k * step);
const points = nodesOf({ x: steps(-61e3, 11e3, 12), y: steps(-61e3, 11e3, 12) });
const quake = (random, subfaults = [outline], more = {}) => ({
  ...{ reference: "top-centre", sampling: "nodes", subfaults, ...more },
  random: random && { magnitude: 7.6, seed: 1, ...random },
});
const slipsOf = ({ drawn }) => drawn.map(({ slip }) => slip[0]);
const mean = (values) => values.reduce((a, b) => a + b) / values.length;
const farthest = (a, b) => Math.max(...a.map((value, k) => Math.abs(value - b[k])));

test.each([
  ["a long fault on the plane", { length: 32e3, width: 12e3 }, undefined],
  ["a correlation that is longer down the dip, on the sphere", { length: 10e3, width: 25e3 }, earth],
])("the draws follow the law: %s", (_, correlation, sphere) => {
  const [columns, rows, draws] = [8, 5, 4000];
  const whole = { ...outline, y: 60, slip: [1] };
  const draw = lognormalFactors(cutSubfault(whole, "top-centre", [columns, rows], sphere), correlation, 0.5, sphere);
  // Seeds in a row, as a study takes them.
  const samples = steps(1, 1, draws).map((seed) => draw(seededRandom(seed)));
  const pieces = samples[0].map((_, k) => samples.map((sample) => sample[k]));
  const means = pieces.map(mean);
  const covariance = (i, j) => mean(pieces[i].map((value, n) => (value - means[i]) * (pieces[j][n] - means[j])));
  const deviations = pieces.map((_, i) => Math.sqrt(covariance(i, i)));
  // Each bound is about four standard errors.
  for (const i of pieces.keys()) {
    expect(Math.abs(means[i] - 1)).toBeLessThan(0.04);
    expect(Math.abs(deviations[i] / 0.5 - 1)).toBeLessThan(0.08);
    expect(Math.abs(mean(pieces[i].map(Math.log)) + 0.5 * Math.log(1.25))).toBeLessThan(0.03);
    for (let j = 0; j < i; j++) {
      const along = (((i % columns) - (j % columns)) * outline.length) / columns;
      const down = ((Math.floor(i / columns) - Math.floor(j / columns)) * outline.width) / rows;
      const law = Math.exp(-Math.hypot(along / correlation.length, down / correlation.width));
      expect(Math.abs(covariance(i, j) / (deviations[i] * deviations[j]) - law)).toBeLessThan(0.07);
    }
  }
});

test("the moment is exact, and a seed gives one pattern at every magnitude", async () => {
  const stiff = [outline, { ...outline, x: -30e3, y: -76e3, strike: 170, rigidity: 6e10 }];
  const runs = await Promise.all(
    [{}, { magnitude: 8 }, { seed: 2 }].map((random) => shake(quake(random, stiff), points)),
  );
  for (const [k, magnitude] of [7.6, 8, 7.6].entries()) {
    const moment = runs[k].drawn.reduce(
      (sum, each) => sum + each.rigidity * each.length * each.width * each.slip[0],
      0,
    );
    expect(Math.abs(moment / 10 ** (1.5 * magnitude + 9.1) - 1)).toBeLessThan(1e-13);
    expect(runs[k].source.magnitude).toBeCloseTo(magnitude, 12);
  }
  const [first, stronger, other] = runs.map(slipsOf);
  expect(
    farthest(
      first.map((slip) => slip * 10 ** 0.6),
      stronger,
    ),
  ).toBeLessThan(1e-12);
  expect(farthest(first, other)).toBeGreaterThan(mean(first));
});

test("a seed keeps its slip, on every machine and in every release", async () => {
  const slips = slipsOf(await shake(quake({}), points));
  expect(slips).toHaveLength(225);
  expect([0, 100, 224].map((k) => Number(slips[k].toPrecision(11)))).toMatchInlineSnapshot(`
    [
      2.0307262961,
      3.4205550347,
      1.6808142,
    ]
  `);
});

test.each([
  ["plane", {}, undefined, 1e-4],
  ["plane, up to the ground", { depth: 0 }, undefined, 1e-4],
  ["sphere, across the date line", { x: 179.9, y: 60 }, earth, 3e-4],
])("pieces of even slip lift the ground as the whole fault does: %s", async (_, place, coordinates, tolerance) => {
  const at = coordinates ? nodesOf({ x: steps(178.8, 0.2, 12), y: steps(59.45, 0.1, 12) }) : points;
  const fault = { ...outline, ...place };
  const cut = await shake(quake({ variation: 0, taper: "none" }, [fault]), at, { coordinates });
  const slip = 10 ** (1.5 * 7.6 + 9.1) / (4e10 * 80e3 * 30e3);
  const whole = await shake(quake(undefined, [{ ...fault, slip }]), at, { coordinates });
  expect(farthest(cut.last, whole.last)).toBeLessThan(tolerance * slip);
  expect(cut.source.random.meanSlip).toBeCloseTo(slip, 10);
});

test("the taper and the given slip shape the mean", async () => {
  const halves = [1, 3].map((slip, k) => ({ ...outline, strike: 0, y: 80e3 * k, slip }));
  const { drawn } = await shake(quake({ variation: 0 }, halves), points);
  const deepest = 3e3 + 30e3 * Math.sin((35 * Math.PI) / 180);
  const law = ({ y, depth }) => (y > 40e3 ? 3 : 1) * (1 - Math.exp((20 * (depth - deepest)) / deepest));
  for (const piece of drawn) expect(piece.slip[0] / drawn[0].slip[0]).toBeCloseTo(law(piece) / law(drawn[0]), 10);
});

test("a fault that steepens, bends and repeats a subfault has its true sides, and a slip everywhere", async () => {
  let [depth, offset] = [0, 0];
  const rows = [8, 12, 16].flatMap((dip) => {
    const row = [0, 1].map((k) => ({ ...outline, x: offset, y: 80e3 * k, depth, dip, strike: 15 * k }));
    depth += 30e3 * Math.sin((dip * Math.PI) / 180);
    offset += 30e3 * Math.cos((dip * Math.PI) / 180);
    return row;
  });
  const { length, width } = sidesOfFault(rows.flatMap((row) => cutSubfault(row, "top-centre", [1, 1])));
  expect([length, width].map(Math.round)).toEqual([160e3, 90e3]);
  const slips = slipsOf(await shake(quake({ variation: 1 }, [...rows, rows[0]]), points));
  expect(slips.every((slip) => slip > 0 && slip < 30 * mean(slips))).toBe(true);
});

test("a table needs no slip", async () => {
  const folder = scratchFolder();
  const { strike, dip, rake } = outline;
  writeFileSync(join(folder, "fault.csv"), "x (km),y (km),depth (km),length (km),width (km)\n0,0,3,80,30\n");
  const table = await shake(quake({}, { file: "fault.csv", set: { strike, dip, rake } }), points, { folder });
  expect(slipsOf(table)).toEqual(slipsOf(await shake(quake({}), points)));
});

test("what cannot be drawn is refused, and what is unlikely is warned of", async () => {
  const refusals = [
    [quake(undefined), /subfaults.0.slip: This is required, unless/],
    [quake({}, [outline, { ...outline, slip: 2 }]), /subfaults.0: .*to all, or to none/],
    [quake({}, [{ ...outline, slip: 0 }]), /Nothing slips/],
    [quake({}, [{ ...outline, dip: 0 }]), /lies flat/],
    [quake({ size: 100 }), /240000 subfaults.*larger "size"/],
    [quake({ seed: 1.5 }), /random.seed/],
    [quake({ variation: 2 }), /random.variation/],
    [{ deformation: { file: "a.tt3" }, random: { magnitude: 8, seed: 1 } }, /random: This has no meaning/],
  ];
  for (const [value, message] of refusals) await expect(shake(value, points)).rejects.toThrow(message);
  expect((await shake(quake({ magnitude: 9 }), points)).warnings).toMatch(/mean slip of 415 m/);
  expect((await shake(quake({}), points)).warnings).toBe("");
});

test("a run shows its slip, and slip.csv gives the same earthquake again", async () => {
  const out = scratchFolder();
  const basin = { mesh: { rectangle: { x: [-1e5, 1e5], y: [-1e5, 1e5] }, size: 20e3 }, bed: -2000, time: { end: 10 } };
  const first = await run({ ...basin, earthquake: quake({ size: "10 km" }) }, { out, backend: "js" });
  expect(readFileSync(join(out, "report.html"), "utf8")).toContain('aria-label="Slip"');
  const earthquake = { reference: "centroid", sampling: "nodes", file: join(out, "slip.csv") };
  const again = await run({ ...basin, earthquake }, { backend: "js" });
  expect(again.fields.eta).toEqual(first.fields.eta);
});
