import { expect, test } from "vitest";
import { meshRectangle } from "../../src/mesh/generate.ts";
import { orderMesh } from "../../src/mesh/order.ts";
import { damBreak } from "../../src/physics/exact/index.ts";
import { native, onEveryBackend } from "../helpers/backends.ts";
import { bowl, square, standingWave } from "../helpers/set-ups.ts";
import { depthError, fv, g, largest, problemOf, simulate } from "../helpers/simulate.ts";

test("a small standing wave converges at second order or better, with less error than rk2's", async () => {
  const { solution: standing, end } = standingWave;
  const errorBy = async (integrator, size) =>
    depthError(
      await simulate(problemOf(square(1, size), standing, { scheme: fv({ integrator }) }), native, end),
      standing,
    );
  const [coarse, fine] = [await errorBy("hancock", 0.02), await errorBy("hancock", 0.01)];
  expect(Math.log2(coarse / fine)).toBeGreaterThan(1.8);
  expect(coarse).toBeLessThan(await errorBy("rk2", 0.02));
});

test.for([0.002, 0.02, 0.06])(
  "a weak bore from a step of %s depths does not overshoot after 250 edges",
  async (step) => {
    const dam = { ...damBreak({ position: 0, upstream: 1 + step, downstream: 1 }, g), hasDam: true };
    const mesh = orderMesh(meshRectangle({ x: [-400, 400], y: [0, 4], size: 1 }));
    for (const integrator of ["hancock", "rk2"]) {
      const { x, eta } = await simulate(problemOf(mesh, dam, { scheme: fv({ integrator }) }), native, 80);
      const bore = dam.at(0, 0, 80).eta - 1;
      expect((largest(eta.filter((_, i) => x[i] > 0)) - 1) / bore, integrator).toBeLessThan(1.01);
    }
  },
);

onEveryBackend(test, "Thacker's bowl keeps its shape, its volume and its depths positive", async (backend) => {
  const result = await simulate(
    problemOf(bowl.mesh(0.086), bowl.solution, { scheme: fv({ integrator: "rk2" }) }),
    backend,
    bowl.end,
  );
  expect(depthError(result, bowl.solution)).toBeLessThan(8e-4);
  expect(result.minDepth).toBe(0);
  expect(result.volumeError).toBeLessThan(backend.precision === "f64" ? 1e-12 : 1e-5);
});
