import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { loadCase } from "../../src/case/load.ts";
import { run } from "../../src/index.ts";
import { integratorOf } from "../../src/setup/integrator.ts";
import { prepareCase } from "../../src/setup/prepare.ts";
import { basin, scratch } from "../helpers/cases.ts";

test.for([
  [{}, "hancock"],
  [{ scheme: { integrator: "auto" } }, "hancock"],
  [{ scheme: { integrator: "rk2" } }, "rk2"],
  [{ model: "green-naghdi" }, "hancock"],
  [{ adapt: "prescribed" }, "hancock"],
  [{ adapt: "ale" }, "hancock"],
  [{ scheme: "rd" }, "predictor-corrector"],
  [{ scheme: "consistent-rd", model: "madsen-sorensen" }, "crank-nicolson"],
])("the integrator of %j", async ([keys, name]) => {
  const prepared = await prepareCase(await loadCase({ ...basin, ...keys }));
  expect(integratorOf(prepared.problem)).toBe(name);
  expect(prepared.case.spec.scheme).toEqual(prepared.problem.scheme);
});

test("a run's files name the integrator that was taken", async () => {
  const out = scratch();
  await run({ ...basin, time: { end: 0.1 } }, { backend: "js", out });
  const textOf = (file) => readFileSync(join(out, file), "utf8");
  expect(JSON.parse(textOf("summary.json")).integrator).toBe("hancock");
  expect(textOf("case.yaml")).toContain("integrator: hancock");
  expect(textOf("report.html")).toContain("steps of hancock");
});
