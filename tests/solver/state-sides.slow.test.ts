import { expect, test } from "vitest";
import { crossing, orderOf, vortex } from "./state-runs.ts";

// The nodes slide along every side.
const sliding = {
  type: "prescribed",
  x: "x + 0.1 * sin(pi * x) * sin(5 * t)",
  y: "y - 0.1 * sin(pi * y) * sin(5 * t)",
};
const state = { type: "state", ...vortex };
const builtIn = {
  ...{ seaLevel: 0, bed: "exact" },
  exact: { type: "vortex", depth: 1, radius: 0.4, swirl: 0.6, centre: [0.2, 0.3], velocity: [1, 0.5], repeat: [9, 9] },
};

test.each([
  ["rd", crossing(state, { scheme: "rd" })],
  ["fv on a moving mesh", crossing(state, { adapt: sliding })],
  ["rd on a moving mesh", crossing(state, { scheme: "rd", adapt: sliding })],
  ["local steps, with a built-in solution", crossing("exact", { ...builtIn, time: { end: 0.3, local: true } })],
])("given sides keep the second order of %s", async (_, spec) => {
  const order = await orderOf(spec, [0.06, 0.03]);

  expect(order).toBeGreaterThan(1.8);
});
