import { expect, test } from "vitest";
import { aidaNumbers, matchMarks } from "../../src/results/survey.ts";
import { irregularRectangle } from "../helpers/meshes.ts";

test("K is the geometric mean of surveyed over computed, and κ its spread", () => {
  const marks = (...ratios) => ratios.map((ratio, k) => ({ height: ratio * (k + 1), computed: k + 1 }));
  expect(aidaNumbers(marks(1.2, 1.2, 1.2))).toEqual({ K: expect.closeTo(1.2, 12), kappa: expect.closeTo(1, 12) });
  expect(aidaNumbers(marks(6, 1.5))).toEqual({ K: expect.closeTo(3, 12), kappa: expect.closeTo(2, 12) });
  expect(aidaNumbers([...marks(1), { height: 1, computed: 0 }])).toEqual({ K: Number.NaN, kappa: Number.NaN });
});

/** The shore is at x = 50, and the highest level is 1 + x / 100 above a sea level of 10. */
function coast(slope) {
  const mesh = irregularRectangle({ x: [0, 100], y: [0, 20], size: 2 });
  const bed = mesh.x.map((x) => 10 + slope * (x - 50.3));
  const problem = { mesh, bed, seaLevel: 10, initial: { eta: bed.map(() => 10) } };
  const eta = mesh.x.map((x, i) => (11 + x / 100 > bed[i] ? 11 + x / 100 : Number.NaN));
  return (x) => matchMarks(problem, { eta }, [{ at: [x, 10], height: 1 }])[0];
}

test("a mark takes the level on flooded land: at its place, at the first shore, or at the limit of the flood", () => {
  const markAt = coast(0.06); // flooded up to x = 80.4
  for (const [x, nearest] of [
    [65, 65],
    [20, 50.3],
    [95, 80.4],
  ]) {
    const { computed, distance } = markAt(x);
    expect(Math.abs(computed - (1 + nearest / 100))).toBeLessThan(0.02);
    expect(Math.abs(distance - Math.abs(x - nearest))).toBeLessThan(2);
  }
});

test("under a cliff where no land got wet, it takes the level at the water's edge", () => {
  expect(coast(1e6)(60).computed).toBeCloseTo(1.5, 1);
});
