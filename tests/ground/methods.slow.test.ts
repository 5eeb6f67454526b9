// The moving ground under each method that might take it at the wrong time or place.
import { expect, test } from "vitest";
import { DEFAULT_ALPHA, MADSEN_SORENSEN_B } from "../../src/physics/dispersion-relation.ts";
import { consistentDefaults } from "../../src/rd/options.ts";
import { mediumColumns, mediumOf } from "../../src/structures/porous.ts";
import { greenNaghdi, madsenSorensen, nwogu } from "../dispersion/set-ups.ts";
import { native } from "../helpers/backends.ts";
import { fv, g, problemOf, rd, simulate } from "../helpers/simulate.ts";
import { byNwogu, byPressure, filteredRise, mean, orderUnderRidge, ring } from "./ridges.ts";

const [hancock, rk2, rk3, ab3] = ["hancock", "rk2", "ssp-rk3", "ab3"].map((integrator) => fv({ integrator }));
/** The nodes of a ring of this length sway along it. */
const sway = (length) => ({
  type: "prescribed",
  x: ({ x, t }) => x + 0.03 * length * Math.sin((2 * Math.PI * x) / length) * Math.sin(4 * t),
  y: ({ y }) => y,
});
const gather = (type) => ({
  type,
  monitor: { type: "assigned", omega: ({ x, t }) => 1 + Math.exp(-((x - 7 - 2 * t) ** 2) / 4) },
});

test.for([
  ["rk2", { scheme: rk2 }],
  ["ssp-rk3", { scheme: rk3 }],
  ["ab3", { scheme: ab3 }],
  ["hancock on a swaying mesh", { scheme: hancock, adapt: sway(14) }],
  ["rk2 on a swaying mesh", { scheme: rk2, adapt: sway(14) }],
  ["rd on a swaying mesh", { scheme: rd(), adapt: sway(14) }],
  // With or without a moving bed, the mover needs finer meshes to show its order.
  ["ale", { scheme: rk2, adapt: gather("ale") }, { size: 0.05 }],
  ["rezone", { scheme: rk2, adapt: gather("rezone") }],
])("%s is of second order under a moving ridge", async ([, options, meshes]) => {
  expect(await orderUnderRidge(() => options, meshes)).toBeGreaterThan(1.8);
});

test.for([hancock, rd()])("$type is of second order under a ridge that moves among stones", async (scheme) => {
  const stones = { porosity: 0.5, grainSize: 1, laminar: 0, turbulent: 0, addedMass: 0.4, viscosity: 0 };
  const porousOn = ({ x }) =>
    Object.fromEntries(mediumColumns.map((name) => [name, x.map(() => mediumOf(stones)[name])]));
  expect(
    await orderUnderRidge((mesh) => ({ scheme, porous: porousOn(mesh) }), { c: Math.sqrt(g / 1.2) }),
  ).toBeGreaterThan(1.8);
});

const byGreenNaghdi = byPressure(DEFAULT_ALPHA / 3);
const consistent = { type: "consistent-rd", ...consistentDefaults };

test.for([
  ["rk2", byGreenNaghdi, { scheme: rk2 }],
  ["ab3", byGreenNaghdi, { scheme: ab3 }],
  ["ab3 and Nwogu's model", byNwogu, { scheme: ab3, model: nwogu }],
  ["one solve a step", byGreenNaghdi, { scheme: rk2, model: { ...greenNaghdi, solves: "each-step" } }],
  ["rd and one solve a step", byGreenNaghdi, { scheme: rd(), model: { ...greenNaghdi, solves: "each-step" } }],
  ["consistent-rd", byPressure(MADSEN_SORENSEN_B + 1 / 3), { scheme: consistent, model: madsenSorensen }],
  ["a swaying mesh", byGreenNaghdi, { scheme: hancock, adapt: sway((2 * Math.PI) / 1.5) }],
])("under %s, the water filters a sudden rise of the bed", async ([, share, options]) => {
  expect((await filteredRise({ model: greenNaghdi, ...options })) / share).toBeCloseTo(1, 1.5);
});

test.for([hancock, rd()])(
  "$type is of second order in the time at which an earthquake lifts the sea",
  async (scheme) => {
    const [height, k, rise, end] = [1e-5, Math.PI / 7, 0.5, 1];
    const omega = k * Math.sqrt(g);
    const exact = (height * (Math.sin(omega * end) - Math.sin(omega * (end - rise)))) / (omega * rise);
    const errors = [];
    for (const mesh of [ring(14, 0.4), ring(14, 0.2)]) {
      const uplift = { times: [0, rise], frames: [0, height].map((size) => mesh.x.map((x) => size * Math.cos(k * x))) };
      const result = await simulate(
        problemOf(mesh, { bed: () => -1, at: () => ({ eta: 0 }) }, { scheme, uplift }),
        native,
        [rise, end],
      );
      errors.push(mean(result, (i) => Math.abs(result.eta[i] - exact * Math.cos(k * result.x[i]))));
    }
    expect(Math.log2(errors[0] / errors[1]), `errors ${errors}`).toBeGreaterThan(1.8);
  },
);
