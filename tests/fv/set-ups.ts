import { expect, test } from "vitest";
import { run } from "../../src/index.ts";
import { errorsOf } from "../../src/study/errors.ts";
import { fluxCautious } from "./outside-flux.js";

/** Options, and the bounds of their order on the vortex. */
export const choices = [
  { options: { reconstruction: "first-order" }, order: [0.4, 1.1] },
  { options: { reconstruction: "fromm", limiter: "none" }, order: [1.8, 3.2] },
  { options: { reconstruction: "third-order", limiter: "none", integrator: "ssp-rk3" }, order: [2.2, 3.3] },
  { options: { reconstruction: "fromm", limiter: "van-albada" }, order: [1.7, 3.2] },
  { options: { flux: "hll" }, order: [1.8, 3.5] },
  { options: { flux: "rusanov" }, order: [1.8, 3.5] },
];

export function outsideFlux(onBackends) {
  onBackends(test, "a flux from a module outside the package solves Stoker's problem", async ({ name, precision }) => {
    const errorWith = async (flux) =>
      errorsOf(await run("stoker", { flux, backend: name, precision, set: ["scheme.cfl=0.6"] }), "exact", "depth").l1;
    const [theirs, roe] = [await errorWith(fluxCautious), await errorWith(undefined)];
    expect(theirs).toBeLessThan(6.5e-3);
    expect(theirs).toBeGreaterThan(1.01 * roe);
  });
}
