// For each kind of part: a case that names a built-in one, the same from outside, and one that fails beyond x = 6.
import { expect } from "vitest";
import { builtIn, RunError, run } from "../../src/index.ts";

export const beach = {
  mesh: { rectangle: { x: [0, 10], y: [0, 3] }, size: 0.5 },
  bed: "-1 + x / 8",
  initial: { eta: "0.4 * exp(-(x - 4)^2)" },
  time: { end: 0.5 },
};

export const twins = {
  flux: [{ scheme: { flux: "hll" } }, {}, builtIn.flux.hll],
  limiter: [{}, { scheme: { limiter: "none" } }, builtIn.limiter.smooth],
  distribution: [{ scheme: "rd" }, { scheme: { type: "rd", distribution: "lxf" } }, builtIn.distribution.blend],
  boundary: [
    { boundaries: { west: { type: "wave", eta: "t / 8" } } },
    { boundaries: { west: "own" } },
    builtIn.boundary.wave(({ t }) => t / 8),
  ],
  source: [{ source: { mass: "x / 512", y: "t / 8" } }, {}, ({ x, t }) => ({ mass: x / 512, y: t / 8 })],
  monitor: [{ adapt: "ale" }, { adapt: { type: "ale", monitor: { type: "mean", cap: 2 } } }, builtIn.monitor.mean],
};

const optionsOf = ({ name, precision }) => ({ backend: name, precision, threads: 1 });

export async function expectSameBits(backend, kinds, keys = {}) {
  const [named, others] = [0, 1].map((k) => Object.assign({}, beach, ...kinds.map((kind) => twins[kind][k]), keys));
  const parts = Object.fromEntries(kinds.map((kind) => [kind, twins[kind][2]]));
  const inside = await run(named, optionsOf(backend));
  const outside = await run(others, { ...optionsOf(backend), parts });
  expect(Object.keys(outside.summary.parts).sort()).toEqual(kinds.toSorted());
  expect(outside.fields).toEqual(inside.fields);
  expect(outside.summary.warnings).toEqual(inside.summary.warnings);
}

/** A channel that deepens towards the east, where each of these fails. */
const channel = { ...beach, bed: "-1 - x / 10", initial: { eta: "0.01 * sin(x)" } };
const poison = (isBad) => (isBad ? Number.NaN : 0);
const faulty = {
  flux: [{}, (L, R, g) => ({ ...builtIn.flux.roe(L, R, g), tangential: poison(L.h > 1.62) })],
  limiter: [
    { initial: { eta: "x > 7 ? 0.3 : 0" }, scheme: { integrator: "ssp-rk3" } },
    (_, ahead) => poison(ahead > 0.1),
  ],
  distribution: [
    { scheme: "rd" },
    (element) =>
      builtIn.distribution
        .lxf(element)
        .map((share) => ({ ...share, volume: share.volume + poison(element.mean.h > 1.65) })),
  ],
  source: [{}, ({ x, t }) => ({ mass: poison(x > 6 && t > 0.2) })],
  boundary: [{ boundaries: { east: "own" } }, (inside, { t }) => ({ ...inside, eta: poison(t > 0.2) })],
  monitor: [{ adapt: "ale" }, ({ x }) => 1 + poison(x > 6)],
};

export async function expectToBeStopped(backend, kind, keys = {}) {
  const [needs, part] = faulty[kind];
  const parts = { [kind]: Object.defineProperty(part, "name", { value: "mine" }) };
  const error = await run({ ...channel, ...needs, ...keys }, { ...optionsOf(backend), parts }).catch((error) => error);
  expect(error).toBeInstanceOf(RunError);
  expect(error.message).toMatch(`The ${kind} mine returned NaN`);
  const [, x, time] = error.message.match(/at \((.*?), .*from t = (\S+) s/).map(Number);
  expect(x).toBeGreaterThan(6);
  expect(time).toBeLessThanOrEqual(0.21);
}
