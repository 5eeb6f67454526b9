import { expect, test } from "vitest";
import { groupSpeed, phaseSpeed, wavenumber } from "../../src/physics/dispersion-relation.ts";
import { solitaryWave } from "../../src/physics/exact/solitary-wave.ts";
import { greenNaghdi, madsenSorensen, nwogu, serre } from "../dispersion/set-ups.ts";

test("the default alpha is within 1 % of Airy's phase speed up to kh = 3", () => {
  for (let kh = 0.1; kh < 3.05; kh += 0.1) {
    expect(Math.abs(phaseSpeed(greenNaghdi, kh, 1, 1) / Math.sqrt(Math.tanh(kh) / kh) - 1)).toBeLessThan(0.01);
  }
});

test("the wavenumber inverts the frequency, whose slope is the group speed", () => {
  for (const model of [{ type: "shallow-water" }, serre, greenNaghdi, nwogu, madsenSorensen]) {
    const omega = (k) => k * phaseSpeed(model, k, 0.4, 9.81);
    for (const k of [0.01, 1, 7]) {
      expect(wavenumber(model, omega(k), 0.4, 9.81)).toBeCloseTo(k, 9);
      expect(groupSpeed(model, k, 0.4, 9.81)).toBeCloseTo((omega(k + 1e-5) - omega(k - 1e-5)) / 2e-5, 7);
    }
  }
  expect(wavenumber(serre, 1.75, 1, 1)).toBe(Infinity);
});

test("Serre's solitary wave is a sech²", () => {
  const wave = solitaryWave(serre, 1.2, 2, 9.81);
  expect(wave.speed).toBeCloseTo(Math.sqrt(9.81 * 3.2), 8);
  const k = Math.sqrt((3 * 1.2) / (4 * 4 * 3.2));
  for (const x of [0, -0.3, 2, 11, 80]) expect(wave.at(x).eta).toBeCloseTo(1.2 / Math.cosh(k * x) ** 2, 7);
});

test("Madsen and Sørensen's solitary wave has the speed that its first integral gives", () => {
  const a = 0.4;
  const square = (a * a * (3 + a)) / (6 * (a - Math.log(1 + a)));
  expect(solitaryWave(madsenSorensen, a, 1, 1).speed ** 2).toBeCloseTo(square, 8);
});

test("a wave that a model cannot carry is refused", () => {
  expect(() => solitaryWave(greenNaghdi, 3, 1, 1)).toThrow(/no solitary wave 3 m high/);
});
