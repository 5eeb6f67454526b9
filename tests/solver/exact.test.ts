import { describe, expect, test } from "vitest";
import { native, onFirstBackend } from "../helpers/backends.ts";
import { highest } from "../helpers/extremes.ts";
import { fixedSchemes } from "../helpers/schemes.ts";
import { dam } from "../helpers/set-ups.ts";
import { depthError, g, problemOf, simulate } from "../helpers/simulate.ts";
import { exactRuns } from "./exact-runs.ts";

describe.for(fixedSchemes)("$name", ({ onBackends, scheme, ...limits }) => {
  exactRuns(onFirstBackend, scheme, limits);

  onBackends(test, "a bore has Stoker's height and place", async (backend) => {
    const solution = dam.solution(0.5);
    const result = await simulate(problemOf(dam.mesh(), solution, { scheme }), backend, 8);
    expect(depthError(result, solution)).toBeLessThan(limits.stoker);
    const plateau = solution.at(60, 0, 8).eta;
    const crest = highest(result.eta.filter((_, i) => result.x[i] > 60));
    expect((crest - plateau) / (plateau - 0.5)).toBeLessThan(0.03);
  });

  test("a dam breaks over a dry bed as Ritter found, at the step of its front", async () => {
    const solution = dam.solution(0);
    const result = await simulate(problemOf(dam.mesh(), solution, { scheme }), native, 5);
    expect(depthError(result, solution)).toBeLessThan(limits.ritter);
    const cellsCrossed = (2 * Math.sqrt(2 * g) * 5) / 0.5;
    expect(result.steps).toBeLessThan(5 * cellsCrossed);
  });
});
