import { expect, test } from "vitest";
import { native, on } from "../helpers/backends.ts";
import { depthError, problemOf, simulate } from "../helpers/simulate.ts";
import { methods } from "./set-ups.ts";
import { sameSerreWave, slantedChannel, solitary } from "./solitary.ts";

test.each(methods)("$name is of second order on its own solitary wave", async ({ model, scheme }) => {
  const wave = solitary(model, 0.4);
  const errors = [];
  for (const size of [0.3, 0.15])
    errors.push(depthError(await simulate(problemOf(slantedChannel(size), wave, { model, scheme }), native, 1), wave));
  expect(Math.log2(errors[0] / errors[1]), `errors ${errors}`).toBeGreaterThan(1.8);
});

// The GPU stands for f32, which spares building every kernel again.
sameSerreWave(on("gpu"));
