// Each model's first rate of change over a steep, smooth bed, against its equations in their usual form, which a Fourier
// method solves in one dimension. The flow crosses a periodic square along its diagonal.
import { lusolve } from "mathjs";
import { expect, test } from "vitest";
import { MADSEN_SORENSEN_B, NWOGU_LEVEL as theta } from "../../src/physics/dispersion-relation.ts";
import { native } from "../helpers/backends.ts";
import { square } from "../helpers/set-ups.ts";
import { g, problemOf, simulate } from "../helpers/simulate.ts";
import { fixedLevel, methods } from "./set-ups.ts";

const N = 32;
const phases = Array.from({ length: N }, (_, j) => (2 * Math.PI * j) / N);
const field = (value) => phases.map((_, j) => value(j));
const times = (...factors) => field((j) => factors.reduce((all, each) => all * (each[j] ?? each), 1));
const plus = (...terms) => field((j) => terms.reduce((all, each) => all + each[j], 0));
const weight = (j, m) => (j === m ? 0 : (0.5 * (-1) ** (j - m)) / Math.tan((phases[j] - phases[m]) / 2));
const d = (f) => field((j) => f.reduce((sum, value, m) => sum + weight(j, m) * value, 0));
const dd = (f) => d(d(f));
const between = (f, phase) =>
  f.reduce(
    (sum, value, j) =>
      sum + value * (Math.sin((N * (phase - phases[j])) / 2) / Math.tan((phase - phases[j]) / 2) / N || 1),
    0,
  );

/** The w for which w + operator(w) = given. */
function invert(operator, given) {
  const columns = phases.map((_, m) => operator(field((j) => +(j === m))));
  const matrix = field((j) => field((m) => columns[m][j] + +(j === m)));
  return lusolve(matrix, given).flat();
}

const h = phases.map((s) => 1 + 0.3 * Math.sin(s));
const eta = phases.map((s) => 0.12 * Math.cos(s + 0.5));
const u = phases.map((s) => 0.5 + 0.7 * Math.sin(s + 1));
const [H, b] = [plus(h, eta), times(-1, h)];
const overDepth = H.map((each) => 1 / each);
const shallowWater = (q) => plus(times(-1, d(times(q, q, overDepth))), times(-g, H, d(eta)));

