import { describe, expect, test } from "vitest";
import { meshPolygon } from "../../src/mesh/generate.ts";
import { orderMesh } from "../../src/mesh/order.ts";
import { native } from "../helpers/backends.ts";
import { fixedSchemes } from "../helpers/schemes.ts";
import { depthError, problemOf, simulate } from "../helpers/simulate.ts";
import { boundaryRuns, c } from "./boundary-runs.ts";

/** The Bessel function J₀, by its series. */
function besselJ0(x) {
  let [sum, term] = [1, 1];
  for (let k = 1; k < 30; k++) {
    term *= -((x / 2 / k) ** 2);
    sum += term;
  }
  return sum;
}

describe.for(fixedSchemes)("$name", ({ onOthers, scheme }) => {
  boundaryRuns(onOthers, scheme);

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
