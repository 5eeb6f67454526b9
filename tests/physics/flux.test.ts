import { describe, expect, test } from "vitest";
import { fluxHll, fluxRoe, fluxRusanov } from "../../src/physics/flux.ts";
import { leftByFriction, manningDrag } from "../../src/physics/friction.ts";
import { seededRandom } from "../helpers/meshes.ts";

const g = 9.81;
const state = (h, un = 0, ut = 0) => ({ h, eta: h - 3, un, ut });
const whole = (flux, L, R) => {
  const { volume, normal, tangential } = flux(L, R, g);
  return [volume, normal + (g * (L.h ** 2 + R.h ** 2)) / 4, tangential];
};
const physical = ({ h, un, ut }) => [h * un, h * un * un + (g * h * h) / 2, h * un * ut];
const expectNear = (actual, expected) => expect(actual).toEqual(expected.map((value) => expect.closeTo(value, 10)));

describe.for(Object.entries({ fluxRoe, fluxHll, fluxRusanov }))("%s", ([name, flux]) => {
  const random = seededRandom(5);
  const any = () => state(2 * random(), 12 * random() - 6, 2 * random() - 1);

  test("is the physical flux between equal states, and nothing between dry ones", () => {
    for (const each of [...Array.from({ length: 50 }, any), state(0)])
      expectNear(whole(flux, each, each), physical(each));
  });

  test("does not depend on which side is called left", () => {
    const mirror = ({ h, un, ut }) => state(h, -un, ut);
    for (let k = 0; k < 100; k++) {
      const [L, R] = [any(), k % 5 ? any() : state(0)];
      const [volume, normal, tangential] = whole(flux, L, R);
      expectNear(whole(flux, mirror(R), mirror(L)), [-volume, normal, -tangential]);
    }
  });

  test("opens a standing jump that would raise energy", () => {
    const [deep, shallow] = [state(2, Math.sqrt(3 * g) / 2), state(1, Math.sqrt(3 * g))];
    expectNear(physical(deep), physical(shallow));
    expect(whole(flux, deep, shallow)[0]).toBeGreaterThan(1.03 * physical(deep)[0]);
  });

  test.skipIf(name === "fluxRusanov")("takes supercritical flow from upstream alone", () => {
    expectNear(whole(flux, state(1, 9, 1), state(0.7, 8, -1)), physical(state(1, 9, 1)));
  });
});

test("Roe's flux holds a hydraulic jump still", () => {
  const [shallow, deep] = [state(1, Math.sqrt(3 * g)), state(2, Math.sqrt(3 * g) / 2)];
  expectNear(whole(fluxRoe, shallow, deep), physical(deep));
});

test("friction balances gravity at Manning's speed, however long the step", () => {
  const [n, h, slope] = [0.03, 0.01, 0.02];
  const q = (h ** (5 / 3) * Math.sqrt(slope)) / n;
  for (const dt of [1e-3, 1, 1e4]) {
    const drag = { linear: 0, quadratic: manningDrag(n, h, g) };
    for (const explicit of [0, 0.25, 1]) {
      const pushed = q + dt * g * h * slope - Math.min(explicit, dt * drag.quadratic * q) * q;
      expect(pushed * leftByFriction(drag, pushed, dt, explicit)).toBeCloseTo(q, 14);
    }
  }
});
