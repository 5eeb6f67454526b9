import { expect, test } from "vitest";
import { native, onFirstBackend } from "../helpers/backends.ts";
import { dam } from "../helpers/set-ups.ts";
import { depthError, fv, problemOf, simulate } from "../helpers/simulate.ts";
import { choices, outsideFlux } from "./set-ups.ts";

test.for(choices)("$options runs onto a dry bed", async ({ options }) => {
  const scheme = fv(options);
  const result = await simulate(problemOf(dam.mesh(), dam.solution(0), { scheme }), native, 5);
  expect(depthError(result, dam.solution(0))).toBeLessThan(options.reconstruction === "first-order" ? 2e-2 : 6.5e-3);
  expect(result.minDepth).toBe(0);
  expect(result.volumeError).toBeLessThan(1e-12);
});

outsideFlux(onFirstBackend);
