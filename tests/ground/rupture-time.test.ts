import { expect, test } from "vitest";
import { endOfSpan } from "../../src/solver/clock.ts";
import { native } from "../helpers/backends.ts";
import { largest, largestGap } from "../helpers/extremes.ts";
import { errorOfLateSlip, levelsAt, slipping } from "./rupture-time.ts";

test("late slip makes the waves of early slip, put off by its time", async () => {
  expect(await errorOfLateSlip(native)).toBeLessThan(0.005);
});

test("the waves of subfaults that slip at their own times, within one step, add up", async () => {
  const parts = [
    { x: -20e3, time: 1 },
    { x: 20e3, time: 7, rise: 0.5 },
  ];
  // The limiter of fv is not linear, however low the waves.
  const levels = (end, ...subfaults) => levelsAt(end, slipping(...subfaults), native, { scheme: "rd" });
  const [first, second] = [await levels(39, { x: -20e3 }), await levels(32.75, { x: 20e3 })];
  const sum = first.map((level, k) => level + second[k]);
  expect(largestGap(await levels(40, ...parts), sum) / largest(sum)).toBeLessThan(0.01);
});

test("a frame that is an output time but for rounding makes no step of its own", () => {
  const stops = [0, 0.1 + 0.2, 0.7 - 0.1 - 1e-16, 0.8];
  expect([endOfSpan(0, 0.3, stops), endOfSpan(0.3, 0.6, stops), endOfSpan(0.6, 0.9, stops)]).toEqual([0.3, 0.6, 0.8]);
});
