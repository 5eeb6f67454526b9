import { expect, test } from "vitest";
import { planProgram } from "../../src/kernel/gpu/backend.ts";
import { dispatchesOn } from "../../src/kernel/gpu/route.ts";
import { checkRandomPrograms, createKit, resultOf } from "./fuse-programs.ts";
import { raceFinder, roomy } from "./race-finder.ts";

test.each([
  ["items that keep to their own rows share a dispatch", "copy back nudge"],
  ["a gather waits for the stores before it", "back | gather"],
  ["a store waits for the gathers before it", "gather | back"],
  ["and for those that are not next to it", "gather head | nudge"],
  ["a scatter may reach any row", "head | scatter | add | +add"],
  ["rows that are known to lie apart do not clash", "head tail"],
  ["but one row in common does", "head | overlap"],
  ["a reduction is joined in the next dispatch, at no cost", "add back | +add use note copy"],
  ["its parts are not stored while they are joined", "add | +add | addFew | +addFew"],
  ["every thread loads what a kernel of one item loads", "head peek | tail"],
  ["and one thread stores what it stores", "poke | copy"],
])("%s", (_, expected) => {
  const { kernels } = createKit();
  const steps = expected.split(" ").flatMap((name) => kernels[name] ?? []);
  const { routeOf, nothing } = planProgram(steps, { ...roomy, workgroups: 2 });
  const nameOf = ({ routine, part }) => (part === "join" ? "+" : "") + routine.name;
  const found = [...dispatchesOn(routeOf(steps), nothing)].map((dispatch) => dispatch.map(nameOf).join(" "));
  expect(found.join(" | ")).toBe(expected);
});

test("random programs, fused and paused, have no race and give the answer of their kernels in turn", () =>
  checkRandomPrograms(raceFinder(), 15));

test("the finder of races finds one", async () => {
  const { kernels, tables } = createKit();
  const allInOne = raceFinder((dispatches) => [dispatches.flat()]);
  await expect(resultOf(allInOne, { steps: [kernels.gather, kernels.back], tables })).rejects.toThrow(/back races/);
});
