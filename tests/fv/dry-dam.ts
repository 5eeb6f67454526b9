import { expect, test } from "vitest";
import { dam } from "../helpers/set-ups.ts";
import { depthError, fv, problemOf, simulate } from "../helpers/simulate.ts";

export function dryDamUnderAb3(onBackends) {
  onBackends(test, "a dam breaks onto a dry bed with no negative depth and no loss", async (backend) => {
    const result = await simulate(
      problemOf(dam.mesh(), dam.solution(0), { scheme: fv({ integrator: "ab3" }) }),
      backend,
      5,
    );
    expect(depthError(result, dam.solution(0))).toBeLessThan(3.5e-3);
    expect(result.minDepth).toBe(0);
    expect(result.volumeError).toBeLessThan(backend.precision === "f64" ? 1e-13 : 1e-5);
  });
}
