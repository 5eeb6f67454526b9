import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { z } from "zod";
import { jsonSchema } from "../../scripts/reference-json.js";
import { bundledCases } from "../../src/case/package.ts";

const editor = z.fromJSONSchema(jsonSchema());
const least = { mesh: { rectangle: { x: [0, 1], y: [0, 1] }, size: 0.5 }, bed: -1, time: { end: 1 } };

test("the schema for editors accepts every bundled case", () => {
  for (const [name, file] of bundledCases()) {
    expect(editor.safeParse(parse(readFileSync(file, "utf8"))).error?.issues, name).toBeUndefined();
  }
});

test.each([
  [{ scheme: "rd", boundaries: { west: "open" }, initial: "exact", gravity: "9.8 m/s^2" }, true],
  [{ initial: { solitary: { height: 0.1, at: [0, 0] } }, output: { gauges: { a: [0, 0] } } }, true],
  [{ sheme: "rd" }, false],
  [{ scheme: "dg" }, false],
  [{ scheme: { type: "rd", flux: "roe" } }, false],
  [{ scheme: { type: "rd", cfl: 2 } }, false],
  [{ friction: "manning" }, false],
  [{ bed: { file: "bed.asc", positive: "sideways" } }, false],
])("the schema for editors judges %j as %s", (keys, valid) => {
  expect(editor.safeParse({ ...least, ...keys }).success).toBe(valid);
});
