import { expect, test } from "vitest";
import { basin } from "../helpers/cases.ts";
import { largest } from "../helpers/extremes.ts";
import { runSmall } from "../helpers/run-case.ts";
import { runoff } from "./runoff.ts";

test.for(["fv", "rd"])("under %s, rain runs off a plane that falls by fifty depths along an edge", async (scheme) => {
  const { error, unbooked, lost } = await runoff({ scheme });
  expect(error).toBeLessThan(0.03);
  expect(Math.max(unbooked, lost)).toBeLessThan(1e-12);
});

test("rain on level dry ground stands as deep as it has fallen, and evaporation takes no more than that", async () => {
  const field = { ...basin, mesh: { ...basin.mesh, size: 2 }, bed: 3, time: { end: 100 } };
  const wet = await runSmall({ ...field, rain: "2e-5 * t / 100" });
  expect(largest(wet.fields.depth.map((h) => h - 1e-3))).toBeLessThan(1e-11);
  const dried = await runSmall({ ...field, initial: { depth: 1e-3 }, rain: -1e-4 });
  expect(largest(dried.fields.depth)).toBeLessThan(1e-15);
  expect(dried.volume.sources).toBeCloseTo(-0.04, 12);
});

test("rain brings no momentum, and evaporation leaves the speed as it is", async () => {
  const river = { ...basin, initial: { u: 1 }, boundaries: { west: "periodic", east: "periodic" } };
  expect((await runSmall({ ...river, rain: 1e-3 })).fields.u[7]).toBeCloseTo(1 / 1.001, 9);
  expect((await runSmall({ ...river, rain: -1e-3 })).fields.u[7]).toBeCloseTo(1, 9);
});

test("a number that can only be millimetres an hour is warned of", async () => {
  expect((await runSmall({ ...basin, rain: 5, time: { end: 0.01 } })).warnings.join()).toMatch(
    /rain: This reaches 5 m\/s/,
  );
});

test("a focus does not retire the dry land on which it rains", async () => {
  const { volume, notes } = await runSmall({
    ...basin,
    bed: 0,
    rain: 1e-3,
    focus: [{ rectangle: { x: [0, 1], y: [0, 1] } }],
  });
  expect(volume.final).toBeCloseTo(0.04, 12);
  expect(notes.join()).toMatch(/The focus retires no water/);
});