/** The discharge, and its rate of change. */
const equations = {
  // As in do Carmo, Ferreira, Pinto and Romanazzi (2018).
  "green-naghdi"({ alpha }) {
    const T = (v) =>
      plus(times(-1 / 3, H, H, dd(v)), times(-1, H, d(H), d(v)), times(d(b), d(eta), v), times(0.5, H, dd(b), v));
    const Q = plus(
      times(H, plus(d(H), d(eta)), d(u), d(u)),
      times(4 / 3, H, H, d(u), dd(u)),
      times(H, dd(b), u, d(u)),
      times(plus(times(d(eta), dd(b)), times(0.5, H, d(dd(b)))), u, u),
    );
    const change = invert((v) => times(alpha, T(v)), plus(times(g, T(d(eta))), times(-1, Q)));
    return { q: times(H, u), rate: plus(shallowWater(times(H, u)), times(H, change)) };
  },
  nwogu() {
    const pair = (first, second) => (v) => times(h, plus(times(first, h, dd(v)), times(second, dd(times(h, v)))));
    const W = (v) => times(h, pair(theta ** 2 / 2 - 1 / 6, theta + 1 / 2)(v));
    const q = plus(times(H, u), W(u));
    const acceleration = invert(pair(theta ** 2 / 2, theta), plus(times(-g, d(eta)), times(-1, u, d(u))));
    return { q, rate: plus(times(H, acceleration), times(-1, d(q), u), W(acceleration)) };
  },
  "madsen-sorensen"() {
    const B = MADSEN_SORENSEN_B;
    const psi = (v) => times(h, h, plus(times(1 / 6, h, dd(field((j) => v[j] / h[j]))), times(-1 / 2 - B, dd(v))));
    const given = plus(shallowWater(times(H, u)), times(B * g, h, h, dd(times(h, d(eta)))));
    return { q: times(H, u), rate: invert(psi, given) };
  },
  // As in Shi et al. (2012), and in Lynett, Wu and Liu (2002) for the fixed level.
  "wei-kirby"({ level }) {
    const levelUnder = (eta) => plus(times(theta, h), times(level === "moving" ? 1 + theta : 0, eta));
    function discharge(eta, u) {
      const z = levelUnder(eta);
      const ofB = plus(times(1 / 2, z, z), times(-1 / 6, plus(times(h, h), times(-1, h, eta), times(eta, eta))));
      const ofA = plus(z, times(1 / 2, h), times(-1 / 2, eta));
      return times(plus(h, eta), plus(u, times(ofB, dd(u)), times(ofA, dd(times(h, u)))));
    }
    const [q, z, A, B] = [discharge(eta, u), levelUnder(eta), d(times(h, u)), d(u)];
    const rise = times(-1, d(q));
    const V1 = (v) =>
      plus(
        times(1 / 2, z, z, dd(v)),
        times(z, dd(times(h, v))),
        times(-1, d(plus(times(1 / 2, eta, eta, d(v)), times(eta, d(times(h, v)))))),
      );
    const ofRisingLevel = times(level === "moving" ? 1 + theta : 0, rise, plus(times(z, d(B)), d(A)));
    const w = plus(A, times(eta, B));
    const head = plus(
      times(plus(z, times(-1, eta)), u, d(A)),
      times(1 / 2, plus(times(z, z), times(-1, eta, eta)), u, d(B)),
      times(1 / 2, w, w),
    );
    const acceleration = invert(V1, times(-1, plus(times(g, d(eta)), times(u, d(u)), d(head), ofRisingLevel)));
    const after = (dt) => discharge(plus(eta, times(dt, rise)), plus(u, times(dt, acceleration)));
    return { q, rate: times(0.5e5, plus(after(1e-5), times(-1, after(-1e-5)))) };
  },
  // As in Durán, Dutykh and Mitsotakis (2018).
  "modified-peregrine"() {
    const inertia = plus(times(1 / 3, d(H), d(H)), times(-1 / 6, H, dd(H)));
    const operator = (v) => plus(times(inertia, v), times(-1 / 3, H, d(H), d(v)), times(-1 / 3, H, H, dd(v)));
    return { q: times(H, u), rate: invert(operator, shallowWater(times(H, u))) };
  },
};

const onFixedLevel = { ...methods[0], name: "wei-kirby on a fixed level, fv", model: fixedLevel };

test.each([...methods, onFixedLevel])("$name obeys its equations over an uneven bed", async ({ model, scheme }) => {
  const { q, rate } = equations[model.type](model);
  const velocity = times(q, overDepth, Math.SQRT1_2);
  const phaseAt = (x, y) => (x + y) * Math.SQRT1_2 + 1e-3;
  const start = {
    bed: (x, y) => between(b, phaseAt(x, y)),
    at(x, y) {
      const along = between(velocity, phaseAt(x, y));
      return { eta: between(eta, phaseAt(x, y)), u: along, v: along };
    },
  };
  const side = 2 * Math.PI * Math.SQRT2;
  const problem = problemOf(square(side, 0.15, { periodic: { x: true, y: true } }), start, { model, scheme });
  const dt = 1e-5;
  const end = await simulate(problem, native, dt);

  const { initial, bed } = problem;
  const misfit = end.x.map((x, i) => {
    const gained = end.depth[i] * (end.u[i] + end.v[i]) - (initial.eta[i] - bed[i]) * (initial.u[i] + initial.v[i]);
    return (gained * Math.SQRT1_2) / dt - between(rate, phaseAt(x, end.y[i]));
  });
  const waves = [0, 1, 2, 3].flatMap((n) => [(s) => Math.cos(n * s), (s) => Math.sin(n * s)]);
  const errors = waves.map(
    (wave) =>
      misfit.reduce((sum, each, i) => sum + end.area[i] * each * wave(phaseAt(end.x[i], end.y[i])), 0) / side ** 2,
  );
  const dispersion = plus(rate, times(-1, shallowWater(q)));
  const sizes = waves.map((wave) => phases.reduce((sum, s, j) => sum + dispersion[j] * wave(s), 0) / N);
  expect(Math.hypot(...errors) / Math.hypot(...sizes)).toBeLessThan(0.02);
});
