import { describe, expect, test } from "vitest";
import { meshPolygon } from "../../src/mesh/generate.ts";
import { orderMesh } from "../../src/mesh/order.ts";
import { native } from "../helpers/backends.ts";
import { fixedSchemes } from "../helpers/schemes.ts";
import { depthError, largest, problemOf, simulate } from "../helpers/simulate.ts";
import { boundaryRuns, c, flume, pulse, still } from "./boundary-runs.ts";

/** The Bessel function J₀, by its series. */
function besselJ0(x) {
  let [sum, term] = [1, 1];
  for (let k = 1; k < 30; k++) {
    term *= -((x / 2 / k) ** 2);
    sum += term;
  }
  return sum;
}

describe.for(fixedSchemes)("$name", ({ onBackends, onOthers, scheme }) => {
  boundaryRuns(onOthers, scheme);

  onBackends(test, "a level side follows its record, and turns a returning wave over", async (backend) => {
    const times = Float64Array.from({ length: 101 }, (_, k) => 0.04 * k);
    const boundaries = { west: { type: "level", eta: { times, values: times.map(pulse), after: "zero" } } };
    const result = await simulate(problemOf(flume(0.125), still, { scheme, boundaries }), backend, 2 + 50 / c);
    const errors = result.x.map((x, i) => result.eta[i] + pulse(2 + (10 - x) / c));
    expect(largest(errors)).toBeLessThan(0.03 * 0.001);
  });

  test("a round basin rings at its own period, to second order", async () => {
    const k = 3.8317059702;
    const mode = {
      bed: () => -1,
      at: (x, y, t) => ({ eta: 1e-5 * besselJ0(k * Math.hypot(x, y)) * Math.cos(k * c * t) }),
    };
    const errors = [];
    for (const sides of [60, 120, 240]) {
      const angles = Array.from({ length: sides }, (_, i) => (2 * Math.PI * i) / sides);
      const outline = { points: angles.map((angle) => [Math.cos(angle), Math.sin(angle)]) };
      const mesh = orderMesh(meshPolygon({ outline, size: (2 * Math.PI) / sides }));
      errors.push(depthError(await simulate(problemOf(mesh, mode, { scheme }), native, 1.2), mode));
    }
    expect(Math.log2(errors[0] / errors[2]) / 2, `errors ${errors}`).toBeGreaterThan(1.7);
  });
});
