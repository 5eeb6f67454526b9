import { expect, test } from "vitest";
import { adamsWeights } from "../../src/fv/adams-bashforth.ts";
import { chooseBackend } from "../../src/kernel/choose.ts";
import { flume, incidentAndReflected, run } from "../forcing/flume.ts";
import { native, onEveryBackend } from "../helpers/backends.ts";
import { basin, refusal } from "../helpers/cases.ts";
import { seededRandom } from "../helpers/meshes.ts";
import { bowl, dam, island, square } from "../helpers/set-ups.ts";
import { depthError, fv, largest, largestDischarge, problemOf, simulate } from "../helpers/simulate.ts";

const js = await chooseBackend({ backend: "js" });
const scheme = fv({ integrator: "ab3" });

test("the weights integrate a parabola exactly, whatever the steps", () => {
  const random = seededRandom(1);
  for (let trial = 0; trial < 20; trial++) {
    const [a, b, c, slope, bend] = [0, 1, 2, 3, 4].map(() => 0.1 + random());
    const rate = (t) => slope * t + bend * t * t;
    const { last, older } = adamsWeights(a, b, c);
    expect(last * rate(-b) + older * rate(-b - c)).toBeCloseTo((slope * a) / 2 + (bend * a * a) / 3, 12);
  }
});

test("the order in time is three under random steps, with a wave side and air pressure", async () => {
  const hump = { bed: (x) => -1 + 0.3 * x, at: (x, y) => ({ eta: 0.05 * Math.cos(3 * x) * Math.cos(3 * y), u: 0.3 }) };
  const forcing = {
    boundaries: { west: { type: "wave", eta: { formula: ({ t }) => 0.05 * Math.sin(20 * t) } } },
    airPressure: ({ x, t }) => 500 * Math.sin(4 * x - 15 * t),
  };
  const end = 0.2;
  /** Each step ends on one of these times, and is from 0.55 to 1.8 times the last. */
  function timesFor(steps) {
    const random = seededRandom(steps);
    let sum = 0;
    return Array.from({ length: steps }, () => (sum += 1 + 0.8 * random())).map((time) => (end * time) / sum);
  }
  const levelsBy = async (integrator, steps) => {
    const options = { ...forcing, scheme: fv({ integrator, limiter: "none", flux: "hll" }) };
    return (await simulate(problemOf(square(1, 0.15), hump, options), js, timesFor(steps))).eta;
  };
  const reference = await levelsBy("ssp-rk3", 800);
  const errors = [];
  for (const steps of [80, 160, 320]) {
    errors.push(largest((await levelsBy("ab3", steps)).map((eta, i) => eta - reference[i])));
  }
  const orders = [0, 1].map((k) => Math.log2(errors[k] / errors[k + 1]));
  for (const order of orders) expect(order, `orders ${orders} from errors ${errors}`).toBeGreaterThan(2.8);
});

onEveryBackend(test, "a dam breaks onto a dry bed with no negative depth and no loss", async (backend) => {
  const result = await simulate(problemOf(dam.mesh(), dam.solution(0), { scheme }), backend, 5);
  expect(depthError(result, dam.solution(0))).toBeLessThan(3.5e-3);
  expect(result.minDepth).toBe(0);
  expect(result.volumeError).toBeLessThan(backend.precision === "f64" ? 1e-13 : 1e-5);
});

test("a lake stays at rest round an island", async () => {
  expect(largestDischarge(await simulate(problemOf(square(1, 0.05), island, { scheme }), native, 1))).toBe(0);
});

test("a shoreline is followed through steps that output times cut short", async () => {
  const times = [1, 1 + 1e-9, 1.001, 2, 2 + 1e-6, bowl.end];
  const result = await simulate(problemOf(bowl.mesh(0.086), bowl.solution, { scheme }), native, times);
  expect(depthError(result, bowl.solution)).toBeLessThan(1.3e-3);
  expect(result.minDepth).toBe(0);
  expect(result.volumeError).toBeLessThan(1e-13);
});

test("a wavemaker gives its amplitude, and a sponge of one edge is stable", async () => {
  const spec = { ...flume("shallow-water", 0.5, { periods: 7 }), scheme: { integrator: "ab3" } };
  const result = await run({ ...spec, sponge: { ...spec.sponge, east: spec.mesh.size } }, { backend: "js" });
  expect(largest(result.fields.eta)).toBeLessThan(0.0021);
  expect(Math.abs(incidentAndReflected(result, 0.5).incident / 0.001 - 1)).toBeLessThan(0.05);
  expect(Math.abs(result.summary.volume.error)).toBeLessThan(1e-13);
});

test("a moving mesh is refused by name", async () => {
  expect(await refusal(run({ ...basin, scheme: { integrator: "ab3" }, adapt: "ale" }))).toMatch(/ab3.*fixed mesh/);
});
