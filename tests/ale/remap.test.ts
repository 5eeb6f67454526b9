import { expect, test } from "vitest";
import { remapNames } from "../../src/ale/options.ts";
import { loadCase } from "../../src/case/load.ts";
import { prepareCase } from "../../src/setup/prepare.ts";
import { native } from "../helpers/backends.ts";
import { basin } from "../helpers/cases.ts";
import { island, square } from "../helpers/set-ups.ts";
import { depthError, largestDischarge, problemOf, simulate } from "../helpers/simulate.ts";
import { ale, stoker, strip } from "./set-ups.ts";

const omega = ({ x, y, t }) => 1 + 5 * Math.exp(-20 * ((x - 0.2 - t) ** 2 + (y - 0.5) ** 2));

test.for(remapNames.slice(1))("the remap %s keeps a lake still as nodes cross its shore", async (remap) => {
  const adapt = { type: "rezone", monitor: { type: "assigned", omega }, remap };
  const result = await simulate(problemOf(square(1, 1 / 15), island, { adapt }), native, 0.6);
  expect(result.maxDisplacement).toBeGreaterThan(1 / 15);
  expect(largestDischarge(result)).toBeLessThan(1e-12);
  expect(result.volumeError).toBeLessThan(1e-12);
});

test("a remap of first order smears a bore more than the default", async () => {
  const errorWith = async (remap) =>
    depthError(
      await simulate(problemOf(strip(), stoker, { adapt: { ...ale, type: "rezone", remap } }), native, 0.12),
      stoker,
    );
  expect(await errorWith("first-order")).toBeGreaterThan(1.1 * (await errorWith(undefined)));
});

test("the key reaches the problem, and is refused under ale", async () => {
  const prepare = async (type) => prepareCase(await loadCase({ ...basin, adapt: { type, remap: "fromm" } }));
  expect((await prepare("rezone")).problem.adapt.remap).toBe("fromm");
  await expect(prepare("ale")).rejects.toThrow(/Under ale there is no remap/);
});
