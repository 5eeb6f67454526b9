import { describe, expect, test } from "vitest";
import { native } from "../helpers/backends.ts";
import { fixedSchemes } from "../helpers/schemes.ts";
import { bowl, dam, longWave, vortex } from "../helpers/set-ups.ts";
import { depthError, g, problemOf, simulate } from "../helpers/simulate.ts";

describe.for(fixedSchemes)("$name", ({ onBackends, scheme, ...limits }) => {
  onBackends(test, "a travelling vortex converges at second order", async (backend) => {
    const errors = [];
    for (const cells of backend === native ? [92, 184] : [23, 46]) {
      const result = await simulate(problemOf(vortex.mesh(cells), vortex.solution, { scheme }), backend, vortex.end);
      errors.push(depthError(result, vortex.solution));
    }
    expect(Math.log2(errors[0] / errors[1]), `errors ${errors}`).toBeGreaterThan(limits.order);
  });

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

  onBackends(test, "a bore has Stoker's height and place", async (backend) => {
    const solution = dam.solution(0.5);
    const result = await simulate(problemOf(dam.mesh(), solution, { scheme }), backend, 8);
    expect(depthError(result, solution)).toBeLessThan(limits.stoker);
    const plateau = solution.at(60, 0, 8).eta;
    const highest = Math.max(...result.eta.filter((_, i) => result.x[i] > 60));
    expect((highest - plateau) / (plateau - 0.5)).toBeLessThan(0.03);
  });

  test("a dam breaks over a dry bed as Ritter found, at the step of its front", async () => {
    const solution = dam.solution(0);
    const result = await simulate(problemOf(dam.mesh(), solution, { scheme }), native, 5);
    expect(depthError(result, solution)).toBeLessThan(limits.ritter);
    const cellsCrossed = (2 * Math.sqrt(2 * g) * 5) / 0.5;
    expect(result.steps).toBeLessThan(5 * cellsCrossed);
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

  test("the error is the same 5000 km away, and at 1000 times the scale", async () => {
    const errorAt = async (offset, scale) => {
      const mesh = bowl.mesh(0.086);
      const placed = { ...mesh, x: mesh.x.map((x) => offset + scale * x), y: mesh.y.map((y) => offset + scale * y) };
      const back = (position) => (position - offset) / scale;
      const solution = {
        bed: (x, y) => scale * bowl.solution.bed(back(x), back(y)),
        at(x, y, t) {
          const { eta, u, v } = bowl.solution.at(back(x), back(y), t / Math.sqrt(scale));
          return { eta: scale * eta, u: Math.sqrt(scale) * u, v: Math.sqrt(scale) * v };
        },
      };
      const result = await simulate(problemOf(placed, solution, { scheme }), native, bowl.end * Math.sqrt(scale));
      return depthError(result, solution) / scale;
    };
    const error = await errorAt(0, 1);
    expect(Math.abs((await errorAt(5e6, 1)) / error - 1)).toBeLessThan(0.01);
    expect(Math.abs((await errorAt(0, 1000)) / error - 1)).toBeLessThan(0.01);
  });
});
