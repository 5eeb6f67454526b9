import { createRequire } from "node:module";
import { expect, test } from "vitest";
import { loadCase } from "../../src/case/load.ts";
import { prepareCase } from "../../src/setup/prepare.ts";

const filesOfMathjs = () => Object.keys(createRequire(import.meta.url).cache).filter((path) => /mathjs/.test(path));
const prepare = async (bed) =>
  prepareCase(
    await loadCase({ mesh: { rectangle: { x: [0, "1 km"], y: [0, 500] }, size: 250 }, bed, time: { end: 1 } }),
  );

test("mathjs is loaded for the first expression and not for numbers, as one file", async () => {
  await prepare("-30 ft");
  expect(filesOfMathjs()).toEqual([]);
  await prepare("-10 + x / 1000");
  expect(filesOfMathjs()).toHaveLength(1);
});
