import { expect, test } from "vitest";
import { errorNorms, meanEdge, observedOrder } from "../../src/study/norms.ts";

test("norms of the error x on unequal cells approach those of the integrals over [0, 1]", () => {
  const edge = (k) => (k / 1000) ** 2;
  const x = Array.from({ length: 1000 }, (_, k) => (edge(k) + edge(k + 1)) / 2);
  const widths = x.map((_, k) => 7 * (edge(k + 1) - edge(k)));
  const norms = errorNorms(new Float64Array(1000), x, widths);
  expect(norms.l1).toBeCloseTo(1 / 2, 5);
  expect(norms.l2).toBeCloseTo(Math.sqrt(1 / 3), 5);
  expect(norms.largest).toBeCloseTo(1, 2);
});

test("one value that is not a number spoils every norm", () => {
  expect(errorNorms([1, Number.NaN, 3], [0, 0, 0])).toEqual({ l1: Number.NaN, l2: Number.NaN, largest: Number.NaN });
});

test("the order is found for any ratio of sizes", () => {
  const run = (size) => ({ size, error: 5 * size ** 2.5 });
  expect(observedOrder(run(0.3), run(0.17))).toBeCloseTo(2.5, 12);
});

test("a hexagon of six triangles has its own side as mean edge", () => {
  expect(meanEdge(1.5 * Math.sqrt(3) * 2 ** 2, 6)).toBeCloseTo(2, 12);
});
