import { expect, test } from "vitest";
import { run } from "../../src/index.ts";
import { errorsOf } from "../../src/study/errors.ts";
import { native, onEveryBackend } from "../helpers/backends.ts";
import { dam, vortex } from "../helpers/set-ups.ts";
import { depthError, fv, problemOf, simulate } from "../helpers/simulate.ts";
import { fluxCautious } from "./outside-flux.js";

test.for([
  { options: { reconstruction: "first-order" }, order: [0.4, 1.1] },
  { options: { reconstruction: "fromm", limiter: "none" }, order: [1.8, 3.2] },
  { options: { reconstruction: "third-order", limiter: "none", integrator: "ssp-rk3" }, order: [2.2, 3.3] },
  { options: { reconstruction: "fromm", limiter: "van-albada" }, order: [1.7, 3.2] },
  { options: { flux: "hll" }, order: [1.8, 3.5] },
  { options: { flux: "rusanov" }, order: [1.8, 3.5] },
])("$options has its order on the vortex, and runs onto a dry bed", async ({ options, order }) => {
  const scheme = fv(options);
  const errorOn = async (cells) =>
    depthError(
      await simulate(problemOf(vortex.mesh(cells), vortex.solution, { scheme }), native, vortex.end),
      vortex.solution,
    );
  const observed = Math.log2((await errorOn(46)) / (await errorOn(92)));
  expect(observed).toBeGreaterThan(order[0]);
  expect(observed).toBeLessThan(order[1]);

  const result = await simulate(problemOf(dam.mesh(), dam.solution(0), { scheme }), native, 5);
  expect(depthError(result, dam.solution(0))).toBeLessThan(options.reconstruction === "first-order" ? 2e-2 : 6.5e-3);
  expect(result.minDepth).toBe(0);
  expect(result.volumeError).toBeLessThan(1e-12);
});

onEveryBackend(
  test,
  "a flux from a module outside the package solves Stoker's problem",
  async ({ name, precision }) => {
    const errorWith = async (flux) =>
      errorsOf(await run("stoker", { flux, backend: name, precision, set: ["scheme.cfl=0.6"] }), "exact", "depth").l1;
    const [theirs, roe] = [await errorWith(fluxCautious), await errorWith(undefined)];
    expect(theirs).toBeLessThan(6.5e-3);
    expect(theirs).toBeGreaterThan(1.01 * roe);
  },
);
