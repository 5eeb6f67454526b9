import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { overlapsOf } from "../../src/mesh/overlap.ts";
import { gaugeSeries } from "../../src/results/result.ts";
import { contactLevel } from "../../src/validation/heave-theory.ts";
import { onFirstBackend } from "../helpers/backends.ts";
import { irregularRectangle } from "../helpers/meshes.ts";
import { scratchFolder } from "../helpers/scratch.ts";
import { g, largest } from "../helpers/simulate.ts";
import { paddleAndBuoy, plain } from "./paddle.ts";
import { harbour, run, stirred, strip } from "./tank.ts";

test("the cells share out the area and the moments of a concave polygon, whichever way round it goes", () => {
  const mesh = irregularRectangle({ x: [0, 10], y: [0, 10], size: 0.7 });
  const corners = [2, 2, 8, 2, 8, 4, 4, 4, 4, 12, 2, 12].flatMap((x, k, all) => (k % 2 ? [] : [[x, all[k + 1]]]));
  for (const polygon of [corners, corners.toReversed()]) {
    const parts = [...overlapsOf(mesh, polygon).values()];
    expect(parts.reduce((sum, { area }) => sum + area, 0)).toBeCloseTo(24, 6);
    expect(parts.reduce((sum, { area, centroid }) => sum + area * centroid[0], 0)).toBeCloseTo(12 * 5 + 12 * 3, 6);
  }
});

test("still water stays exactly still at hulls and at the faces of stones", async () => {
  const { fields, bodies } = await run(harbour, { set: ["model=green-naghdi", "time.end=0.3"] });
  expect(largest([...fields.u, ...fields.v])).toBe(0);
  expect(largest(fields.eta.map((eta, i) => (fields.depth[i] === 0 ? 0 : eta - 1.3)))).toBe(0);
  for (const { heave, forceX, forceZ } of Object.values(bodies))
    expect(largest([...heave, ...forceX, ...forceZ])).toBe(0);
});

test("threads change no bit", async () => {
  const set = [...plain, "mesh.size=0.5", "time.end=0.2", "initial.u=0.2 * sin(x + y)"];
  const [one, two] = [
    await run(harbour, { set, backend: "native", threads: 1 }),
    await run(harbour, { set, backend: "native", threads: 2 }),
  ];
  expect(largest(two.fields.u.map((u, i) => u - one.fields.u[i]))).toBe(0);
});

test("a resumed run has the bodies.csv of an unbroken one", async () => {
  const [whole, broken] = [scratchFolder(), scratchFolder()];
  const set = [...stirred, "output.gaugeEvery=0.25"];
  await run(harbour, { set, out: whole });
  await run(harbour, { set: [...set, "time.end=1"], out: broken });
  const { bodies } = await run(harbour, { set, out: broken, resume: true });
  const [first, second] = [whole, broken].map((folder) => readFileSync(join(folder, "bodies.csv"), "utf8"));
  expect(second).toBe(first);
  expect(first).toMatch(/^time,quay.heave,quay.speed,quay.forceX,/);
  expect([...bodies.paddle.time]).toEqual([0, 0.25, 0.5, 0.75, 1, 1.25, 1.5, 1.75, 2]);
  expect(bodies.paddle.heave[4]).toBeCloseTo(0.15 * (1 - Math.cos(3)), 12);
});

test("forced heave gives the exact level at the hull", async () => {
  const hull = { depth: 15, reach: 10, g };
  expect(contactLevel(hull, 0.4 * Math.PI)).toBeCloseTo(-1.097, 3);
  const { gauges } = await run("heave-forced", { set: ["constants.edge=1.25", "time.end=6"] });
  const exact = gauges.times.map((t) => contactLevel(hull, 0.4 * Math.PI * Math.cos(0.2 * Math.PI * t)));
  const errors = gaugeSeries(gauges, "contact").map((eta, k) => eta - exact[k]);
  expect(largest(errors.filter((_, k) => gauges.times[k] > 1))).toBeLessThan(0.03);
});

test("a hull that is let go overshoots by 0.3856 m at 3.136 s", async () => {
  const { heave, time } = (await run("heave-decay", { set: ["constants.edge=1.25", "time.end=4"] })).bodies.hull;
  const top = Math.max(...heave);
  expect(Math.abs(top / 0.3856 - 1)).toBeLessThan(0.01);
  expect(Math.abs(time[heave.indexOf(top)] / 3.136 - 1)).toBeLessThan(0.01);
});

