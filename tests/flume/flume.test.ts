import { expect, test } from "vitest";
import { InputError, RunError } from "../../src/errors.ts";
import { solitaryWave } from "../../src/physics/exact/solitary-wave.ts";
import { solveFlume } from "../../src/study/flume/solve.ts";
import { largestGap } from "../helpers/extremes.ts";
import { largest } from "../helpers/simulate.ts";

const serre = { type: "green-naghdi", alpha: 1 };
const unit = { depth: 1, gravity: 1, ends: "periodic" };
const sech2 = (x) => 1 / Math.cosh(x) ** 2;

/** Serre's solitary wave, for g = d = 1. */
function soliton(a, x) {
  const eta = a * sech2((Math.sqrt((3 * a) / (1 + a)) * x) / 2);
  return { eta, u: (Math.sqrt(1 + a) * eta) / (1 + eta) };
}

test("Serre's waves collide to the peak of Dutykh and others (2013), and keep their invariants", () => {
  const initial = (x) => {
    const [left, right] = [soliton(0.15, x + 20), soliton(0.15, x - 20)];
    return { eta: left.eta + right.eta, u: left.u - right.u };
  };
  const times = [0, ...Array.from({ length: 11 }, (_, k) => 18.8 + 0.01 * k)];
  const flume = { ...unit, model: serre, x: [-40, 40], nodes: 256, derivatives: "fourier" };
  const { frames, gauges } = solveFlume({ ...flume, initial, times, gauges: [0] });
  const peak = largest(gauges.eta[0]);
  expect(Math.abs(peak - 0.3127439), `peak ${peak}`).toBeLessThan(1e-6);
  for (const name of ["volume", "energy"])
    expect(frames.at(-1).invariants[name]).toBeCloseTo(frames[0].invariants[name], 7);
});

test("Serre's solitary wave has the energy and the impulse of the closed forms", () => {
  const flume = { ...unit, model: serre, x: [-80, 80], nodes: 256, derivatives: "fourier" };
  const { frames } = solveFlume({ ...flume, initial: (x) => soliton(0.05, x), times: [0, 2] });
  for (const { invariants } of frames) {
    expect(invariants.energy).toBeCloseTo(0.0178098481, 9);
    expect(invariants.impulse).toBeCloseTo(0.0175480047, 9);
  }
});

test("Serre's system keeps energy and circulation over an uneven bed, and energy between walls", () => {
  const depth = (x) => 1 + 0.4 * Math.cos((Math.PI * x) / 4);
  const initial = (x) => ({ eta: 0.2 * Math.exp(-((x - 7) ** 2) / 2), u: 0.1 * Math.exp(-((x - 8) ** 2) / 2) });
  const flume = { ...unit, model: serre, x: [0, 16], nodes: 128, depth, initial, times: [0, 10] };
  const [first, last] = solveFlume({ ...flume, derivatives: "fourier" }).frames.map(({ invariants }) => invariants);
  expect(last.energy / first.energy).toBeCloseTo(1, 6);
  expect(last.circulation / first.circulation).toBeCloseTo(1, 6);
  const walled = solveFlume({ ...flume, ends: "walls" }).frames[1];
  expect(walled.invariants.energy / first.energy).toBeCloseTo(1, 3);
  expect(walled.invariants.volume).toBeCloseTo(first.volume, 9);
  expect(Math.abs(walled.u[0]) + Math.abs(walled.u[128])).toBeLessThan(1e-12);
});

// c² / gh against (kh)²
test.each([
  [serre, (K) => 1 / (1 + K / 3)],
  [{ type: "green-naghdi", alpha: 1.14 }, (K) => (1 + (0.14 * K) / 3) / (1 + (1.14 * K) / 3)],
  [{ type: "do-carmo", alpha: 0.06, beta: 0.055 }, (K) => (1 + (2 * 0.055 * K) / 3) / (1 + (1.055 * K) / 3)],
  [{ type: "nwogu", alpha: -0.39 }, (K) => (1 + (0.39 - 1 / 3) * K) / (1 + 0.39 * K)],
  ["madsen-sorensen", (K) => (1 + K / 15) / (1 + 0.4 * K)],
  ["enhanced-boussinesq", (K) => (1 + 0.057 * K) / (1 + 0.39 * K)],
  ["shallow-water", () => 1],
])("%j follows its dispersion relation", (model, relation) => {
  for (const k of [0.5, 1, 2, 3]) {
    const [height, omega] = [1e-6, k * Math.sqrt(relation(k * k))];
    // A standing wave passes through zero after a quarter of a period, and what is left is the error in phase.
    const flume = { ...unit, model, x: [0, (2 * Math.PI) / k], nodes: 16, derivatives: "fourier" };
    const initial = (x) => ({ eta: height * Math.cos(k * x) });
    const [{ eta }] = solveFlume({ ...flume, initial, times: [Math.PI / (2 * omega)] }).frames;
    expect(Math.abs(eta[0] - eta[8]) / (height * Math.PI), `kh = ${k}`).toBeLessThan(1e-7);
  }
});

