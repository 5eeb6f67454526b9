import { readFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { loadCase } from "../../src/case/load.ts";
import { bundledCases } from "../../src/case/package.ts";
import { validateCommand } from "../../src/cli/validate.ts";
import { validations } from "../../src/validation/checks/index.ts";
import { validate, verdictOn } from "../../src/validation/validate.ts";
import { scratchFolder } from "../helpers/scratch.ts";

test.each([
  [1, { atMost: 1 }, "pass"],
  [1.01, { atMost: 1 }, "miss"],
  [1.79, { atLeast: 1.8 }, "miss"],
  [0.86, { reference: 1, tolerance: 0.15 }, "pass"],
  [0.84, { reference: 1, tolerance: 0.15 }, "miss"],
  [1.16, { reference: 1, tolerance: 0.15 }, "miss"],
  [9, { reference: 1 }, "reported"],
  [Number.NaN, { reference: 1 }, "miss"],
  [-Infinity, { atMost: 1 }, "miss"],
])("%d against %j is a %s", (value, target, verdict) => {
  expect(verdictOn(value, target)).toBe(verdict);
});

test.each([...bundledCases().keys()])("%s loads, and is validated if it has anything to be held to", async (name) => {
  const { exact, output } = (await loadCase(name)).spec;
  const hasReference = exact !== undefined || /"(record|measured)"|"profiles":\{"/.test(JSON.stringify(output));
  expect(!hasReference || validations.some((validation) => validation.case === name)).toBe(true);
});

test("a case whose data are absent is skipped, and says what it needs", async () => {
  const findings = await validate(["monai"], { data: tmpdir() });
  expect(new Set(findings.map(({ verdict }) => verdict))).toEqual(new Set(["skipped"]));
  expect(findings[0].reason).toMatch(/seiche data get monai-valley/);
});

test("an unknown name is refused with the nearest", async () => {
  await expect(validate(["thaker"])).rejects.toThrow(/Did you mean "thacker"/);
});

test("Ritter's dam break passes, and misses with exit code 1 on a mesh that is too coarse", async () => {
  const log = vi.spyOn(console, "log").mockImplementation(() => {});
  vi.spyOn(process.stderr, "write").mockImplementation(() => true);
  const out = scratchFolder();
  const page = () => readFileSync(join(out, "validation.html"), "utf8");
  expect(await validateCommand(["ritter", "--out", out])).toBe(0);
  expect(page()).toMatch(/2 passed, 0 missed.*Source: exact solution: Ritter.*≤ 6.50e-3.*Last level/s);
  expect(page()).not.toMatch(/Misses|Not finished/);
  expect(await validateCommand(["ritter", "--set", "mesh.size=3", "--out", out])).toBe(1);
  expect(page()).toMatch(/--set mesh.size=3.*<h2>Misses.*MISS/s);
  expect(log.mock.calls.join("\n")).toMatch(/ritter +fv +mean depth error.*MISS/);
}, 60_000);
