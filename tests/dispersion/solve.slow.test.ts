import { expect, test } from "vitest";
import { loadCase } from "../../src/case/load.ts";
import { chooseBackend } from "../../src/kernel/choose.ts";
import { prepareCase } from "../../src/setup/prepare.ts";
import { createSimulation } from "../../src/solver/simulation.ts";
import { native, onOtherBackends } from "../helpers/backends.ts";
import { farthest, fine, solved } from "./solve-cases.ts";

const beach = { ...fine, bed: "x / 3 - 1" };

onOtherBackends(test, "the coarse levels work as they do in f64", async (backend) => {
  const [usual, { u, iterations }] = [await solved(beach, native), await solved(beach, backend)];
  expect(iterations.largest).toBeLessThanOrEqual(12);
  expect(farthest(u, usual.u)).toBeLessThan(2e-3 * Math.max(...usual.u));
});

test("threads change no bit, where a coarse level is shared among them too", async () => {
  const wide = { ...beach, mesh: { ...fine.mesh, rectangle: { x: [0, 4], y: [0, 6] } }, time: { end: 0.01 } };
  const three = await chooseBackend({ backend: "native", threads: 3 });
  expect(await solved(wide, three)).toEqual(await solved(wide, native));
});

const degrees = (metres) => metres / 111_195;
test.for([
  ["nwogu", { model: "nwogu" }],
  ["madsen-sorensen", { model: "madsen-sorensen" }],
  ["wei-kirby", { model: "wei-kirby" }],
  ["modified-peregrine", { model: "modified-peregrine" }],
  ["a moving mesh", { adapt: { type: "prescribed", x: "x + 0.3 * sin(pi * x / 4) * sin(40 * t)", y: "y" } }],
  [
    "a sphere",
    {
      coordinates: "sphere",
      mesh: { rectangle: { x: [0, degrees(8000)], y: [60, 60 + degrees(1000)] }, size: 1000 / 32 },
      bed: -1000,
      initial: { eta: `10 * exp(-((x - ${degrees(3000)}) / ${degrees(2000)})^2)` },
      time: { end: 1 },
    },
  ],
])("with edges of 1/32 of the depth, no solve takes over 12 iterations: %s", async ([, changes]) => {
  expect((await solved({ ...beach, ...changes }, native)).iterations.largest).toBeLessThanOrEqual(12);
});

test.for([0.01, 0.03])(
  "a run that is restored at %f s, while the bed rises or after, has the same bits",
  async (time) => {
    const fault = {
      x: 1,
      y: 0.5,
      depth: 0.2,
      length: 1,
      width: 0.5,
      strike: 0,
      dip: 30,
      rake: 90,
      slip: 0.1,
      rise: 0.02,
    };
    const earthquake = { reference: "top-centre", subfaults: [fault] };
    const create = async () =>
      createSimulation((await prepareCase(await loadCase({ ...beach, earthquake }))).problem, native);
    const [whole, restored] = [await create(), await create()];
    while (whole.time < time) await whole.advance(time);
    expect(await restored.restore(await whole.save())).toEqual([]);
    for (const each of [whole, restored]) while (each.time < 0.05) await each.advance(0.05);
    expect(await restored.fields()).toEqual(await whole.fields());
    for (const each of [whole, restored]) each.close();
  },
);
