import { expect, test } from "vitest";
import { checkTangle } from "./lines.ts";

test("300 seeded tangles of lines give sound meshes, and most have no angle below 28°", () => {
  const angles = Array.from({ length: 300 }, (_, k) => checkTangle(k + 1)).sort((a, b) => a - b);
  expect(angles[150], `from ${angles[0]}°`).toBeGreaterThan(28);
});
