import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { analyseCommand } from "../../src/cli/analyse.ts";
import { InputError } from "../../src/errors.ts";
import { scratch } from "../helpers/cases.ts";

test("a topic prints its table, and leaves its CSV and plots", async () => {
  const [out, log] = [scratch({}), vi.spyOn(console, "log").mockImplementation(() => {})];
  const models = ["--model", "shallow-water,{type: green-naghdi, alpha: 1}"];
  expect(await analyseCommand(["models", ...models, "--kh", "1,3", "--out", out])).toBe(0);
  expect(log.mock.calls.join()).toMatch(/green-naghdi alpha=1 +3 +-13.18/);
  log.mockRestore();
  expect(readdirSync(out).sort()).toEqual(["analysis.html", "models.csv", "seiche-manifest.json"]);
  expect(readFileSync(join(out, "models.csv"), "utf8")).toContain("green-naghdi alpha=1,3,0.5,0.125,");
});

test.each([
  ["modles", /no topic.*models/],
  ["models --depth 3", /--depth means nothing to "models"/],
  ["--depth 3 --period 10", /--distance: This is required/],
  ["--depth 3,4 --period 10 --distance 1km", /--depth takes one value/],
  ["triangles --scheme {type:", /--scheme .*cannot be read/],
  ["triangles --scheme consistent-rd", /--model: .*madsen-sorensen/],
  ["triangles --backend gpu", /--backend: .*native/],
])("analyse %s is refused", async (line, message) => {
  const error = await analyseCommand(line.split(" ")).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(message);
});
