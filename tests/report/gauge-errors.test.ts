import { expect, test } from "vitest";
import { gaugeErrors } from "../../src/report/gauge-errors.ts";

const every = (step, end) => Float64Array.from({ length: Math.round(end / step) + 1 }, (_, k) => k * step);
const pulse = (height, time) => (t) => height * Math.exp(-((t - time) ** 2));

function errorsOf(computed, recorded, times = every(0.02, 20)) {
  const own = every(0.01, 20);
  return gaugeErrors(
    { times: own, values: own.map(computed) },
    { times, values: times.map(recorded) },
    times.map(computed),
  );
}

test("a pulse that is too high and late has those errors, and the rms of its formula", () => {
  const { crestShare, delay, rms, isLarge } = errorsOf(pulse(1.4, 6), pulse(1, 5));
  expect([crestShare, delay]).toEqual([expect.closeTo(0.4, 9), expect.closeTo(1, 9)]);
  // ∫ (a f(t − 1) − f(t))² dt = √(π/2) (a² + 1 − 2 a e^(−1/2)) for f = exp(−t²).
  expect(rms).toBeCloseTo(Math.sqrt((Math.sqrt(Math.PI / 2) * (1.4 ** 2 + 1 - 2.8 * Math.exp(-0.5))) / 20), 3);
  expect(isLarge).toEqual({ crest: true, delay: true, rms: true });
  expect(errorsOf(pulse(1.1, 5.1), pulse(1, 5)).isLarge).toEqual({ crest: false, delay: false, rms: false });
});

test("in a train of waves the time error is that of the matching crest, and not of the highest", () => {
  const train = (growth, lag) => (t) => (1 + growth * t) * Math.sin(Math.PI * (t - lag));
  expect(errorsOf(train(0.001, 0.1), train(-0.001, 0)).delay).toBeCloseTo(0.1, 2);
});

test("a high datum does not hide an error", () => {
  const onRiver = (wave) => (t) => 100 + wave(t);
  expect(errorsOf(onRiver(pulse(0.5, 5)), onRiver(pulse(1, 5))).crestShare).toBeCloseTo(-0.5, 6);
});

test("a crest counts between the samples of a record, but not in its gaps or after its end", () => {
  const twice = (t) => pulse(1, 5.25)(t) + pulse(3, 12)(t);
  expect(errorsOf(twice, twice, every(0.5, 8)).computed.value).toBeCloseTo(1, 6);
  const withGap = every(0.25, 20).filter((t) => t < 8 || t > 16);
  expect(errorsOf(twice, twice, withGap).crestShare).toBeCloseTo(0, 6);
});

test("a flat record has no crest to miss, and a run with no values has no errors", () => {
  expect(errorsOf(pulse(1, 5), () => 0)).toMatchObject({ delay: Number.NaN, isLarge: { crest: false } });
  expect(errorsOf(() => Number.NaN, pulse(1, 5))).toBeUndefined();
});
