import { expect, test } from "vitest";
import { native, onOtherBackends } from "../helpers/backends.ts";
import { vortex } from "../helpers/set-ups.ts";
import { depthError, fv, problemOf, simulate } from "../helpers/simulate.ts";
import { choices, outsideFlux } from "./set-ups.ts";

test.for(choices)("$options has its order on the vortex", async ({ options, order }) => {
  const scheme = fv(options);
  const errorOn = async (cells) =>
    depthError(
      await simulate(problemOf(vortex.mesh(cells), vortex.solution, { scheme }), native, vortex.end),
      vortex.solution,
    );
  const observed = Math.log2((await errorOn(46)) / (await errorOn(92)));
  expect(observed).toBeGreaterThan(order[0]);
  expect(observed).toBeLessThan(order[1]);
});

outsideFlux(onOtherBackends);
