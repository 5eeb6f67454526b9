import { describe, expect, test } from "vitest";
import { exactSchema, exactSolution } from "../../src/case/schema/exact.ts";

const g = 7.3; // not the Earth's, so that a hidden 9.81 shows
const solve = (spec) => exactSolution(exactSchema.parse(spec), g);
const spread = (from, to, count) => Array.from({ length: count }, (_, k) => from + ((to - from) * (k + 0.37)) / count);

function flow(solution, x, y, t) {
  const { eta, u, v } = solution.at(x, y, t);
  return { eta, u, v, h: eta - solution.bed(x, y) };
}

/** What is left of each shallow-water equation under central differences, against the largest of all terms. */
function imbalance(solution, x, y, t, n = 0) {
  const step = 1e-5;
  const slope = (f, dx, dy, dt) => {
    const at = (s) => f(flow(solution, x + s * dx, y + s * dy, t + s * dt));
    return (at(step) - at(-step)) / (2 * step);
  };
  const [ddx, ddy, ddt] = [(f) => slope(f, 1, 0, 0), (f) => slope(f, 0, 1, 0), (f) => slope(f, 0, 0, 1)];
  const { h, u, v } = flow(solution, x, y, t);
  const drag = (g * n * n * Math.hypot(u, v)) / h ** (4 / 3);
  const equations = [
    [ddt((w) => w.h), ddx((w) => w.h * w.u), ddy((w) => w.h * w.v)],
    [ddt((w) => w.u), u * ddx((w) => w.u), v * ddy((w) => w.u), g * ddx((w) => w.eta), drag * u],
    [ddt((w) => w.v), u * ddx((w) => w.v), v * ddy((w) => w.v), g * ddy((w) => w.eta), drag * v],
  ];
  return {
    residual: Math.max(...equations.map((terms) => Math.abs(terms.reduce((sum, term) => sum + term)))),
    scale: Math.max(...equations.flat().map(Math.abs)),
  };
}

/** Either side of the largest step in depth along x, closed in on by bisection. */
function acrossJump(solution, from, to, t) {
  const h = (x) => flow(solution, x, 0, t).h;
  const width = (to - from) / 2000;
  const rise = (x, dx) => Math.abs(h(x + dx) - h(x));
  let x = spread(from, to, 2000).reduce((best, next) => (rise(next, width) > rise(best, width) ? next : best));
  for (let dx = width / 2; dx > 1e-11; dx /= 2) if (rise(x + dx, dx) > rise(x, dx)) x += dx;
  return { x, left: flow(solution, x - 1e-10, 0, t), right: flow(solution, x + 1e-10, 0, t) };
}

const thrust = ({ h, u }, speed = 0) => h * (u - speed) ** 2 + (g * h * h) / 2;
const froude = ({ h, u }) => u / Math.sqrt(g * h);

describe("satisfies the shallow-water equations wherever it is wet", () => {
  test.each([
    [{ type: "vortex", velocity: [0.7, -0.4], repeat: [2, 3] }, [0, 2], [0, 1]],
    [{ type: "thacker-radial", radius: 1.3, centre: [0.2, -0.1] }, [-2, 2], [-2, 2]],
    [{ type: "thacker-planar", radius: 1.3, centre: [0.2, -0.1] }, [-2, 2], [-2, 2]],
    [{ type: "stoker" }, [30, 70], [0, 1]],
    [{ type: "stoker", downstream: 0.01 }, [30, 70], [0, 1]],
    [{ type: "ritter" }, [30, 70], [0, 1]],
    [{ type: "carrier-greenspan", runup: 0.027 }, [-0.8, 0.8], [0, 1]],
    [{ type: "carrier-greenspan", period: 3, runup: 0.002 }, [-30, 0], [0, 1]],
    [{ type: "bump", tailwater: 2.2 }, [7, 13], [0, 1]],
    [{ type: "bump", discharge: 1.53, tailwater: 0.66 }, [7, 13], [0, 1]],
    [{ type: "bump", discharge: 0.18, tailwater: 0.35 }, [7, 13], [0, 1]],
    [{ type: "manning", n: 0.02 }, [0, 100], [0, 1]],
  ])("%j", (spec, xs, ys) => {
    const solution = solve(spec);
    let [residual, scale] = [0, 0];
    for (const t of [0.11, 0.83, 2.9, 6.1]) {
      for (const x of spread(...xs, 23)) {
        for (const y of spread(...ys, 7)) {
          const here = flow(solution, x, y, t);
          if (here.h <= 0) {
            expect(here).toMatchObject({ h: 0, u: 0, v: 0 });
            continue;
          }
          const local = imbalance(solution, x, y, t, spec.n);
          residual = Math.max(residual, local.residual);
          scale = Math.max(scale, local.scale);
        }
      }
    }
    expect(scale).toBeGreaterThan(1e-3);
    expect(residual / scale).toBeLessThan(1e-6);
  });
});

