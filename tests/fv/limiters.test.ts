import { expect, test } from "vitest";
import { limiters } from "../../src/fv/limiters.ts";
import { js } from "../helpers/backends.ts";
import { dam } from "../helpers/set-ups.ts";
import { depthError, fv, problemOf, simulate } from "../helpers/simulate.ts";

test.for([
  ["minmod", (r) => Math.max(0, Math.min(1, r))],
  ["mc", (r) => Math.max(0, Math.min(2 * r, (1 + r) / 2, 2))],
  ["superbee", (r) => Math.max(0, Math.min(2 * r, 1), Math.min(r, 2))],
])("%s is its textbook φ(r)", ([name, phi]) => {
  for (const ahead of [-3, 0.2]) {
    for (let r = -2; r < 5; r += 0.125) expect(limiters[name](r * ahead, ahead)).toBeCloseTo(phi(r) * ahead, 14);
  }
});

test("the classic limiters carry a bore, and minmod smears it most", async () => {
  const errors = [];
  for (const limiter of ["minmod", "mc", "superbee"]) {
    const result = await simulate(problemOf(dam.mesh(), dam.solution(0.5), { scheme: fv({ limiter }) }), js, 3);
    expect(Math.max(...result.depth)).toBeLessThan(2.01);
    errors.push(depthError(result, dam.solution(0.5)));
  }
  expect(errors[0]).toBeLessThan(6e-3);
  expect(Math.max(errors[1], errors[2])).toBeLessThan(errors[0]);
});