test.each([{ type: "green-naghdi", alpha: 1.159 }, { type: "nwogu" }, { type: "madsen-sorensen" }])(
  "$type carries its own solitary wave",
  (model) => {
    const wave = solitaryWave(model, 0.3, 1, 1);
    const initial = (x) => ({ eta: wave.at(x).eta, discharge: wave.speed * wave.at(x).eta });
    const { x, frames } = solveFlume({ ...unit, model, x: [-20, 25], nodes: 450, initial, times: [5] });
    expect(
      largestGap(
        frames[0].eta,
        x.map((place) => wave.at(place - 5 * wave.speed).eta),
      ),
    ).toBeLessThan(1e-5);
  },
);

// Hamdi, Enright, Ouellet and Schiesser (2005). Their scaled equations, with δ = 0.3 and μ = 10, are these for a depth of
// μ and a gravity of 1/μ, with levels in units of δ μ and velocities in units of δ.
const hamdi = (() => {
  const [alpha, delta, mu] = [-0.39, 0.3, 10];
  const height = -(9 * alpha + 1) / (4 * alpha * delta);
  const A = -Math.sqrt(3 / (3 + delta * height));
  const kappa = 0.5 * Math.sqrt((2 * delta * height) / (3 * mu ** 2 * (alpha + 1 / 3)));
  const level = (x, t) => height * sech2(kappa * (x - 30 - ((2 - A * A) / A) * t));
  return (nodes, t) => {
    const { x, frames } = solveFlume({
      ...{ model: { type: "nwogu", alpha }, depth: mu, gravity: 1 / mu, x: [-60, 100], nodes, times: [t] },
      initial: (place) => ({ eta: delta * mu * level(place, 0), u: delta * A * level(place, 0) }),
      integrator: { type: "rk45", tolerance: 1e-10 },
    });
    const { volume, circulation, impulse, energy } = frames[0].invariants;
    return {
      error: largest(frames[0].eta.map((eta, i) => eta / (delta * mu) - level(x[i], t))),
      integrals: [
        volume / (delta * mu),
        circulation / delta,
        impulse / (delta ** 2 * mu),
        (-2 * energy) / (delta ** 2 * mu),
      ],
    };
  };
})();

test("Hamdi's wave is met at fourth order", () => {
  const errors = [500, 1000, 2000].map((nodes) => hamdi(nodes, 1).error);
  expect(errors[0]).toBeLessThan(5.0e-4);
  expect(errors[1]).toBeLessThan(3.2e-5);
  expect(Math.log2(errors[1] / errors[2]), `errors ${errors}`).toBeCloseTo(4, 1);
});

test("Hamdi's wave keeps its four integrals", () => {
  const { integrals } = hamdi(500, 100);
  for (const [k, value] of [-49.309, 72.413, -641.19, -148.68].entries())
    expect(integrals[k] / value).toBeCloseTo(1, 4);
});

test.each([
  ["enhanced-boussinesq", undefined],
  [serre, undefined],
  ["nwogu", ({ x, t, discharge }) => ({ eta: 0.02 * sech2(x / 2) * Math.sin(t), discharge: -0.05 * discharge })],
])("under %j LW3e is of third order with one solve a step, and no worse than RK3", (model, source) => {
  const flume = { ...unit, model, source, x: [-20, 30], nodes: 200, initial: (x) => soliton(0.2, x), times: [8] };
  const run = (integrator) => solveFlume({ ...flume, integrator });
  const [exact] = run({ type: "rk45", tolerance: 1e-11 }).frames;
  const [coarse, fine, rk3] = [
    ["lw3e", 0.1],
    ["lw3e", 0.05],
    ["rk3", 0.05],
  ].map(([type, step]) => {
    const { frames, steps, solves } = run({ type, step });
    return { error: largestGap(frames[0].eta, exact.eta), steps, solves };
  });
  expect(Math.log2(coarse.error / fine.error)).toBeCloseTo(3, 0.5);
  // The two steps that start it take two more each.
  expect([fine.steps, fine.solves, rk3.solves]).toEqual([160, 164, 480]);
  expect(fine.error).toBeLessThan(rk3.error);
});

const small = { model: serre, x: [0, 10], nodes: 40, depth: 1, initial: () => ({ eta: 0 }), times: [1] };

test.each([
  [{ model: "nwogo" }, /model.*nwogu/],
  [{ derivatives: "fourier" }, /power of two.*64/],
  [{ depth: (x) => 5 - x }, /dry at x = 5\./],
  [{ initial: (x) => ({ eta: Math.sqrt(3 - x) }) }, /first level is NaN at x = 3.25/],
  [{ initial: () => ({ eta: 0, u: 0, discharge: 0 }) }, /Keep one/],
  [{ times: [2, 1] }, /times: Give rising times/],
  [{ gauges: [11] }, /outside the flume/],
  [{ integrator: "lw3e" }, /integrator.*step/],
  [{ node: 40 }, /nodes/],
])("refuses %o", (change, message) => {
  expect(() => solveFlume({ ...small, ...change })).toThrow(InputError);
  expect(() => solveFlume({ ...small, ...change })).toThrow(message);
});

test("a step that is too long ends the run, with the time and the remedy", () => {
  const initial = (x) => ({ eta: 0.1 * sech2(x - 5) });
  const run = () =>
    solveFlume({ ...small, model: "nwogu", initial, times: [100], integrator: { type: "lw3e", step: 1 } });
  expect(run).toThrow(RunError);
  expect(run).toThrow(/at t = .*near x = \d.*shorter step/);
});
