import { expect, test } from "vitest";
import { ldaShares, narrowShares } from "../../src/rd/distributions.ts";
import { total } from "../../src/rd/residual.ts";
import { js } from "../helpers/backends.ts";
import { island, square } from "../helpers/set-ups.ts";
import { largestDischarge, problemOf, rd, simulate } from "../helpers/simulate.ts";

// The corners are (0, 0), (1, 0) and (0, 1).
const normals = [
  { x: -1, y: -1 },
  { x: 1, y: 0 },
  { x: 0, y: 1 },
];
const triangle = { normals, longestEdge: Math.SQRT2, velocity: { x: 0, y: 0 } };
const meanAt = (x, y) => ({ h: 1, celerity: 2, velocity: { x, y } });
const amount = { volume: 0.3, x: -0.7, y: 0.2 };
const shear = (y) => ({ volume: 0, x: 0, y });

test.for([
  [0, 0],
  [1, -0.4],
  [9, 7],
])("at the velocity %j, the shares of N and LDA add up", ([u, v]) => {
  const mean = meanAt(u, v);
  for (const shares of [
    ldaShares(amount, triangle, mean),
    narrowShares(amount, [1, 4, -2].map(shear), triangle, mean),
  ]) {
    for (const [name, value] of Object.entries(total(shares))) expect(value).toBeCloseTo(amount[name], 12);
    if (u > 2) expect(Math.hypot(...Object.values(shares[0])), "nothing goes upstream").toBe(0);
  }
});

test("where no wave outruns the flow, they are the schemes of scalar advection", () => {
  const [mean, k, w] = [{ ...meanAt(3, 1), celerity: 1e-7 }, [-2, 1.5, 0.5], [1, 4, -2]];
  const fluctuation = shear(k[0] * w[0] + k[1] * w[1] + k[2] * w[2]);
  const [lda, narrow] = [
    ldaShares(fluctuation, triangle, mean),
    narrowShares(fluctuation, w.map(shear), triangle, mean),
  ];
  for (const i of [1, 2]) {
    expect(lda[i].y).toBeCloseTo((k[i] / 2) * fluctuation.y, 5);
    expect(narrow[i].y).toBeCloseTo(k[i] * (w[i] - w[0]), 5);
  }
});

test.for(["n", "lda", "psi"])("%s leaves a lake round an island at rest", async (distribution) => {
  const result = await simulate(problemOf(square(1, 0.1), island, { scheme: rd({ distribution }) }), js, 0.3);
  expect(largestDischarge(result)).toBeLessThan(1e-14);
});
