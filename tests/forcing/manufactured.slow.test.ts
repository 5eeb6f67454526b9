import { expect, test } from "vitest";
import { run } from "../../src/index.ts";
import { errorsOf, meshSize } from "../../src/study/errors.ts";
import { observedOrder } from "../../src/study/norms.ts";
import { on } from "../helpers/backends.ts";

async function measure(size, set, options = { backend: "js" }) {
  const result = await run("manufactured", { ...options, set: [`mesh.size=${size}`, "time.end=0.5", ...set] });
  return { size: meshSize(result), error: errorsOf(result, "exact", "depth").l1 };
}

// `seiche validate manufactured` has the moving meshes, and finer ones.
test.for(["fv", "rd"])("%s is of second order with every term on", async (scheme) => {
  const set = [`scheme=${scheme}`];
  expect(observedOrder(await measure(0.4, set), await measure(0.2, set))).toBeGreaterThan(1.9);
});

on("gpu")(test, "every term gives the same in f32", async ({ name }) => {
  expect((await measure(0.4, [], { backend: name })).error / (await measure(0.4, [])).error).toBeCloseTo(1, 2);
});
