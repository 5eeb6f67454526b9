import { expect, onTestFinished, test } from "vitest";
import { loadCase } from "../../src/case/load.ts";
import { FELT } from "../../src/dispersion/shallows.ts";
import { prepareCase } from "../../src/setup/prepare.ts";
import { native } from "../helpers/backends.ts";
import { farthest, solved } from "./solve-cases.ts";

const HEIGHT = 0.002;
/** Under edges of 1 m, a wave leaves water 1 m deep, and crosses a shelf that rises from 1/8 m to 1/32 m. */
const shelf = {
  mesh: { rectangle: { x: [0, 260], y: [0, 3] }, size: 1 },
  bed: "-max(1 - max(0, x - 130) / 50, 1 / 8 - (x - 174) / 900)",
  initial: { eta: `${HEIGHT} * exp(-(x / 10)^2)` },
  model: "green-naghdi",
  time: { end: 128 },
};

test("to leave out dispersion on a shelf changes a wave by under 1 % of its height", async () => {
  const [usual, plain] = [await solved(shelf, native), await solved({ ...shelf, model: "shallow-water" }, native)];
  const ramp = { ...FELT };
  onTestFinished(() => void Object.assign(FELT, ramp));
  Object.assign(FELT, { from: 0, to: 1e-6 });
  const { x, eta } = await solved(shelf, native);
  const height = Math.max(...eta);
  expect(x[eta.indexOf(height)], "the crest is past the ramp").toBeGreaterThan(231);
  expect(farthest(usual.eta, eta)).toBeGreaterThan(0);
  expect(farthest(usual.eta, eta)).toBeLessThan(0.01 * height);
  expect(farthest(plain.eta, eta), "the case is dispersive").toBeGreaterThan(0.03 * height);
});

test("momentum is conserved where the edges grow from 4 to 24 depths", async () => {
  const ring = {
    mesh: { rectangle: { x: [0, 600], y: [0, 100] }, size: "14 + 10 * cos(2 * pi * x / 600)" },
    boundaries: { west: "periodic", east: "periodic", south: "periodic", north: "periodic" },
    bed: -1,
    initial: { eta: "0.1 * exp(-((x - 200) / 40)^2)", u: "0.3 * exp(-((x - 200) / 40)^2)" },
    model: "green-naghdi",
  };
  const momentumOf = ({ area, depth, u }) => area.reduce((sum, size, i) => sum + size * depth[i] * u[i], 0);
  const [first, last] = [
    await solved({ ...ring, time: { end: 1e-6 } }, native),
    await solved({ ...ring, time: { end: 110 } }, native),
  ];
  expect(last.iterations.mean).toBeGreaterThan(0.5);
  expect(momentumOf(last) / momentumOf(first)).toBeCloseTo(1, 12);
});

test("under edges of 20 depths nothing is solved, the water is that of shallow water, and a note says so", async () => {
  const pond = { ...shelf, bed: -1 / 20, time: { end: 20 } };
  const [usual, plain] = [await solved(pond, native), await solved({ ...pond, model: "shallow-water" }, native)];
  expect(usual.iterations.largest).toBe(0);
  expect(farthest(usual.eta, plain.eta)).toBeLessThan(1e-9 * HEIGHT);
  const notesOf = async (spec) => (await prepareCase(await loadCase(spec))).notes.join();
  expect(await notesOf(pond)).toMatch(/longer than 16 depths.*shallow-water equations/);
  expect(await notesOf(shelf)).not.toMatch(/16 depths/);
});
