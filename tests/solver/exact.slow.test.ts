import { describe, expect, test } from "vitest";
import { native } from "../helpers/backends.ts";
import { fixedSchemes } from "../helpers/schemes.ts";
import { bowl, vortex } from "../helpers/set-ups.ts";
import { depthError, problemOf, simulate } from "../helpers/simulate.ts";
import { exactRuns, stokersBore } from "./exact-runs.ts";

describe.for(fixedSchemes)("$name", ({ name, onBackends, onOthers, scheme, ...limits }) => {
  exactRuns(onOthers, scheme, limits);
  if (name === "rd") stokersBore(onOthers, scheme, limits);

  onBackends(test, "a travelling vortex converges at second order", async (backend) => {
    const errors = [];
    for (const cells of backend === native ? [92, 184] : [23, 46]) {
      const result = await simulate(problemOf(vortex.mesh(cells), vortex.solution, { scheme }), backend, vortex.end);
      errors.push(depthError(result, vortex.solution));
    }
    expect(Math.log2(errors[0] / errors[1]), `errors ${errors}`).toBeGreaterThan(limits.order);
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