test("a spring, a damper and added mass obey the equation of motion", async () => {
  const [width, density] = [3, 1025];
  const [addedMass, damping, stiffness] = [4, 3, 20].map((each) => each * density * 10 * width);
  const { bodies } = await run({
    mesh: strip(-40, 40, 1),
    bed: -10,
    bodies: {
      box: {
        rectangle: { x: [-5, 5], y: [-1, 4] },
        draft: 2,
        motion: { type: "free", heave: 0.01, addedMass, damping, stiffness },
      },
    },
    time: { end: 4 },
  });
  // For a square metre of waterplane, over the density. Long waves that leave add a damping of l √(g / h).
  const mass = 2 + 25 / (3 * 8) + 4;
  const decay = (3 + 5 * Math.sqrt(g / 10)) / (2 * mass);
  const omega = Math.sqrt((g + 20) / mass - decay ** 2);
  const exact = (t) => 0.01 * Math.exp(-decay * t) * (Math.cos(omega * t) + (decay / omega) * Math.sin(omega * t));
  expect(largest(bodies.box.heave.map((z, k) => z - exact(bodies.box.time[k])))).toBeLessThan(1e-4);
});

test("the forces on a fixed box are those of the levels at its sides", async () => {
  const { bodies, gauges } = await run({
    mesh: strip(-20, 20, 0.5),
    bed: -2,
    initial: { eta: "0.01 * sin(pi * (x + 4) / 40) * (abs(x) > 5)" },
    bodies: { box: { rectangle: { x: [-5, 5], y: [-1, 4] }, draft: 0.8, waterDensity: 1000 } },
    time: { end: 2 },
    output: { gauges: { left: [-5.25, 0.7], right: [5.25, 0.7] } },
  });
  const [left, right] = ["left", "right"].map((name) => gaugeSeries(gauges, name).at(-1));
  expect(bodies.box.forceX.at(-1) / (1000 * g * 1.5 * 0.8 * (left - right))).toBeCloseTo(1, 1);
  expect(bodies.box.forceZ.at(-1) / ((1000 * g * 15 * (left + right)) / 2)).toBeCloseTo(1, 1);
});

test("a hull that meets the bed ends the run, and one that leaves the water is reported", async () => {
  const moved = async (heave) => (await run(harbour, { set: [`bodies.paddle.motion.heave=${heave}`] })).summary;
  expect((await moved("-0.75 * t^2")).message).toMatch(/"paddle" ran aground at t = 1\.[89]/);
  expect((await moved("0.3 * t^2")).notes.join()).toMatch(/below the hull of "paddle"/);
});

test.each([
  ["scheme=rd", /bodies: "scheme: rd" does not go with "bodies".*set scheme: fv/],
  ["adapt=ale", /bodies: "adapt" does not go with "bodies".*set adapt: none/],
  ["scheme.integrator=ab3", /bodies: "integrator: ab3" does not go with "bodies"/],
  ["porous.porosity=40", /porous.porosity: This is 40 at/],
  ["porous.porosity=x > 22 ? 0 : 1", /raise the bed/],
  ["porous.grainSize=0", /porous.grainSize: This is 0/],
  ["porous.laminar=-1", /porous.laminar.*cannot be negative/],
  ["porous.porosity=0.5", /bodies.quay.*among porous stones/],
  ["bodies.buoy.draft=-1", /buoy.draft.*counts downwards/],
  ["bodies.buoy.draft=9", /buoy.*in the bed/],
  ["bodies.paddle.motion.heave=2", /paddle.*above the water/],
  ["bodies.buoy.circle.at=[90, 9]", /buoy.*outside the mesh/],
  ["bodies.paddle.rectangle={x: [8, 10.9], y: [7, 11]}", /no node of open water parts it from/],
  ["bodies.buoy.polygon=[[0, 0], [1, 0], [1, 1]]", /Give one of/],
  ["bodies.quay.polygon=[[0, 10], [4, 14], [4, 10], [0, 15]]", /bodies.quay.*cross/],
])("%s is refused", async (setting, message) => {
  await expect(run(harbour, { set: [setting] })).rejects.toThrow(message);
});

paddleAndBuoy(onFirstBackend);
