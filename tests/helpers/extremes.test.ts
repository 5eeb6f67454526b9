import { expect, test } from "vitest";
import { highest, largest, largestGap, lowest } from "./extremes.ts";

test.for([
  [highest, 2],
  [lowest, -3],
  [largest, 3],
])("no extreme passes a bound on nothing or on NaN (%#)", ([extreme, expected]) => {
  expect(extreme(Float64Array.of(1, -3, 2))).toBe(expected);
  expect(extreme([1, Number.NaN, 2])).toBeNaN();
  expect(() => extreme([])).toThrow(/empty/);
});

test("a gap is between lists of one length", () => {
  expect(largestGap([1, 2], [1, 5])).toBe(3);
  expect(() => largestGap([1], [1, 5])).toThrow(/1 and 2/);
});