test.each([1.998, 0.5, 0.05])("Stoker's bore into %d m conserves mass and momentum", (downstream) => {
  const t = 4;
  const { x, left, right } = acrossJump(solve({ type: "stoker", downstream }), 60, 100, t);
  const speed = (x - 50) / t;
  expect(left.h).toBeGreaterThan(right.h);
  expect(left.h * (left.u - speed)).toBeCloseTo(right.h * (right.u - speed), 8);
  expect(thrust(left, speed)).toBeCloseTo(thrust(right, speed), 8);
});

test.each([
  [{ type: "stoker" }, 125],
  [{ type: "ritter" }, 100],
])("%j starts as a step at rest and keeps its volume", (spec, volume) => {
  const solution = solve(spec);
  expect(solution.at(49.99, 0, 0)).toEqual({ eta: 2, u: 0, v: 0 });
  expect(solution.at(50.01, 0, 0)).toEqual({ eta: (volume - 100) / 50, u: 0, v: 0 });
  expect(solution.at(50, 0, 0).eta).toBe(volume / 100);
  const later = spread(0, 100, 1e5).reduce((sum, x) => sum + flow(solution, x, 0, 5).h * 1e-3, 0);
  expect(later).toBeCloseTo(volume, 2);
});

test("flow over a bump takes the regime that its tailwater allows", () => {
  const regimes = (spec) => [0, 11, 25].map((x) => froude(flow(solve({ type: "bump", ...spec }), x, 0, 0)) > 1);
  expect(regimes({ tailwater: 2.2 })).toEqual([false, false, false]);
  expect(regimes({ discharge: 1.53, tailwater: 0.66 })).toEqual([false, true, true]);
  expect(regimes({ discharge: 1.53, tailwater: 0.01 })).toEqual([false, true, true]);
  expect(regimes({ discharge: 0.18, tailwater: 0.35 })).toEqual([false, true, false]);
});

test("the jump behind a bump stands still, between a critical crest and the tailwater", () => {
  const solution = solve({ type: "bump", discharge: 0.18, tailwater: 0.35 });
  const { left, right } = acrossJump(solution, 8, 13, 0);
  expect(right.h).toBeGreaterThan(1.5 * left.h);
  expect(thrust(left)).toBeCloseTo(thrust(right), 8);
  expect(froude(flow(solution, 10, 0, 0))).toBeCloseTo(1, 6);
  expect(solution.at(25, 0, 0).eta).toBeCloseTo(0.35, 12);
});

test("the vortex comes round again", () => {
  const solution = solve({ type: "vortex", velocity: [2, -1] });
  expect(solution.at(0.6, 0.5, 0).v).toBeCloseTo(-1 + 0.8, 12);
  expect(solution.at(0.55, 0.42, 3).eta).toBeCloseTo(solution.at(0.55, 0.42, 0).eta, 12);
});

test("Thacker's bowls start as their parameters say", () => {
  expect(flow(solve({ type: "thacker-radial" }), 0, 0, 0).h).toBeCloseTo(0.1 / 0.8, 14);
  expect(flow(solve({ type: "thacker-planar" }), 0.5, 0, 0).h).toBeCloseTo(0.1, 14);
});

test("the Carrier-Greenspan shoreline swings by the run-up, and a breaking wave is refused", () => {
  const solution = solve({ type: "carrier-greenspan" });
  const wet = (x, t) => flow(solution, x, 0, t).h > 0;
  expect([wet(0.4999, 0), wet(0.5001, 0), wet(-0.5001, 5), wet(-0.4999, 5)]).toEqual([true, false, true, false]);
  expect(() => solve({ type: "carrier-greenspan", runup: 0.03 })).toThrow(/breaks.*below 0.0296 m/);
});

test("a dam break that would run backwards is refused", () => {
  expect(() => solve({ type: "stoker", downstream: 3 })).toThrow(/less than upstream/);
});
