import { expect, test } from "vitest";
import { run } from "../../src/index.ts";
import { orderBetween } from "../../src/validation/check.ts";
import { native } from "../helpers/backends.ts";
import { irregularRectangle } from "../helpers/meshes.ts";
import { largest, problemOf, simulate } from "../helpers/simulate.ts";
import { fixedLevel, nwogu, weiKirby } from "./set-ups.ts";

test("over a shelf, wei-kirby differs from nwogu in proportion to the wave's height", async () => {
  const mesh = irregularRectangle({ x: [0, 8], y: [0, 0.52], size: 0.1 });
  for (const height of [0.1, 0.001]) {
    const start = { bed: (x) => 0.25 * Math.tanh(x - 4) - 0.75, at: (x) => ({ eta: height * Math.exp(-x * x) }) };
    const levelUnder = async (model) => (await simulate(problemOf(mesh, start, { model }), native, 2)).eta;
    const weak = await levelUnder(nwogu);
    for (const model of [weiKirby, fixedLevel]) {
      const difference = largest((await levelUnder(model)).map((eta, i) => eta - weak[i])) / largest(weak);
      expect(difference / height).toBeGreaterThan(0.15);
      expect(difference / height).toBeLessThan(0.4);
    }
  }
});

test("under rd, the walls of a narrow channel leave modified-peregrine of second order", async () => {
  const set = ["scheme=rd", "model=modified-peregrine", "constants.L=56", "exact.at=[19 * c, 19 * s]"];
  const order = await orderBetween(0.2, 0.1).take((size) => run("solitary-wave", { set: [...set, size], threads: 1 }));
  expect(order).toBeGreaterThan(1.8);
});
