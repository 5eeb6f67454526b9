import { describe, expect, test } from "vitest";
import { meshPolygon } from "../../src/mesh/generate.ts";
import { orderMesh } from "../../src/mesh/order.ts";
import { native, onOtherBackends } from "../helpers/backends.ts";
import { irregularRectangle } from "../helpers/meshes.ts";
import { hancock, schemes } from "../helpers/schemes.ts";
import { vortex } from "../helpers/set-ups.ts";
import { depthError, g, leastAreaShare, problemOf, simulate } from "../helpers/simulate.ts";
import { ale, followedBore, wobble } from "./set-ups.ts";

describe.for([...schemes, hancock])("$name", ({ scheme }) => {
  test("the vortex converges at second order under prescribed motion", async () => {
    const errorOn = async (cells) =>
      depthError(
        await simulate(problemOf(vortex.mesh(cells), vortex.solution, { scheme, adapt: wobble }), native, vortex.end),
        vortex.solution,
      );
    expect(Math.log2((await errorOn(36)) / (await errorOn(72)))).toBeGreaterThan(1.8);
  });
});

describe.for(schemes)("$name", ({ scheme }) => {
  followedBore(onOtherBackends, scheme);

  test("a 1 m pulse, 50 km wide on 4000 m, has under half the error", async () => {
    const c = Math.sqrt(4000 * g);
    const shape = (x) => Math.exp(-(((x - 2e5) / 25e3) ** 2));
    const pulse = { bed: () => -4000, at: (x, _, t) => ({ eta: shape(x - c * t), u: (c / 4000) * shape(x - c * t) }) };
    const mesh = irregularRectangle({ x: [0, 1e6], y: [0, 1e5], size: 12e3 });
    const errorWith = async (adapt) =>
      depthError(await simulate(problemOf(mesh, pulse, { scheme, adapt }), native, 2500), pulse);
    expect((await errorWith(ale)) / (await errorWith(undefined))).toBeLessThan(0.5);
  });

  test("a breached dam folds nothing at its corners, in at most 4 times the steps", async () => {
    const points = [
      0, 0, 95, 0, 95, 95, 105, 95, 105, 0, 200, 0, 200, 200, 105, 200, 105, 170, 95, 170, 95, 200, 0, 200,
    ];
    const outline = { points: Array.from({ length: 12 }, (_, k) => points.slice(2 * k, 2 * k + 2)) };
    const mesh = orderMesh(meshPolygon({ outline, size: 4 }));
    const breach = { bed: () => 0, at: (x) => ({ eta: x < 95.001 ? 10 : 5 }) };
    const run = (adapt) => simulate(problemOf(mesh, breach, { scheme, adapt }), native, 7.2);
    const [fixed, moving] = [await run(), await run(ale)];
    expect(moving.maxDisplacement).toBeGreaterThan(0);
    expect(moving.steps / fixed.steps).toBeLessThan(4);
    expect(moving.leastAreaShare).toBeGreaterThanOrEqual(0.05);
    expect(leastAreaShare(mesh, moving)).toBeGreaterThanOrEqual(moving.leastAreaShare - 1e-9);
  });
});
