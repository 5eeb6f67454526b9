import { expect, test } from "vitest";
import { run } from "../../src/index.ts";
import { onOtherBackends } from "../helpers/backends.ts";
import { refusal, scratch } from "../helpers/cases.ts";
import { beach, expectSameFiles, run as runCase, stopAfter } from "../helpers/resuming.ts";
import { caseOf } from "../solver/pairs.ts";
import { expectSameAsStart } from "./setting.ts";

onOtherBackends(test, "water that is set runs like water that started so", ({ name, precision }) =>
  expectSameAsStart({}, { backend: name, precision, threads: 1 }, precision === "f32" ? 1e-5 : 1e-9),
);

test.for([
  { scheme: "rd", adapt: "ale", porous: true },
  { adapt: "rezone", sphere: true, ground: "earthquake" },
  { model: "green-naghdi", solves: "each-step", breaking: "hybrid", west: "tide" },
  { bodies: true, walls: true },
  { scheme: "consistent-rd", model: "madsen-sorensen" },
])("the volume that callbacks add is booked with %j", async (options) => {
  async function rain(simulation) {
    const { depth } = await simulation.fields();
    await simulation.set({ depth: depth.map((each) => 1.002 * each) });
  }
  const source = { ...caseOf(options, 1), time: { end: 0.6 } };
  const { volume } = (await run(source, { backend: "js", callbacks: [{ every: 0.2, run: rain }] })).summary;
  expect(volume.added / volume.initial).toBeCloseTo(0.008, 3);
  expect(volume.error).toBeLessThan(1e-12);
});

test("a resumed run repeats no call, has the bytes of an unbroken one, and needs the same intervals", async () => {
  async function pump(simulation) {
    const { depth } = await simulation.fields();
    await simulation.set({ depth: depth.map((each) => 0.99 * each) });
  }
  const [whole, out, callbacks] = [scratch(), scratch(), [{ every: 0.2, run: pump }]];
  const unbroken = await runCase(beach, { out: whole, callbacks });
  for (const time of [0, 0.99]) await stopAfter(time, beach, { out, resume: true, callbacks });
  expect(await refusal(runCase(beach, { out, resume: true }))).toMatch(/callbacks were every 0.2 s, and are none/);
  const resumed = await runCase(beach, { out, resume: true, callbacks });
  expectSameFiles(out, whole);
  expect(resumed.summary.volume).toEqual(unbroken.summary.volume);
});
