import { describe, expect, test } from "vitest";
import { native, onFirstBackend } from "../helpers/backends.ts";
import { fixedSchemes } from "../helpers/schemes.ts";
import { dam } from "../helpers/set-ups.ts";
import { depthError, g, problemOf, simulate } from "../helpers/simulate.ts";
import { exactRuns, stokersBore } from "./exact-runs.ts";

describe.for(fixedSchemes)("$name", ({ name, onBackends, scheme, ...limits }) => {
  exactRuns(onFirstBackend, scheme, limits);
  stokersBore(name === "rd" ? onFirstBackend : onBackends, scheme, limits);

  test("a dam breaks over a dry bed as Ritter found, at the step of its front", async () => {
    const solution = dam.solution(0);
    const result = await simulate(problemOf(dam.mesh(), solution, { scheme }), native, 5);
    expect(depthError(result, solution)).toBeLessThan(limits.ritter);
    const cellsCrossed = (2 * Math.sqrt(2 * g) * 5) / 0.5;
    expect(result.steps).toBeLessThan(5 * cellsCrossed);
  });
});
