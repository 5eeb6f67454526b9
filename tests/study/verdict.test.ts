import { expect, test } from "vitest";
import { isSettled, timingOf } from "../../src/study/timing.ts";
import { verdictOf } from "../../src/study/verdict.ts";
import { inWords } from "../../src/study/words.ts";

/** The error is factor × time^−slope. */
const curve = (name, factor, slope, times) => ({
  name,
  runs: times.map((seconds) => ({ seconds, error: factor * seconds ** -slope })),
});
const verdict = (...curves) => verdictOf(curves, "CPU time", "m");

test("the verdict reads power laws exactly, and need not name one variant twice", () => {
  expect(verdict(curve("a", 3, 0.5, [1, 9, 100]), curve("b", 1, 0.5, [2, 16]))).toBe(
    "At equal cost (16 s of CPU time), the best is “b”, with 3 times less error than “a”. " +
      "At equal L1 error (3.0e-1 m), the best is “b”, with 9 times less time than “a”.",
  );
  // These cross at 4 s.
  expect(verdict(curve("a", 2, 1, [1, 64]), curve("b", 1, 0.5, [1, 2]))).toMatch(
    /best is “b”, with 1.4 times less error/,
  );
});

test("the verdict owns up to a close race, an extrapolation, an error that grows and a single mesh", () => {
  const usual = curve("a", 1, 1, [1, 8]);
  expect(verdict(usual, curve("b", 1.05, 1, [1, 8]))).toMatch(/too close to tell apart.*too close/);
  expect(verdict(usual, curve("b", 0.01, 1, [1, 8]))).toMatch(/100 times less time than “a”, by extrapolation/);
  expect(verdict(usual, curve("b", 1, -1, [10, 20]))).toMatch(/“b” does not gain from a finer mesh/);
  expect(verdict(usual, curve("b", 1, 1, [2]))).toMatch(
    /least error is that of “a”, and the least CPU time that of “b”/,
  );
  expect(verdict(usual, curve("failed", Number.NaN, 1, [1, 2]))).toBeUndefined();
});

test("timings go on until the two fastest agree, or they have cost too much", () => {
  expect(timingOf([3, 2, 2.5])).toEqual({ seconds: 2, spread: 0.25, repeats: 3 });
  const settled = [[1], [1, 1.2], [1.2, 1, 1.02], [11], [4, 3, 2, 1]].map((times) => isSettled(times));
  expect(settled).toEqual([false, false, true, true, true]);
  expect([isSettled([11], 2), isSettled([1], 1), isSettled([])]).toEqual([false, true, false]);
});

test.for([
  [["scheme=rd", "mesh.size=0.1"], "residual distribution, edges of 0.1 m"],
  [["scheme={type: fv, flux: hll, limiter: van-albada}"], "finite volumes, HLL flux, van Albada limiter"],
  [["scheme.limiter=none", "scheme.cfl=0.5", "adapt=ale"], "no limiter, Courant number 0.5, ALE mesh"],
  [["model=green-naghdi", "friction.n=0.02", "constants.a=2"], "Green-Naghdi model, friction n = 0.02, a = 2"],
])("%j has words", ([settings, words]) => {
  expect(inWords(settings.map((each) => each.split("=")))).toBe(words);
});
