import { expect, test } from "vitest";
import { highest } from "../helpers/extremes.ts";
import { bowl, dam, longWave } from "../helpers/set-ups.ts";
import { depthError, problemOf, simulate } from "../helpers/simulate.ts";

export function exactRuns(onBackends, scheme, limits) {
  onBackends(test, "Thacker's bowl keeps its shape, its volume and its depths positive", async (backend) => {
    // The slower backends take a quarter of the triangles, and so six times the error at most.
    const coarse = backend.name !== "native";
    const problem = problemOf(bowl.mesh(coarse ? 0.086 : 0.043), bowl.solution, { scheme });
    const result = await simulate(problem, backend, bowl.end);
    expect(depthError(result, bowl.solution)).toBeLessThan(limits.bowl * (coarse ? 6 : 1));
    expect(result.volumeError).toBeLessThan(backend.precision === "f64" ? 1e-12 : 1e-5);
    expect(result.minDepth).toBe(0);
    expect(result.speedCaps, "films left on the bank are capped, and counted").toBeGreaterThan(0);
  });

  onBackends(test, "1 cm on 4000 m survives 20 wavelengths", async (backend) => {
    const result = await simulate(
      problemOf(longWave.mesh(), longWave.solution, { scheme }),
      backend,
      20 * longWave.period,
    );
    expect(longWave.amplitudeKept(result)).toBeGreaterThan(limits.amplitudeKept);
    expect(longWave.amplitudeKept(result)).toBeLessThan(1);
  });
}

export function stokersBore(onBackends, scheme, limits) {
  onBackends(test, "a bore has Stoker's height and place", async (backend) => {
    const solution = dam.solution(0.5);
    const result = await simulate(problemOf(dam.mesh(), solution, { scheme }), backend, 8);
    expect(depthError(result, solution)).toBeLessThan(limits.stoker);
    const plateau = solution.at(60, 0, 8).eta;
    const crest = highest(result.eta.filter((_, i) => result.x[i] > 60));
    expect((crest - plateau) / (plateau - 0.5)).toBeLessThan(0.03);
  });
}
